import { pauseButton } from './pause-button.js';

const { Group, Label, Rectangle } = Trifold;
const stage = document.querySelector('sprite-stage');
const GRAVITY = 900;
const TINTS = ['#ffffff', '#ffc35c', '#ff8fc7', '#6fe8d0', '#a99bff', '#ff8a6b'];

function drawRabbit() {
  const pen = new OffscreenCanvas(56, 76).getContext('2d');
  const oval = (fillStyle, ...shape) => {
    pen.beginPath();
    pen.ellipse(...shape, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle, lineWidth: 3, strokeStyle: '#171233' }).fill();
    if (fillStyle === '#fff') pen.stroke();
  };
  for (const side of [-1, 1]) {
    oval('#fff', 28 + 11 * side, 22, 8, 19, 0.2 * side);
    oval('#f9b', 28 + 11 * side, 21, 3, 12, 0.2 * side);
  }
  oval('#fff', 28, 53, 24, 20, 0);
  for (const side of [-1, 1]) oval('#213', 28 + 10 * side, 51, 3, 4, 0);
  oval('#e58', 28, 59, 3.5, 2.5, 0);
  return pen.canvas;
}

const image = drawRabbit();
const rabbits = stage.add(new Group());
stage.add(new Rectangle({ x: 12, y: 12, anchorX: 0, anchorY: 0, width: 290, height: 36, radius: 18, color: '#000c' }));
const readout = stage.add(new Label('', { x: 28, y: 30, anchorX: 0, color: 'white', font: '15px system-ui' }));
let speeds = new Float32Array(0);

function add(count) {
  const first = rabbits.length;
  const grown = new Float32Array(2 * (first + count));
  grown.set(speeds.subarray(0, 2 * first));
  speeds = grown;
  for (let i = first; i < first + count; i++) {
    rabbits.create(image, {
      x: stage.width * Math.random(),
      y: stage.height * Math.random(),
      scale: 0.5,
      tint: TINTS[i % TINTS.length],
    });
    speeds[2 * i] = 400 * (Math.random() - 0.5);
  }
}

let pace = 1 / 60;
stage.addEventListener('update', ({ dt }) => {
  const { width, height } = stage;
  const { children } = rabbits;
  for (let i = 0; i < children.length; i++) {
    const rabbit = children[i];
    rabbit.x += speeds[2 * i] * dt;
    rabbit.y += (speeds[2 * i + 1] += GRAVITY * dt) * dt;
    rabbit.rotation += speeds[2 * i] * dt;
    if (rabbit.x < 0 || rabbit.x > width) speeds[2 * i] = Math.abs(speeds[2 * i]) * (rabbit.x < 0 ? 1 : -1);
    if (rabbit.y > height) speeds[2 * i + 1] = -Math.sqrt(2 * GRAVITY * height * Math.random());
  }
  pace += (dt - pace) / 20;
  readout.text = `${children.length.toLocaleString()} sprites · ${Math.round(1 / pace)} fps · draws: ${stage.stats.drawCalls}`;
});

for (const button of document.querySelectorAll('button[value]')) button.onclick = () => add(Number(button.value));
document.querySelector('#clear').onclick = () => rabbits.clear();

pauseButton(document.querySelector('#pause'), [stage]);
add(400);
