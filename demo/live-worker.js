/* global importScripts */
importScripts('dist/cdn/frame-writer.js');

const SIDE = 512;
const FRAME_MS = 1000 / 60;
const pen = new OffscreenCanvas(SIDE, SIDE).getContext('2d', { willReadFrequently: true });

/** Glowing comets on slowly turning orbits, over their own fading trails. */
function paint(seconds) {
  pen.globalCompositeOperation = 'source-over';
  pen.fillStyle = 'rgb(8 4 28 / 0.05)';
  pen.fillRect(0, 0, SIDE, SIDE);
  pen.globalCompositeOperation = 'screen';
  for (let i = 0; i < 90; i++) {
    const x = (SIDE / 2) * (1 + Math.sin(seconds * (0.21 + (i % 7) * 0.05) + i * 2.4));
    const y = (SIDE / 2) * (1 + Math.cos(seconds * (0.17 + (i % 11) * 0.04) + i * 1.7));
    pen.fillStyle = `hsl(${(i * 23 + seconds * 12) % 360} 95% 55% / 0.3)`;
    pen.beginPath();
    pen.arc(x, y, 3 + (i % 5) * 2.5, 0, 2 * Math.PI);
    pen.fill();
  }
}

onmessage = async ({ ports: [port] }) => {
  const writer = new Trifold.FrameWriter(port);
  let [written, dueAt] = [0, performance.now()];
  setInterval(() => {
    postMessage(written);
    written = 0;
  }, 1000);
  do {
    dueAt = Math.max(dueAt + FRAME_MS, performance.now());
    await new Promise((resolve) => setTimeout(resolve, dueAt - performance.now()));
    paint(dueAt / 1000);
    written++;
  } while (await writer.write(pen.canvas));
};
