import { TrifoldError } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import type { Picture } from '../../gpu/backend.js';
import type { MirrorLayer, MirrorScene } from '../../gpu/mirror/mirror-layer.js';
import type { Timeline } from '../motion/timeline.js';
import type { Cycle, Showing } from './cycle.js';
import { createLayer, layMirrors, layStill, placeSample, sideOf, type MirrorStyle } from './pattern/layers.js';
import { repeatOf } from './pattern/tilings.js';
import type { Slide } from './sources/slide.js';

/** Lets a sharper picture stand in for a slide's own, as in an export. */
export type PictureOf = (slide: Slide) => Picture | undefined;

const ownPicture: PictureOf = (slide) => slide.picture;

/** Turns the cycle's state into layers for a painter. It reuses its objects, so a scene is good until the next. */
export class Composer {
  readonly #scene: MirrorScene = { under: undefined, over: undefined };
  readonly #under = createLayer();
  readonly #over = createLayer();

  constructor(
    private readonly cycle: Cycle,
    private readonly timeline: Timeline,
  ) {}

  compose(style: MirrorStyle, view: Size, pictureOf = ownPicture): MirrorScene {
    const { current, previous, phase, fade } = this.cycle;
    const picture = current && pictureOf(current.slide);
    const previousPicture = previous && pictureOf(previous.slide);
    const scene = this.#scene;
    scene.under = scene.over = undefined;
    if (!current || !picture) return scene;
    if (phase === 'fade-out') scene.under = layStill(this.#under, picture, style, view);
    else if (previousPicture) scene.under = this.#lay(this.#under, previous, previousPicture, style, view);
    scene.over = this.#lay(this.#over, current, picture, style, view);
    scene.over.fade = fade;
    return scene;
  }

  composeStill(style: MirrorStyle, view: Size, pictureOf: PictureOf): MirrorScene {
    const picture = pictureOf(this.cycle.current!.slide)!;
    return { under: undefined, over: layStill(this.#over, picture, style, view) };
  }

  /** How a run would begin, for an element that has not started one. */
  composeOpening(style: MirrorStyle, view: Size, picture: Picture, mirrored: boolean): MirrorScene {
    const showing = { mirrored, drift: this.cycle.driftOf(0), startedAt: this.timeline.time };
    return { under: undefined, over: this.#lay(this.#over, showing, picture, style, view) };
  }

  /** The size of one repeat of the present pattern, in CSS pixels. */
  tileSize(style: MirrorStyle): Size {
    const [width, height] = repeatOf(style.tiling).map((sides) => sides * sideOf(this.cycle.current!.drift, style));
    if (!width)
      throw new TrifoldError('unsupported', 'A radial pattern does not repeat. Use another pattern, or toBlob().');
    return { width, height };
  }

  /** One upright repeat, in mirrors whatever the phase. */
  composeTile(style: MirrorStyle, pictureOf: PictureOf): MirrorScene {
    const picture = pictureOf(this.cycle.current!.slide)!;
    const upright = { ...style, angle: -style.offset.turn };
    const showing = { ...this.cycle.current!, mirrored: true };
    return { under: undefined, over: this.#lay(this.#over, showing, picture, upright, this.tileSize(style)) };
  }

  /** The corners of the part of the photo that the mirrors show, from 0 to 1 across the photo. */
  sample(style: MirrorStyle): { x: number; y: number }[] {
    const { current } = this.cycle;
    if (!current?.slide.picture) return [];
    const matrix = new Float32Array(12);
    placeSample(matrix, current.slide.picture, current.drift, this.timeline.time - current.startedAt, style);
    return style.tiling.sample.map(([u, v]) => ({
      x: matrix[0] * u + matrix[4] * v + matrix[8],
      y: matrix[1] * u + matrix[5] * v + matrix[9],
    }));
  }

  #lay(
    layer: MirrorLayer,
    { mirrored, drift, startedAt }: Omit<Showing, 'slide'>,
    picture: Picture,
    style: MirrorStyle,
    view: Size,
  ): MirrorLayer {
    if (!mirrored) return layStill(layer, picture, style, view);
    return layMirrors(layer, picture, drift, this.timeline.time - startedAt, style, view);
  }
}
