import { bounded, counted, gpuIdle, heapBytes, interleave, nextFrame, place, versus } from './measure.js';

/** A JPEG with fine detail all over, so that it decodes about as slowly as a photograph. It can be tiled. */
function photo(width, height, across = 1, down = 1) {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  const image = context.createImageData(width, height);
  for (let i = 0; i < image.data.length; i++) {
    const [x, y] = [(i >> 2) % width, (i >> 2) / width];
    image.data[i] =
      i % 4 === 3 ? 255 : 110 + 90 * Math.sin(x / 70 + (i % 4) * 2) * Math.cos(y / 50) + 30 * Math.random();
  }
  Object.assign(context.canvas, { width: width * across, height: height * down });
  for (let i = 0; i < across * down; i++)
    context.putImageData(image, width * (i % across), height * Math.floor(i / across));
  return context.canvas.convertToBlob({ type: 'image/jpeg', quality: 0.85 });
}

/** The plain way: clip each triangle and draw the photo through it. Only triangles near the view are drawn. */
function clipAndDraw(canvas, image, side) {
  const context = canvas.getContext('2d');
  const rise = (side * Math.sqrt(3)) / 2;
  let angle = 0;
  return () => {
    angle += 0.001;
    const [cos, sin, reach] = [Math.cos(angle), Math.sin(angle), Math.ceil(canvas.width / side / 2)];
    for (let column = -reach; column <= reach; column++) {
      for (let row = -reach; row <= reach; row++) {
        const [gridX, gridY] = [column * 1.5 * side, (2 * row + (column & 1)) * rise];
        const [x, y] = [canvas.width / 2 + gridX * cos - gridY * sin, canvas.height / 2 + gridX * sin + gridY * cos];
        if (x < -side || y < -side || x > canvas.width + side || y > canvas.height + side) continue;
        for (let triangle = 0; triangle < 6; triangle++) {
          context.save();
          context.translate(x, y);
          context.rotate(angle + ((triangle >> 1) * 2 * Math.PI) / 3);
          context.scale(1, triangle % 2 ? -1 : 1);
          context.beginPath();
          context.moveTo(0, 0);
          context.lineTo(side, 0);
          context.lineTo(side / 2, rise);
          context.clip();
          context.drawImage(image, 300 + angle * 100, 200, 190, 190, 0, 0, side, side);
          context.restore();
        }
      }
    }
  };
}

export async function* frame(scale) {
  const source = await photo(1280, 853);
  const ours = place('kaleido-scope', { source, paused: true });
  await ours.ready;
  const canvas = place('canvas', { width: 1280, height: 720 });
  const image = await createImageBitmap(source);
  const size = scale > 1 ? 9.5 : 30;
  ours.size = size;
  const contenders = { ours: () => ours.step(1 / 60), peer: clipAndDraw(canvas, image, size) };
  const results = await interleave(contenders, { rounds: scale > 1 ? 5 : 20, warmUp: 2 });
  yield versus(`Kaleidoscope frame, ${size} px triangles`, results.ours.main, 'Canvas 2D', results.peer.main, 0.2);
}

/** The longest that the main thread is busy during `work`, seen as the worst lateness of a 1 ms timer. */
async function longestTask(work) {
  let [longest, working] = [0, true];
  work().finally(() => (working = false));
  while (working) {
    const due = performance.now() + 1;
    await (globalThis.scheduler?.postTask(() => {}, { delay: 1 }) ?? new Promise((resolve) => setTimeout(resolve, 1)));
    longest = Math.max(longest, performance.now() - due);
  }
  return longest;
}

async function decodeOnMainThread(file) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  await new Promise((resolve) => (image.onload = resolve));
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
  const start = performance.now();
  context.drawImage(image, 0, 0);
  context.getImageData(0, 0, 1, 1);
  URL.revokeObjectURL(image.src);
  return performance.now() - start;
}

export async function* stream(scale) {
  const file = await (scale > 1 ? photo(4000, 3000, 2, 5) : photo(4000, 3000));
  const [ours, peer] = [[], []];
  for (let round = 0; round < (scale > 1 ? 2 : 9); round++) {
    peer.push(await decodeOnMainThread(file));
    const element = place('kaleido-scope', { source: [file, file.slice()], paused: true, size: 30 });
    await element.ready;
    await gpuIdle();
    await nextFrame();
    const showPhotos = async () => {
      for (let shown = 0; shown < 5; shown++) {
        element.next();
        await new Promise((resolve) => element.addEventListener('photochange', resolve, { once: true }));
      }
    };
    ours.push(await longestTask(showPhotos));
    element.remove();
  }
  yield versus(`Worst task while ${12 * scale}-megapixel photos stream`, ours, 'decoding one', peer, 0.1);
}

/** Photos from a paging provider, one in ten of them missing or damaged. */
export async function* soak(scale) {
  const total = 2000 * scale;
  const good = await Promise.all([photo(640, 480), photo(500, 700), photo(800, 400)]);
  const bad = [new Blob(['Not an image']), good[0].slice(0, 9000)];
  const urls = [];
  const urlOf = (index) =>
    (urls[index] = URL.createObjectURL(index % 10 === 9 ? bad[index % 20 > 9 ? 1 : 0] : good[index % 3]));
  Trifold.addProvider('soak', ({ cursor = '0' }) => ({
    photos: Array.from({ length: 40 }, (_, i) => ({
      url: urlOf(Number(cursor) + i),
      credit: `Photo ${Number(cursor) + i}`,
    })),
    next: String(Number(cursor) + 40),
  }));
  const element = place('kaleido-scope', { provider: 'soak', paused: true }, [240, 160]);
  let [shown, failed, mostTextureBytes] = [0, 0, 0];
  element.addEventListener('error', (event) => (failed++, event.preventDefault()));
  await element.ready;
  element.addEventListener('photochange', () => shown++);
  async function heapAfter(count) {
    while (shown + failed < count) {
      const before = shown;
      element.next();
      // Stepping takes a photo as soon as it is decoded, where waiting for frames would take ten minutes.
      for (element.step(); shown === before; element.step()) await new Promise((resolve) => setTimeout(resolve, 4));
      if (shown % 8 === 0) await gpuIdle();
      mostTextureBytes = Math.max(mostTextureBytes, element.stats.textureBytes);
    }
    return heapBytes();
  }
  const early = await heapAfter(200);
  const late = await heapAfter(total);
  yield bounded(
    `Soak: heap growth from photo 200 to ${counted(total)} (${failed} failed)`,
    (late - early) / 1e6,
    2,
    'MB',
  );
  yield bounded(`Soak: most texture memory in ${counted(total)} photos`, mostTextureBytes / 1e6, 2, 'MB');
  element.remove();
  urls.forEach((url) => URL.revokeObjectURL(url));
}
