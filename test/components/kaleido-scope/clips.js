import { exported, fill, frames, mount, nextEvent, record, until } from '../../support/index.js';

export const centre = async (element) => (await exported(element)).at(150, 75);
const isNear = (seen, color) => seen.every((value, i) => Math.abs(value - color[i]) < 40);
export const becomes = (element, color) => until(async () => isNear(await centre(element), color));

/** A canvas that keeps drawing its `color`, as a camera would. */
export function liveCanvas() {
  const canvas = mount('<canvas id="live" width="64" height="48"></canvas>', { color: 'red' });
  (function draw() {
    fill(canvas.color)(canvas.getContext('2d'), 64, 48);
    if (canvas.isConnected) requestAnimationFrame(draw);
  })();
  return canvas;
}

/** The colour in the middle of a clip's last frame. */
async function lastColorOf(clip) {
  const video = Object.assign(document.createElement('video'), { muted: true, src: URL.createObjectURL(clip) });
  video.play().catch(() => {});
  await Promise.race([nextEvent(video, 'ended'), nextEvent(video, 'error')]);
  const context = new OffscreenCanvas(3, 3).getContext('2d', { willReadFrequently: true });
  if (video.videoWidth) context.drawImage(video, 0, 0, 3, 3);
  URL.revokeObjectURL(video.src);
  return context.getImageData(1, 1, 1, 1).data;
}

/** A busy machine's recorder starts late and drops frames, so each colour is held until the clip so far ends in it. */
export async function recordClip(stream, colors, showColor) {
  const recorder = new MediaRecorder(stream, { mimeType: 'video/webm' });
  const chunks = record(recorder, 'dataavailable', ({ data }) => data);
  const clip = () => new Blob(chunks, { type: 'video/webm' });
  recorder.start(100);
  for (const color of colors) {
    await showColor(color);
    await until(async () => chunks.length && isNear(await lastColorOf(clip()), color));
    await frames(25);
  }
  recorder.stop();
  stream.getTracks()[0].stop();
  await nextEvent(recorder, 'stop');
  return clip();
}
