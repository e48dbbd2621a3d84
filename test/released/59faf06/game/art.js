// Draws the game's pictures, and packs them into a sheet with a TexturePacker file, as an artist's tools would.

const TURN = 2 * Math.PI;
/** Sheet pixels to a stage unit. */
const SCALE = 2;
const SHEET_WIDTH = 1024;

function paint(pen, fillStyle, path) {
  Object.assign(pen, { fillStyle }).fill(new Path2D(path));
}

function disc(pen, x, y, radius, ...stops) {
  pen.fillStyle = stops.length > 1 ? pen.createRadialGradient(x, y, 0, x, y, radius) : stops[0];
  if (stops.length > 1) stops.forEach((stop, i) => pen.fillStyle.addColorStop(i / (stops.length - 1), stop));
  pen.beginPath();
  pen.arc(x, y, radius, 0, TURN);
  pen.fill();
}

/** Each has a size, a number of frames, and draws the frame at `t`, from 0 to 1, round the origin. */
const PICTURES = {
  ship: [
    104,
    60,
    4,
    (pen, t) => {
      const flame = 44 + 6 * Math.sin(t * TURN);
      paint(pen, '#ff7a3d', `M-20 -8 Q-34 -8 -${flame} 0 Q-34 8 -20 8z`);
      paint(pen, '#ffe9a8', `M-20 -4 L-${flame - 9} 0 L-20 4z`);
      paint(pen, '#ff4f8b', 'M-30 -26 Q-6 -24 8 -8 L8 8 Q-6 24 -30 26 Q-16 0 -30 -26z');
      paint(pen, '#f4f1ff', 'M-23 -10 Q18 -20 46 0 Q18 20 -23 10z');
      paint(pen, '#b9b2e8', 'M-23 3 Q18 9 46 0 Q18 20 -23 10z');
      disc(pen, 14, -2, 7.5, '#27346b');
      disc(pen, 14, -2, 5.5, '#d5fbff', '#35c8f0');
    },
  ],
  jelly: [
    72,
    72,
    8,
    (pen, t) => {
      Object.assign(pen, { strokeStyle: '#c9bcff', lineWidth: 3, lineCap: 'round' });
      for (let y = -12; y <= 12; y += 8) {
        const sway = 6 * Math.sin(t * TURN + y / 5);
        pen.stroke(new Path2D(`M2 ${y} q9 ${sway} 15 0 t15 0`));
      }
      pen.scale(1, 1 + 0.08 * Math.sin(t * TURN));
      paint(pen, '#fff', 'M6 -22 C-38 -32 -38 32 6 22 Q12 11 6 7 Q12 0 6 -7 Q12 -11 6 -22z');
      paint(pen, '#d9d0ff', 'M6 22 C-14 26 -24 16 -26 6 Q-12 17 8 12z');
      for (const y of [-7, 7]) disc(pen, -13, y, 3.6, '#1a1240');
    },
  ],
  burst: [
    120,
    120,
    8,
    (pen, t) => {
      pen.globalAlpha = 1 - t * 0.9;
      disc(pen, 0, 0, 22 + 30 * t, '#fff', '#ffc35c99', '#ff4f8b00');
      for (let i = 0; i < 12; i++)
        disc(
          pen,
          (16 + (i % 2 ? 38 : 28) * t) * Math.cos((i * TURN) / 12),
          (16 + (i % 2 ? 38 : 28) * t) * Math.sin((i * TURN) / 12),
          5 * (1 - t),
          '#ffe9a8',
        );
    },
  ],
  shot: [
    48,
    20,
    1,
    (pen) => {
      pen.scale(2.4, 1);
      disc(pen, 0, 0, 10, '#fff', '#45e0c0', '#45e0c000');
    },
  ],
  heart: [30, 28, 1, (pen) => paint(pen, '#ff4f8b', 'M0 12 C-24 -4 -8 -20 0 -6 C8 -20 24 -4 0 12z')],
};

const urlOf = async (canvas) => URL.createObjectURL(await canvas.convertToBlob());
const penOf = (width, height) => new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });

async function packAtlas() {
  const pen = penOf(SHEET_WIDTH, 1024);
  const file = { frames: {}, animations: {}, meta: { scale: SCALE } };
  let [x, y, rowHeight] = [0, 0, 0];
  for (const [name, [width, height, count, draw]] of Object.entries(PICTURES)) {
    const [w, h] = [width * SCALE, height * SCALE];
    file.animations[name] = Array.from({ length: count }, (_, i) => {
      if (x + w > SHEET_WIDTH) [x, y, rowHeight] = [0, y + rowHeight, 0];
      pen.save();
      pen.setTransform(SCALE, 0, 0, SCALE, x + w / 2, y + h / 2);
      draw(pen, i / count);
      pen.restore();
      file.frames[`${name}_${i}`] = { frame: { x, y, w, h } };
      [x, rowHeight] = [x + w, Math.max(rowHeight, h)];
      return `${name}_${i}`;
    });
  }
  return { url: URL.createObjectURL(new Blob([JSON.stringify(file)])), image: await urlOf(pen.canvas) };
}

function drawSky() {
  const pen = penOf(960, 540);
  pen.fillStyle = pen.createLinearGradient(0, 0, 0, 540);
  ['#0b0926', '#241456', '#6d2a78', '#f0717a'].forEach((color, i) =>
    pen.fillStyle.addColorStop([0, 0.45, 0.78, 1][i], color),
  );
  pen.fillRect(0, 0, 960, 540);
  for (let i = 0; i < 170; i++)
    disc(
      pen,
      (i * 617.3) % 960,
      (i * i * 37.7) % 430,
      0.5 + (i % 5) * 0.25,
      `rgb(255 255 255 / ${0.3 + (i % 7) / 10})`,
    );
  pen.translate(90, 130);
  disc(pen, 740, 150, 170, '#ffd9a055', '#ffd9a000');
  disc(pen, 740, 150, 58, '#ffe9c4');
  for (const [x, y, radius] of [
    [722, 134, 11],
    [760, 166, 15],
    [727, 178, 6],
  ])
    disc(pen, x, y, radius, '#f2cfa0');
  return pen.canvas;
}

/** A ridge whose two ends meet, so that it tiles. */
function drawHills() {
  const pen = penOf(960, 160);
  const heightAt = (x) =>
    75 +
    [
      [1, 30],
      [3, 24],
      [7, 11],
      [16, 4],
    ].reduce((sum, [waves, size]) => sum + size * Math.sin((x / 960) * waves * TURN + waves), 0);
  paint(
    pen,
    '#fff',
    `M0 160 ${Array.from({ length: 241 }, (_, i) => `${4 * i} ${heightAt(4 * i)}`).join(' ')} 960 160`,
  );
  return pen.canvas;
}

/** What a scene's `preload` takes. */
export const ASSETS = { atlas: await packAtlas(), sky: await urlOf(drawSky()), hills: await urlOf(drawHills()) };
