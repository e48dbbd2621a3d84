// What the pads show before anyone has drawn on them.

const TURN = 2 * Math.PI;

/** Points along a curve, given as a function from 0 to 1. */
const trace = (count, pointAt) => Array.from({ length: count + 1 }, (_, i) => pointAt(i / count));

export function opalBrush() {
  const pen = Object.assign(document.createElement('canvas'), { width: 240, height: 240 }).getContext('2d');
  pen.fillStyle = pen.createLinearGradient(0, 0, 240, 240);
  ['#ff4f8b', '#ffb23e', '#2fd6b5', '#5b6bff'].forEach((color, i) => pen.fillStyle.addColorStop(i / 3, color));
  pen.fillRect(0, 0, 240, 240);
  return pen.canvas.toDataURL();
}

export function drawWelcome(pad) {
  const { clientWidth: width, clientHeight: height } = pad;
  const unit = Math.min(width, height * 1.6) / 100;
  const wave = (t, y) => [width * (0.15 + 0.7 * t), height * y + 2 * unit * Math.sin(t * 9)];
  pad.addStroke({ tool: 'marker', color: '#ffc400', size: 7 * unit, points: trace(40, (t) => wave(t, 0.45)) });
  const loops = trace(200, (t) => {
    const [angle, swell] = [t * 7 * TURN, Math.sin(t * Math.PI) ** 0.7];
    const x = width * (0.14 + 0.72 * t) + swell * unit * (6 * Math.sin(angle) - 4 * Math.cos(angle));
    return [x, height * 0.42 + swell * 14 * unit * Math.cos(angle), swell * (0.5 - 0.4 * Math.sin(angle))];
  });
  pad.addStroke({ size: 0.9 * unit, points: loops });
  pad.addStroke({
    tool: 'brush',
    size: 2.6 * unit,
    points: trace(40, (t) => [...wave(t, 0.8), Math.sin(t * Math.PI)]),
  });
}

export function drawBloom(pad) {
  const [x, y] = [pad.clientWidth / 2, pad.clientHeight / 2];
  const radius = Math.min(x, y);
  ['#ff5c8a', '#ffc35c', '#45e0c0', '#8f7bff', '#ff8fc7', '#fff1d0'].forEach((color, ring) => {
    const polar = (reach, angle) => [x + radius * reach * Math.sin(angle), y - radius * reach * Math.cos(angle)];
    const turn = (ring % 2) * (TURN / 12);
    const petal = trace(30, (t) => [
      ...polar(0.05 + ring * 0.11 + 0.34 * t, turn + 0.46 * Math.sin(t ** 0.75 * Math.PI)),
      Math.sin(t * Math.PI),
    ]);
    pad.addStroke({ color, size: radius / 45, points: petal });
    pad.addStroke({ color, size: radius / 22, points: [polar(0.31 + ring * 0.11, turn)] });
  });
}
