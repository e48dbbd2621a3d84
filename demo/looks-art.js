// Pictures that the pages of effects share.
const { Group, jumpBy, Label, linearGradient, Path, repeatForever, rotateBy, Sprite } = Trifold;

export function starPoints(radius, tips = 5) {
  return Array.from({ length: 2 * tips }, (_, i) => {
    const [angle, reach] = [(Math.PI * i) / tips, i % 2 ? 0.45 * radius : radius];
    return [reach * Math.sin(angle), -reach * Math.cos(angle)];
  });
}

export const sky = () => new Sprite('art/sunset.svg', { x: 480, y: 270, width: 960, height: 540 });

/** Things with edges, for a stage of 960×540. */
export function cast() {
  const group = new Group();
  const gold = linearGradient(0, -90, 0, 90, ['#fff3b0', '#ff9f45']);
  group.add(Path.polygon(starPoints(90), { x: 480, y: 210, color: gold })).run(repeatForever(rotateBy(20, 360)));
  group.add(new Sprite('art/balloon.svg', { x: 220, y: 260 })).run(repeatForever(jumpBy(4, 0, 0, 24, 1)));
  group
    .add(new Sprite('art/balloon.svg', { x: 750, y: 220, scale: 0.7, tint: '#bfe6ff' }))
    .run(repeatForever(jumpBy(3, 0, 0, 16, 1)));
  group.add(new Label('Evening', { x: 480, y: 400, font: '800 84px system-ui', color: 'white' }));
  return group;
}

/** A map for displace(), of waves that repeat. */
export function waves(size = 128) {
  const image = new ImageData(size, size);
  for (let i = 0; i < size * size; i++) {
    const [x, y] = [i % size, Math.floor(i / size)].map((place) => (2 * Math.PI * place) / size);
    const red = Math.sin(2 * y + Math.sin(x)) + 0.5 * Math.sin(x - 3 * y);
    const green = Math.cos(x + y) + 0.5 * Math.sin(3 * x + Math.cos(y));
    image.data.set([128 + 84 * red, 128 + 84 * green, 0, 255], 4 * i);
  }
  const canvas = new OffscreenCanvas(size, size);
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}
