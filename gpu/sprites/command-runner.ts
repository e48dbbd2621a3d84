import {
  combine,
  copyAffine,
  determinant,
  identity,
  IDENTITY,
  invert,
  keepsUpright,
  type Affine,
} from '../../common/geometry/affine.js';
import { cutBox, emptyBox, isEmptyBox, setBox, type Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import type { Picture } from '../backend.js';
import type { Batch, Capture, ChangeCount, ClipCommand, Command, DrawableCommand, EffectCommand } from './commands.js';
import { placedBox } from './content-meter.js';
import type { Drawable, Effect, EffectPlacement, Placement } from './drawable.js';
import type { ImagePool } from './image-pool.js';
import type { SpriteScene } from './sprite-scene.js';
import { SubtreeRegion } from './subtree-region.js';

/** What a back end does for each command. Boxes are whole pixels of the present target. */
export interface CommandTarget<Image> {
  drawQuads(batch: Batch): void;
  drawDrawable(id: number, drawable: Drawable, placement: Placement): void;
  /** Cuts what follows to `box`, and if the clip is not upright, to the `turned` box within that too. */
  pushClip(box: Box, turned: Placement | undefined): void;
  popClip(outer: Box, turned: Placement | undefined): void;
  /** Clears an image. What follows goes to it, uncut. */
  pushTarget(image: Image, whole: Box): void;
  /** Goes back to the target before, where `outer` shows. */
  popTarget(outer: Box): void;
  drawEffect(id: number, effect: Effect | undefined, placement: EffectPlacement, source: Image, mask?: Image): void;
  copyToPicture(image: Image, picture: Picture): void;
}

/** One depth of clips and effects. They are kept from frame to frame. */
class Level {
  readonly shown = emptyBox();
  target!: Size;
  readonly region = new SubtreeRegion();
  readonly outerView = identity();
}

interface KeptImage<Image> {
  readonly region: SubtreeRegion;
  image: Image | undefined;
}

const toImage = identity();

/** Writes the pixels of `outer` that a box can show in. An upright one has those whose centres it holds, as a quad does. */
function pixelsWithin(outer: Box, placement: Placement, out: Box): Box {
  const { left, top, right, bottom } = placedBox(placement);
  const softEdge = keepsUpright(placement.matrix) ? 0 : 1;
  const { round } = Math;
  return cutBox(
    setBox(out, round(left) - softEdge, round(top) - softEdge, round(right) + softEdge, round(bottom) + softEdge),
    outer,
  );
}

const ifTurned = (clip: Placement | undefined): Placement | undefined =>
  clip && !keepsUpright(clip.matrix) ? clip : undefined;

/** Carries out a frame's commands: what is the same on every back end. */
export class CommandRunner<Image extends Size> {
  /** Drawables and effects that have failed. The first are left out, and the second draw their subtrees plain. */
  readonly #failed = new WeakSet<Drawable | Effect>();
  readonly #levels: Level[] = [];
  readonly #kept = new Map<ChangeCount, KeptImage<Image>>();
  /** The edition of the subtree that each picture shows. */
  readonly #captured = new WeakMap<Picture, number | undefined>();
  #commands: readonly Command[] = [];
  #isCapturing = false;
  #scene!: SpriteScene;

  constructor(
    private readonly target: CommandTarget<Image>,
    private readonly pool: ImagePool<Image>,
  ) {}

  hasFailed(culprit: Drawable | Effect): boolean {
    return this.#failed.has(culprit);
  }

  fail(culprit: Drawable | Effect, error: unknown): void {
    if (this.#failed.has(culprit)) return;
    this.#failed.add(culprit);
    this.#scene.report(error);
  }

  run(scene: SpriteScene, canvas: Size): void {
    const { commands, captures, projection } = (this.#scene = scene);
    if (commands !== this.#commands) this.#keepOnly((this.#commands = commands));
    const level = this.#level(0);
    const { left, top, right, bottom } = projection.area;
    setBox(level.shown, left, top, right, bottom);
    level.target = canvas;
    try {
      for (let i = 0; i < captures.length; i++) this.#capture(captures[i]);
      this.#run(0, commands.length, 0);
    } finally {
      copyAffine(IDENTITY, projection.view);
      this.#isCapturing = false;
      // They would keep an export's large canvas alive.
      for (let i = 0; i < this.#levels.length; i++) this.#levels[i].target = undefined!;
    }
  }

  destroy(): void {
    this.#keepOnly([]);
    this.pool.clear();
  }

  #level(depth: number): Level {
    return (this.#levels[depth] ??= new Level());
  }

  #run(start: number, end: number, depth: number): void {
    for (let i = start; i < end; i++) {
      const command = this.#commands[i];
      if (command.kind === 'quads') this.target.drawQuads(command);
      else if (command.kind === 'drawable') this.#drawDrawable(command);
      else {
        if (command.kind === 'clip') this.#runClip(command, i, depth);
        else this.#runEffect(command, i, depth);
        i = command.end - 1;
      }
    }
  }

  #drawDrawable({ id, drawable }: DrawableCommand): void {
    const placement = this.#scene.projection.place(id);
    if (!placement || this.hasFailed(drawable)) return;
    try {
      this.target.drawDrawable(id, drawable, placement);
    } catch (error) {
      this.fail(drawable, error);
    }
  }

  #runClip({ id, end }: ClipCommand, index: number, depth: number): void {
    const { projection } = this.#scene;
    const outer = this.#level(depth);
    const inner = this.#level(depth + 1);
    const placement = projection.placeClip(id);
    if (!placement || !determinant(placement.matrix) || isEmptyBox(pixelsWithin(outer.shown, placement, inner.shown)))
      return;
    inner.target = outer.target;
    const turned = ifTurned(placement);
    this.target.pushClip(inner.shown, turned);
    this.#run(index + 1, end, depth + 1);
    this.target.popClip(outer.shown, turned && projection.placeClip(id));
  }

  #runEffect({ id, effect, changes, hasMask, maskStart, end }: EffectCommand, index: number, depth: number): void {
    const scene = this.#scene;
    const level = this.#level(depth);
    if (!scene.projection.place(id) || !scene.projection.effectOpacity(id)) return;
    // A capture is at another scale, and would spoil the image that the screen uses.
    const kept = changes && !this.#isCapturing ? this.#keptFor(changes) : undefined;
    const { region } = kept ?? level;
    if (!region.fit(scene, index, level.shown, level.target, !!kept)) return;
    if (kept?.image && !region.isKept) this.pool.giveBack(kept.image);
    const source = region.isKept ? kept!.image! : this.#drawRegion(region, index + 1, maskStart, depth);
    const mask = hasMask ? this.#drawRegion(region, maskStart, end, depth) : undefined;
    try {
      this.target.drawEffect(id, this.hasFailed(effect) ? undefined : effect, region, source, mask);
    } catch (error) {
      this.fail(effect, error);
    }
    if (mask) this.pool.giveBack(mask);
    if (kept) kept.image = source;
    else this.pool.giveBack(source);
  }

  #drawRegion(region: SubtreeRegion, start: number, end: number, depth: number): Image {
    toImage[4] = -region.matrix[4];
    toImage[5] = -region.matrix[5];
    return this.#drawImage(region, toImage, start, end, depth);
  }

  /** Draws some commands into an image from the pool. `transform` is from the present target's pixels to the image's. */
  #drawImage({ width, height }: Size, transform: Affine, start: number, end: number, depth: number): Image {
    const { view } = this.#scene.projection;
    const inner = this.#level(depth + 1);
    const image = (inner.target = this.pool.take(width, height));
    combine(transform, copyAffine(view, inner.outerView), view);
    this.target.pushTarget(image, setBox(inner.shown, 0, 0, width, height));
    this.#run(start, end, depth + 1);
    copyAffine(inner.outerView, view);
    this.target.popTarget(this.#level(depth).shown);
    return image;
  }

  #capture({ id, texture, area, changes, start, end }: Capture): void {
    const { backend, projection } = this.#scene;
    const picture = texture.$shownPicture(backend);
    if (!picture) return;
    const placement = projection.place(id);
    const shows = !!placement && determinant(placement.matrix) !== 0;
    const edition = shows ? changes?.edition : undefined;
    if (edition !== undefined && this.#captured.get(picture) === edition) return;
    this.#captured.set(picture, edition);
    const [across, down] = [picture.width / area.width, picture.height / area.height];
    const boxToPicture: Affine = [across, 0, 0, down, -area.x * across, -area.y * down];
    const transform = shows ? combine(boxToPicture, invert(placement.matrix)) : IDENTITY;
    this.#isCapturing = true;
    const image = this.#drawImage(picture, transform, start, shows ? end : start, 0);
    this.#isCapturing = false;
    this.target.copyToPicture(image, picture);
    this.pool.giveBack(image);
  }

  #keptFor(changes: ChangeCount): KeptImage<Image> {
    if (!this.#kept.has(changes)) this.#kept.set(changes, { region: new SubtreeRegion(), image: undefined });
    return this.#kept.get(changes)!;
  }

  #keepOnly(commands: readonly Command[]): void {
    const wanted = new Set(commands.map((command) => command.kind === 'effect' && command.changes));
    for (const [changes, { image }] of this.#kept) {
      if (wanted.has(changes)) continue;
      if (image) this.pool.giveBack(image);
      this.#kept.delete(changes);
    }
  }
}
