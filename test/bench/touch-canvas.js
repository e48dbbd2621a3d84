import { bounded, counted, gpuIdle, interleave, nextFrame, place, time, versus } from './measure.js';
import { loadPeer } from './peers.js';

/** A point on a wandering line, about 4 px from the last. */
function wander(seed, i) {
  const x = 640 + 520 * Math.sin(seed * 2.399 + i * 0.004) + 26 * Math.sin(i * 0.13 + seed);
  const y = 360 + 300 * Math.sin(seed * 1.117 + i * 0.0051) + 26 * Math.cos(i * 0.11);
  return [x, y, 0.5 + 0.2 * Math.sin(i / 9)].map((value) => Math.round(value * 100) / 100);
}

/** A drawing holds at most 5 million points, so very many strokes are shorter. */
const lengthFor = (count) => Math.min(100, Math.floor(4_990_000 / count));
const strokesOf = (count) =>
  Array.from({ length: count }, (_, seed) => Array.from({ length: lengthFor(count) }, (_, i) => wander(seed, i)));

function drawingOf(strokes) {
  const toStroke = (points) => ({
    color: '#203060',
    size: 3,
    points: points.flatMap((point, i) => [...point, i / 100]),
  });
  // As a stored drawing arrives. `flatMap` leaves each number in a box of its own, which is slower to read.
  return JSON.parse(JSON.stringify({ version: 1, strokes: strokes.map(toStroke) }));
}

/** A pad with a pen held down on it. Each call of `move` sends the pen on by one sample. */
async function padInUse(strokeCount, pointsSoFar) {
  const pad = place('touch-canvas');
  pad.fromJSON(drawingOf(strokesOf(strokeCount)));
  await pad.ready;
  const surface = pad.shadowRoot.querySelector('canvas').parentNode;
  let index = 0;
  const move = (type = 'pointermove') => {
    const [clientX, clientY, pressure] = wander(1, index++);
    surface.dispatchEvent(new PointerEvent(type, { pointerType: 'pen', clientX, clientY, pressure }));
  };
  move('pointerdown');
  while (index < pointsSoFar) move();
  pad.step();
  await gpuIdle();
  const frame = () => {
    for (let i = 0; i < 4; i++) move();
    pad.step();
  };
  return { pad, move, frame };
}

async function* latency() {
  const empty = await padInUse(0, 1);
  const waits = [];
  for (let round = 0; round < 20; round++) {
    await gpuIdle();
    const drawn = empty.pad.stats.frames;
    empty.move();
    let waited = 0;
    for (; empty.pad.stats.frames === drawn; waited++) await nextFrame();
    waits.push(waited);
  }
  yield bounded('Ink: most frames from input to drawing', Math.max(...waits), 1, 'frames');
  await nextFrame();
  const drawn = empty.pad.stats.frames;
  for (let i = 0; i < 30; i++) await nextFrame();
  yield bounded('Ink: frames drawn while idle', empty.pad.stats.frames - drawn, 0, 'frames');
  empty.pad.remove();
}

export async function* frame(scale) {
  if (scale === 1) yield* latency();
  const count = 10_000 * scale;
  const cases = [
    [`over ${counted(count)} strokes`, count, 1],
    [`at the end of a ${counted(count)}-point stroke`, 0, count],
  ];
  for (const [name, strokeCount, points] of cases) {
    const pads = { fresh: await padInUse(0, 1), loaded: await padInUse(strokeCount, points) };
    const { fresh, loaded } = await interleave(pads, { rounds: 50 });
    yield versus(`Ink frame ${name}, main thread`, loaded.main, 'empty', fresh.main, 1.5);
    yield versus(`Ink frame ${name}, whole`, loaded.whole, 'empty', fresh.whole, 1.5);
    for (const { pad } of Object.values(pads)) pad.remove();
  }
}

/** perfect-freehand's outline, filled with quadratic curves through its midpoints, as its README advises. */
function drawFreehand(getStroke, context, points) {
  const outline = getStroke(points, { size: 3, simulatePressure: false, last: true });
  context.beginPath();
  context.moveTo(...outline[0]);
  outline.forEach(([x, y], i) => {
    const next = outline[(i + 1) % outline.length];
    context.quadraticCurveTo(x, y, (x + next[0]) / 2, (y + next[1]) / 2);
  });
  context.fill();
}

export async function* open(scale) {
  const { default: SignaturePad } = await loadPeer('signature_pad');
  const [pad, canvas] = [place('touch-canvas'), place('canvas', { width: 1280, height: 720 })];
  const context = canvas.getContext('2d');
  await pad.ready;
  const timeOpening = async (drawing) => {
    const milliseconds = time(() => (pad.fromJSON(drawing), pad.step()));
    await gpuIdle();
    return milliseconds;
  };
  const timePeer = async (draw) => {
    const milliseconds = time(draw);
    // Discards what is still to be rasterised, which is not the main thread's work.
    context.reset();
    await nextFrame();
    await gpuIdle();
    return milliseconds;
  };

  let strokes = strokesOf(10_000 * scale);
  let [ours, peer] = [[], []];
  for (let round = 0; round < (scale > 1 ? 1 : 5); round++) {
    // A fresh copy: one that has been through a round takes over twice as long for the next, which a user would not meet.
    const { getStroke } = await loadPeer('perfect-freehand');
    peer.push(await timePeer(() => strokes.forEach((points) => drawFreehand(getStroke, context, points))));
    ours.push(await timeOpening(drawingOf(strokes)));
  }
  yield versus(
    `Opening ${counted(strokes.length)} strokes of ${strokes[0].length} points`,
    ours,
    'perfect-freehand',
    peer,
    0.333,
  );

  strokes = strokesOf(300 * scale);
  const groups = strokes.map((points) => ({
    points: points.map(([x, y, pressure], i) => ({ x, y, pressure, time: 10 * i })),
  }));
  [ours, peer] = [[], []];
  const signaturePad = new SignaturePad(canvas);
  for (let round = 0; round < (scale > 1 ? 2 : 5); round++) {
    peer.push(await timePeer(() => signaturePad.fromData(groups)));
    ours.push(await timeOpening(groups));
  }
  yield versus(`Opening ${counted(strokes.length)} strokes of signature_pad data`, ours, 'signature_pad', peer);
}
