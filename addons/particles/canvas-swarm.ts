import { parseColor, type Placement } from 'trifold-elements/extend';
import { invert } from '../shared/affine.js';
import { memoryCanvas, tintPixels, type Context2D } from '../shared/canvas.js';
import { COLORS, FRAME_FLOATS, FRAMES, OUTLINE, STEPS, TO_TEXTURE, type Look } from './look.js';
import { Particle } from './particle.js';
import { FLAGS, VARIES_COLOR } from './recipe.js';
import type { Swarm } from './swarm.js';

/** Canvas 2D cannot tint as it draws, so each colour of a frame is an image. Colours that change have this many levels. */
const COLOR_LEVELS = 28;
const MAX_KEPT_PIXELS = 2 ** 23;
const MAX_SIDE_PX = 256;

const changesColor = (look: Look): boolean =>
  look.subarray(COLORS, COLORS + 4 * (STEPS + 1)).some((value, i) => i % 4 < 3 && value !== look[COLORS + (i % 4)]);

/** One emitter's particles on Canvas 2D, which works them out on the CPU. */
export class CanvasSwarm {
  readonly #particle: Particle;
  /** By frame, mip level and colour. */
  readonly #images = new Map<number, OffscreenCanvas>();
  #keptPixels = 0;
  #madeFor: { look?: Look; changesColor?: boolean } = {};

  constructor(private readonly swarm: Swarm) {
    this.#particle = new Particle(swarm);
  }

  draw(context: Context2D, { matrix: toCanvas, scale }: Placement): void {
    const { look, pixels, births, isPixelated } = this.swarm;
    if (!look || !pixels || !scale) return;
    if (look !== this.#madeFor.look) {
      this.#forgetImages();
      this.#madeFor = { look, changesColor: changesColor(look) };
    }
    const { a, b, c, d, e, f } = new DOMMatrix([...toCanvas]).multiply(new DOMMatrix([...this.swarm.toBox]));
    const { globalAlpha, canvas } = context;
    const tint = parseColor(context.fillStyle as string)!;
    const particle = this.#particle;
    const { matrix, color } = particle;
    context.imageSmoothingEnabled = !isPixelated;
    particle.makeRoom(births.count);
    for (const run of births.runs) {
      const rounds = this.#madeFor.changesColor || run.recipe[FLAGS] & VARIES_COLOR;
      for (let nth = 0; nth < run.count; nth++) {
        if (!particle.become(run, nth)) continue;
        particle.workOut(run, nth, look);
        const acrossX = a * matrix[0] + c * matrix[1];
        const acrossY = b * matrix[0] + d * matrix[1];
        const downX = a * matrix[2] + c * matrix[3];
        const downY = b * matrix[2] + d * matrix[3];
        const x = a * matrix[4] + c * matrix[5] + e;
        const y = b * matrix[4] + d * matrix[5] + f;
        const width = Math.sqrt(acrossX * acrossX + acrossY * acrossY);
        const reach = width + Math.abs(downX) + Math.abs(downY);
        if (!(width > 0 && x > -reach && y > -reach && x < canvas.width + reach && y < canvas.height + reach)) continue;
        let rgb = 0;
        for (let channel = 0; channel < 3; channel++) {
          const value = (color[channel] * tint[channel]) / 255;
          // Dark levels are closer together, since adding many particles multiplies their error.
          rgb =
            256 * rgb +
            Math.round(255 * (rounds ? (Math.round(Math.sqrt(value) * COLOR_LEVELS) / COLOR_LEVELS) ** 2 : value));
        }
        context.globalAlpha = globalAlpha * color[3];
        context.setTransform(acrossX, acrossY, downX, downY, x, y);
        const sideLevel = Math.ceil(Math.log2(isPixelated ? MAX_SIDE_PX : Math.min(MAX_SIDE_PX, Math.max(4, width))));
        context.drawImage(this.#imageOf(particle.frame, sideLevel, rgb), -0.5, -0.5, 1, 1);
      }
    }
  }

  /** A frame with its trimmed margin, upright, and at most 2 to the power of `sideLevel` wide. */
  #imageOf(frame: number, sideLevel: number, rgb: number): OffscreenCanvas {
    const key = (frame * 16 + sideLevel) * 2 ** 24 + rgb;
    const known = this.#images.get(key);
    if (known) return known;
    if (this.#keptPixels > MAX_KEPT_PIXELS) this.#forgetImages();
    const image =
      rgb === 0xffffff ? this.#cutOut(frame, sideLevel) : tintedCopy(this.#imageOf(frame, sideLevel, 0xffffff), rgb);
    this.#images.set(key, image);
    // Even a tiny canvas takes some kilobytes.
    this.#keptPixels += 1000 + image.width * image.height;
    return image;
  }

  #cutOut(frame: number, sideLevel: number): OffscreenCanvas {
    const sheet = this.swarm.pixels as OffscreenCanvas;
    const record = this.swarm.look!.subarray(FRAMES + frame * FRAME_FLOATS);
    const [left, top, right, bottom] = record.subarray(OUTLINE);
    const [a, b, c, d, x, y] = Array.from(
      record.subarray(TO_TEXTURE, TO_TEXTURE + 6),
      (value, i) => value * (i % 2 ? sheet.height : sheet.width),
    );
    const [width, height] = [Math.round(Math.hypot(a, b)), Math.round(Math.hypot(c, d))];
    let image = memoryCanvas(width, height);
    image.scale(width, height);
    image.rect(left, top, right - left, bottom - top);
    image.clip();
    image.transform(...invert([a, b, c, d, x, y]));
    image.imageSmoothingEnabled = false;
    image.drawImage(sheet, 0, 0);
    while (image.canvas.width >= 2 ** (sideLevel + 1)) {
      const half = memoryCanvas(image.canvas.width / 2, image.canvas.height / 2);
      half.drawImage(image.canvas, 0, 0, half.canvas.width, half.canvas.height);
      image = half;
    }
    return image.canvas;
  }

  #forgetImages(): void {
    this.#images.clear();
    this.#keptPixels = 0;
  }
}

function tintedCopy(plain: OffscreenCanvas, rgb: number): OffscreenCanvas {
  const copy = memoryCanvas(plain.width, plain.height);
  copy.drawImage(plain, 0, 0);
  tintPixels(copy, [rgb >> 16, (rgb >> 8) & 255, rgb & 255]);
  return copy.canvas;
}
