// The backdrops and the creatures, drawn on canvases.

export function paint(width, height, draw) {
  const context = new OffscreenCanvas(width, height).getContext('2d');
  draw(context, width, height);
  return context.canvas;
}

export const urlOf = async (canvas) => URL.createObjectURL(await canvas.convertToBlob());

/** From 0 to 1, and always the same for one number. */
export const scatter = (number) => Math.abs((Math.sin(number * 127.1) * 43758.5453) % 1);

export function downwards(context, top, bottom, ...colors) {
  const gradient = context.createLinearGradient(0, top, 0, bottom);
  colors.forEach((color, i) => gradient.addColorStop(i / (colors.length - 1), color));
  return gradient;
}

export function fillPath(context, style, data) {
  context.fillStyle = style;
  context.fill(new Path2D(data));
}

export function oval(context, style, x, y, radiusX, radiusY = radiusX) {
  context.fillStyle = style;
  context.beginPath();
  context.ellipse(x, y, radiusX, radiusY, 0, 0, 2 * Math.PI);
  context.fill();
}

export function halo(context, color, x, y, radius) {
  const gradient = context.createRadialGradient(x, y, 0, x, y, radius);
  for (const [at, alpha] of [
    [0, '88'],
    [0.35, '38'],
    [0.7, '0e'],
    [1, '00'],
  ])
    gradient.addColorStop(at, color + alpha);
  oval(context, gradient, x, y, radius);
}

export const sky = () =>
  paint(1280, 720, (context, width, height) => {
    context.fillStyle = downwards(context, 0, 560, '#171243', '#3a2a74', '#9a4b8f', '#ff9a76');
    context.fillRect(0, 0, width, height);
    for (let i = 1; i < 130; i++)
      oval(
        context,
        `rgb(255 244 224 / ${scatter(i + 0.3) * (1 - scatter(i + 0.6))})`,
        width * scatter(i),
        330 * scatter(i + 0.6),
        0.7 + scatter(i + 0.9),
      );
    halo(context, '#ffe2c2', 960, 170, 230);
    oval(context, '#fff3dc', 960, 170, 52);
    for (const [x, y, radius] of [
      [944, 156, 11],
      [978, 186, 8],
      [952, 196, 5],
    ])
      oval(context, '#f0dcc4', x, y, radius);
  });

/** A skyline whose ends meet, so that it can repeat. */
const ridgeAt = (share, waves) =>
  waves.reduce((sum, [times, height], i) => sum + height * Math.sin(2 * Math.PI * times * share + 2 * i), 0);

function fillRidge(context, style, level, heightAt) {
  const { width, height } = context.canvas;
  const points = Array.from({ length: width / 4 + 1 }, (_, i) => `L${4 * i} ${level + heightAt((4 * i) / width)}`);
  fillPath(context, style, `M0 ${height}${points.join('')}V${height}z`);
}

export const mountains = () =>
  paint(1536, 520, (context) => {
    const peaks = (times, height) => (share) =>
      height * (Math.abs(((share * times) % 1) - 0.5) * 4 - 1) +
      ridgeAt(share, [
        [2, 34],
        [11, 9],
        [29, 3],
      ]);
    fillRidge(context, downwards(context, 20, 330, '#6b4596', '#d9798a'), 125, peaks(3, 72));
    fillRidge(context, downwards(context, 130, 420, '#4f3585', '#a85a8c'), 225, (share) => peaks(5, 40)(share + 0.37));
  });

export function pine(context, style, x, foot, height) {
  for (let tier = 0; tier < 5; tier++) {
    const [top, half] = [foot - height * (1 - 0.16 * tier), height * (0.09 + 0.04 * tier)];
    fillPath(
      context,
      style,
      `M${x} ${top}q${0.4 * half} ${0.2 * height} ${half} ${0.29 * height}q${-half} ${0.03 * height} ${-2 * half} 0q${0.6 * half} ${-0.09 * height} ${half} ${-0.29 * height}z`,
    );
  }
  context.fillRect(x - 0.02 * height, foot - 0.1 * height, 0.04 * height, 0.2 * height);
}

export const forest = (top, bottom, trees, tallest) =>
  paint(1536, 440, (context, width, height) => {
    const style = downwards(context, 0, height, top, bottom);
    const ground = (share) =>
      ridgeAt(share, [
        [2, 22],
        [5, 10],
      ]);
    fillRidge(context, style, tallest + 30, ground);
    for (let i = 0; i < trees; i++) {
      const share = (i + scatter(i + trees)) / trees;
      for (const round of [-1, 0, 1])
        pine(
          context,
          style,
          width * (share + round),
          tallest + 36 + ground(share),
          tallest * (0.5 + 0.5 * scatter(i + 0.5)),
        );
    }
  });

/** A small flame with a face, looking right. */
export const ember = () =>
  paint(112, 144, (context) => {
    fillPath(
      context,
      downwards(context, 0, 140, '#ff5d3a', '#ff9a2e', '#ffc94d'),
      'M44 4C52 30 76 30 80 48c4-4 5-10 4-16 14 14 22 34 22 58 0 32-22 50-50 50S6 122 6 92c0-22 10-32 14-50 4 6 7 9 11 10C30 36 34 18 44 4z',
    );
    oval(context, '#fff0b8', 62, 100, 35, 32);
    for (const x of [54, 80]) {
      oval(context, '#3a1430', x, 95, 5.5, 8.5);
      oval(context, '#fff', x + 2, 91, 2.2);
      oval(context, '#ff9d7a99', 67 + 1.55 * (x - 67), 109, 6, 4);
    }
    fillPath(context, '#3a1430', 'M61 110q6 9 13 0z');
  });

/** A raindrop on legs, which puts embers out. */
export const drip = () =>
  paint(112, 104, (context) => {
    for (const x of [36, 76]) oval(context, '#1d3f8f', x, 97, 13, 7);
    fillPath(
      context,
      downwards(context, 0, 100, '#9be8ff', '#3f8cf0'),
      'M50 2c14 22 52 34 52 64 0 22-20 30-46 30S10 88 10 66C10 42 42 28 50 2z',
    );
    oval(context, '#ffffff88', 31, 55, 5, 9);
    for (const x of [58, 84]) oval(context, '#14204d', x, 66, 5, 7);
    fillPath(context, '#14204d', 'M49 50l17 7-1 4-17-7zM93 50l-16 7 1 4 16-7z');
  });
