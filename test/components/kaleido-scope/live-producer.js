import { FrameWriter } from '../../../dist/frame-writer.js';

let writer;

onmessage = async ({ data, ports }) => {
  writer ??= new FrameWriter(ports[0]);
  for (const red of data) await writer.write(new ImageData(Uint8ClampedArray.of(red, 0, 0, 255), 1, 1));
  postMessage('written');
};
