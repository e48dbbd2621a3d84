// What the game workloads need of a library, done in the way that is quickest in each.
import { pixiRig, trifoldRig } from './sprite-rigs.js';

export const SIZE = [640, 360];
const SIDE = 4;
const FONT = { family: 'sans-serif', size: 12 };

/** A row of 16 small frames. */
function newSheet(hue) {
  const sheet = Object.assign(document.createElement('canvas'), { width: 16 * SIDE, height: SIDE });
  const context = sheet.getContext('2d');
  for (let i = 0; i < 16; i++) {
    context.fillStyle = `hsl(${hue + 22 * i} 70% 55%)`;
    context.fillRect(i * SIDE, 0, SIDE, SIDE);
  }
  return sheet;
}

const REGIONS = Array.from({ length: 16 }, (_, i) => ({ x: i * SIDE, y: 0, width: SIDE, height: SIDE }));

export async function trifoldKit() {
  const { Group, Label, Sprite, Texture } = Trifold;
  const rig = await trifoldRig({ size: SIZE });
  const world = rig.stage.add(new Group());
  return {
    ...rig,
    world,
    newFrames(hue = 0) {
      const texture = Texture.from(newSheet(hue));
      return REGIONS.map((region) => texture.frame(region));
    },
    newSprite: (frame) => new Sprite(frame),
    newLabel: (text) => new Label(text, { font: `${FONT.size}px ${FONT.family}`, color: 'white' }),
    add: (parent, child) => parent.add(child),
    setFrame: (sprite, frame) => (sprite.frame = frame),
    makeAdditive: (sprite) => (sprite.blend = 'add'),
    sortByY: () => world.sort('y'),
    destroy: (node) => node.destroy(),
    panner: () => (x, y) => Object.assign(rig.stage.camera, { x: x + SIZE[0] / 2, y: y + SIZE[1] / 2 }),
  };
}

export async function pixiKit(preference) {
  const rig = await pixiRig(preference, { size: SIZE });
  const { BitmapText, CanvasSource, Container, Rectangle, Sprite, Texture } = rig.PIXI;
  const world = rig.root.addChild(new Container());
  const style = new rig.PIXI.TextStyle({ fontFamily: FONT.family, fontSize: FONT.size, fill: 'white' });
  return {
    ...rig,
    world,
    newFrames(hue = 0) {
      const source = new CanvasSource({ resource: newSheet(hue) });
      return REGIONS.map(({ x, y }) => new Texture({ source, frame: new Rectangle(x, y, SIDE, SIDE) }));
    },
    newSprite: (texture) => new Sprite({ texture, anchor: 0.5 }),
    newLabel: (text) => new BitmapText({ text, style, anchor: 0.5 }),
    add: (parent, child) => parent.addChild(child),
    setFrame: (sprite, frame) => (sprite.texture = frame),
    makeAdditive: (sprite) => (sprite.blendMode = 'add'),
    sortByY() {
      for (const child of world.children) child.zIndex = child.y;
    },
    destroy: (node) => node.destroy({ children: true }),
    panner() {
      // A render group is moved on the GPU, and its children are left alone.
      world.enableRenderGroup();
      return (x, y) => world.position.set(-x, -y);
    },
  };
}
