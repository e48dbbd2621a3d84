import {
  addBox,
  clearBox,
  cutBox,
  emptyBox,
  growBox,
  inflateBox,
  setBox,
  transformBox,
  type Box,
} from '../../common/geometry/box.js';
import type { Bounds } from '../../common/geometry/plane.js';
import type { Batch, ClipCommand, EffectCommand } from './commands.js';
import type { Placement } from './drawable.js';
import * as R from './records.js';
import type { NodePlacement, SpriteScene } from './sprite-scene.js';

/** The reach of an effect that does not say what it is, in pixels. */
const ANYWHERE = 1e6;

const [own, placed] = [emptyBox(), emptyBox()];

/** The upright box round a placed box, or round other `bounds` in its space. It is good until the next call. */
export function placedBox({ matrix, width, height }: Placement, bounds?: Bounds): Box {
  if (bounds) setBox(own, bounds.x, bounds.y, bounds.x + bounds.width, bounds.y + bounds.height);
  else setBox(own, 0, 0, width, height);
  return transformBox(own, matrix, placed);
}

/** Finds the pixels that a stretch of commands draws in. */
export class ContentMeter {
  /** Whether the latest stretch had any node that the camera leaves alone. */
  foundFixed = false;
  /** One for each depth of clips and effects. */
  readonly #inner: Box[] = [];
  #scene!: SpriteScene;

  measure(scene: SpriteScene, start: number, end: number, out: Box): Box {
    this.#scene = scene;
    this.foundFixed = false;
    return this.#measure(start, end, out, 0);
  }

  #measure(start: number, end: number, out: Box, depth: number): Box {
    clearBox(out);
    for (let i = start; i < end; i++) {
      const command = this.#scene.commands[i];
      if (command.kind === 'quads') this.#addQuads(command, out);
      else if (command.kind === 'drawable') {
        const placement = this.#place(command.id);
        if (placement) addBox(out, placedBox(placement, command.drawable.bounds));
      } else {
        if (this.#place(command.id)) addBox(out, this.#measureInside(command, i + 1, depth));
        i = command.end - 1;
      }
    }
    return out;
  }

  #measureInside(command: ClipCommand | EffectCommand, start: number, depth: number): Box {
    const { projection } = this.#scene;
    const end = command.kind === 'clip' ? command.end : command.maskStart;
    const inner = this.#measure(start, end, (this.#inner[depth] ??= emptyBox()), depth + 1);
    if (command.kind === 'clip') return cutBox(inner, placedBox(projection.placeClip(command.id)!));
    const { reach } = command.effect;
    return inflateBox(inner, reach === undefined ? ANYWHERE : reach * projection.place(command.id)!.scale, inner);
  }

  #addQuads({ start, count }: Batch, out: Box): void {
    const { order, looks, pieces } = this.#scene;
    for (let entry = start; entry < start + count; entry++) {
      const id = order.words[entry * R.ENTRY];
      // First, since placing a node brings its frame up to date.
      const placement = id ? this.#place(id) : undefined;
      const piece = looks.words[id * R.LOOK + R.FIRST_PIECE] + (order.words[entry * R.ENTRY + 1] >> R.PIECE_SHIFT);
      if (!placement || pieces.floats[piece * R.PIECE + R.KIND] === R.NOTHING) continue;
      const { matrix, width, height } = placement;
      for (let corner = 0, at = piece * R.PIECE + R.CORNERS; corner < 4; corner++, at += 2) {
        const x = pieces.floats[at] * width;
        const y = pieces.floats[at + 1] * height;
        growBox(out, matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]);
      }
    }
  }

  #place(id: number): NodePlacement | undefined {
    const placement = this.#scene.projection.place(id);
    if (placement?.isFixed) this.foundFixed = true;
    return placement;
  }
}
