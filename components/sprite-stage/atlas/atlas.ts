import type { Texture } from '../../../gpu/textures/texture.js';
import { printableUrl, quote, TrifoldError } from '../../../workers/errors.js';
import type { Frame } from '../scene/frame.js';

export interface Animation {
  readonly frames: readonly Frame[];
  /** Seconds for each frame, where the file gives them. */
  readonly durations?: readonly number[] | undefined;
  /** How often it plays. */
  readonly loops: number;
  /** Whether a sprite goes back to its earlier frame afterwards. */
  readonly restoresFrame: boolean;
}

/** Longer names are compared by their ends, where they differ most. */
const MAX_COMPARED_LENGTH = 48;

function editDistance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    let diagonal = row[0]++;
    for (let j = 0; j < b.length; j++) {
      const changed = diagonal + Number(a[i] !== b[j]);
      diagonal = row[j + 1];
      row[j + 1] = Math.min(changed, diagonal + 1, row[j] + 1);
    }
  }
  return row[b.length];
}

/** The error for a name that is not among `names`, with the nearest that is. */
export function unknownName(owner: string, kind: string, name: string, names: Iterable<string>): TrifoldError {
  // A forgotten folder or extension is the commonest slip, so those count for little.
  const full = (text: string): string => text.toLowerCase().slice(-MAX_COMPARED_LENGTH);
  const stem = (text: string): string => full(text).replace(/^.*\/|\.\w+$/g, '');
  let nearest = { name: '', distance: Infinity };
  for (const other of names) {
    const distance = editDistance(stem(name), stem(other)) + (full(name) === full(other) ? 0 : 0.5);
    if (distance < nearest.distance) nearest = { name: other, distance };
  }
  const hint = nearest.distance < Infinity ? ` Did you mean ${quote(nearest.name)}?` : '';
  return new TrifoldError('bad-value', `${owner} has no ${kind} ${quote(name)}.${hint}`);
}

/** Named frames and animations, over one or more textures. */
export class Atlas {
  /** In file order, aliases included. */
  readonly names: readonly string[];

  /** @internal */
  constructor(
    readonly url: string,
    private readonly frames: ReadonlyMap<string, Frame>,
    readonly animations: Readonly<Record<string, Animation>>,
    readonly textures: readonly Texture[],
  ) {
    this.names = [...frames.keys()];
  }

  has(name: string | number): boolean {
    return this.frames.has(String(name));
  }

  /** An unknown name throws, and the error suggests the nearest one. */
  frame(name: string | number): Frame {
    const frame = this.frames.get(String(name));
    if (!frame) throw unknownName(printableUrl(this.url), 'frame', String(name), this.names);
    return frame;
  }

  /** One that the file defines; or else all the frames whose names start with `name`, in natural order. */
  animation(name: string): Animation {
    const found = this.findAnimation(name);
    if (!found) throw unknownName(printableUrl(this.url), 'animation', name, Object.keys(this.animations));
    return found;
  }

  /** @internal */
  findAnimation(name: string): Animation | undefined {
    if (Object.hasOwn(this.animations, name)) return this.animations[name];
    const names = this.names
      .filter((other) => other.startsWith(name))
      .sort(new Intl.Collator('en', { numeric: true }).compare);
    return names.length
      ? { frames: [...new Set(names.map((other) => this.frame(other)))], loops: 1, restoresFrame: false }
      : undefined;
  }
}
