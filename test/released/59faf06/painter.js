self.importScripts('/dist/cdn/frame-writer.js');
self.onmessage = ({ ports: [port] }) => {
  const frame = new ImageData(8, 8);
  frame.data.fill(255);
  new Trifold.FrameWriter(port).write(frame);
};
