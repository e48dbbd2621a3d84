import { ASSETS } from './art.js';

const { Label, Scene, Sprite, TilingSprite } = Trifold;

export const [WIDTH, HEIGHT] = [960, 540];

/** A scene with the game's pictures and its scrolling landscape. */
export class Screen extends Scene {
  preload = ASSETS;
  scrollSpeed = 30;

  onLoad() {
    this.add(new Sprite(this.assets.sky, { anchorX: 0, anchorY: 0 }));
    ['#5a2470', '#34175a', '#170d36'].forEach((tint, depth) => {
      const place = { y: HEIGHT + 28 * depth, anchorX: 0, anchorY: 1, width: WIDTH, tileX: 333 * depth };
      const hills = this.add(new TilingSprite(this.assets.hills, { ...place, tint, wrap: 'repeat clamp' }));
      hills.schedule((dt) => (hills.tileX += this.scrollSpeed * (0.5 + depth) * dt));
    });
    this.build(this.assets.atlas);
  }

  write(text, y, size, options) {
    return this.add(
      new Label(text, {
        x: WIDTH / 2,
        y,
        color: 'white',
        align: 'center',
        font: `700 ${size}px system-ui, sans-serif`,
        ...options,
      }),
    );
  }
}
