import { pauseButton } from './pause-button.js';

const { Group, Label, Sprite } = Trifold;
const { destroySelf, fadeOut, moveBy, repeatForever, rotateBy, scaleBy, sequence, spawn } = Trifold;
const stage = document.querySelector('sprite-stage');
const TINTS = ['#ffffff', '#ffe3ee', '#ffc2da', '#ffa3c6', '#ffe9c9'];
const [WIDTH, HEIGHT] = [960, 540];

const between = (least, most) => least + (most - least) * Math.random();
const anyOf = (list) => list[Math.floor(between(0, list.length))];
const toAndFro = (action) => repeatForever(sequence(action, action.reverse()));

function drawPetal() {
  const pen = new OffscreenCanvas(48, 64).getContext('2d');
  pen.fillStyle = pen.createLinearGradient(0, 0, 0, 64);
  pen.fillStyle.addColorStop(0.2, '#fff');
  pen.fillStyle.addColorStop(1, '#ff8fb5');
  pen.fill(new Path2D('M24 62C-4 44 2 10 17 2l7 9 7-9C46 10 52 44 24 62'));
  return pen.canvas;
}

/** An action never changes, so a few dozen serve any number of petals. */
const flutters = Array.from({ length: 40 }, () =>
  spawn(
    toAndFro(moveBy(between(1.5, 3), between(20, 70), 0).ease('sine-in-out')),
    toAndFro(scaleBy(between(0.5, 1.2), 0.25, 1).ease('sine-in-out')),
    repeatForever(rotateBy(between(3, 9), anyOf([360, -360]))),
  ),
);

/** From any height, it falls out of sight, comes in again at the top, and ends where it began. */
const fallsFrom = (y) =>
  repeatForever(
    sequence(
      moveBy((HEIGHT + 40 - y) / 60, 0, HEIGHT + 40 - y),
      moveBy(0, 0, -HEIGHT - 80),
      moveBy((y + 40) / 60, 0, y + 40),
    ),
  );
const rows = Array.from({ length: 90 }, (_, row) => {
  const y = 6 * row;
  const fall = fallsFrom(y);
  return { y, actions: flutters.map((flutter) => spawn(flutter, fall)) };
});

stage.add(new Sprite('art/sunset.svg', { x: WIDTH / 2, y: HEIGHT / 2, width: WIDTH, height: HEIGHT }));
const image = drawPetal();
const petals = stage.add(new Group());
let caught = 0;

function showCounts() {
  document.querySelector('output').value = `${petals.length.toLocaleString()} falling, ${caught} caught`;
}

function add(count) {
  // The more there are, the further away the new ones seem.
  const largest = 0.6 * (600 / (petals.length + count)) ** 0.4;
  for (let i = 0; i < count; i++) {
    const [{ y, actions }, depth] = [anyOf(rows), between(0.35, 1)];
    const look = { scale: largest * depth, opacity: 0.4 + 0.6 * depth, rotation: between(0, 360), tint: anyOf(TINTS) };
    petals.create(image, { x: between(-60, WIDTH), y, ...look }).run(anyOf(actions)).speed = depth;
  }
  showCounts();
}

const burst = sequence(spawn(scaleBy(0.4, 4).ease('quad-out'), fadeOut(0.4)), destroySelf());
const rise = sequence(spawn(moveBy(0.9, 0, -50).ease('quad-out'), fadeOut(0.9).ease('quad-in')), destroySelf());

petals.addEventListener('touchbegan', ({ node: petal }) => {
  petal.stopAll();
  petal.hitArea = 'none';
  stage.add(petal).run(burst);
  const style = { font: 'bold 26px system-ui', color: 'white', strokeColor: '#5b2a66', strokeWidth: 4 };
  stage.add(new Label(String(++caught), { x: petal.x, y: petal.y, hitArea: 'none', ...style })).run(rise);
  showCounts();
});

for (const button of document.querySelectorAll('button[value]')) button.onclick = () => add(Number(button.value));
document.querySelector('#clear').onclick = () => (petals.clear(), showCounts());

pauseButton(document.querySelector('#pause'), [stage]);
add(600);
