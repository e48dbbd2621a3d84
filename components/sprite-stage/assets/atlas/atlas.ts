import { printableUrl } from '../../../../common/errors.js';
import { unknownName } from '../../../../common/suggest.js';
import type { Frame } from '../texture.js';
import type { Texture } from '../texture.js';

export interface Animation {
  /** In the order they show in. */
  readonly frames: readonly Frame[];
  /** Seconds for each frame, where the file gives them. */
  readonly durations?: readonly number[] | undefined;
  /** How often it plays. */
  readonly loops: number;
  /** Whether a sprite goes back to its earlier frame afterwards. */
  readonly restoresFrame: boolean;
}

/** Named frames and animations, over one or more textures. */
export class Atlas {
  /** In file order, aliases included. */
  readonly names: readonly string[];

  /** @internal */
  constructor(
    /** Of its file. */
    readonly url: string,
    private readonly $frames: ReadonlyMap<string, Frame>,

    /** Those that its file defines, by name. */
    readonly animations: Readonly<Record<string, Animation>>,

    /** One for each page. */
    readonly textures: readonly Texture[],
  ) {
    this.names = [...$frames.keys()];
    const sibling = (number: number): Frame => this.$numbered(number);
    for (const frame of $frames.values()) frame.$sibling = sibling;
  }

  /** Whether it has a frame of this name. */
  has(name: string | number): boolean {
    return this.$frames.has(String(name));
  }

  /** An unknown name throws, and the error suggests the nearest one. */
  frame(name: string | number): Frame {
    const frame = this.$frames.get(String(name));
    if (!frame) throw unknownName(printableUrl(this.url), 'frame', String(name), this.names);
    return frame;
  }

  /**
   * One that the file defines; or else all the frames whose names start with `name`, in natural order. Given a list, it
   * has the frames of those names or numbers.
   */
  animation(name: string | readonly (string | number)[]): Animation {
    if (typeof name === 'object') {
      const frames = name.map((one) => (typeof one === 'number' ? this.$numbered(one) : this.frame(one)));
      return { frames, loops: 1, restoresFrame: false };
    }
    const found = this.$findAnimation(name);
    if (!found) throw unknownName(printableUrl(this.url), 'animation', name, Object.keys(this.animations));
    return found;
  }

  /** The frame with a number for its name, or else at that place in the file. */
  private $numbered(number: number): Frame {
    return this.frame(this.has(number) ? number : ([...new Set(this.$frames.values())][number]?.name ?? number));
  }

  /** @internal */
  $findAnimation(name: string): Animation | undefined {
    if (Object.hasOwn(this.animations, name)) return this.animations[name];
    const names = this.names
      .filter((other) => other.startsWith(name))
      .sort(new Intl.Collator('en', { numeric: true }).compare);
    return names.length
      ? { frames: [...new Set(names.map((other) => this.frame(other)))], loops: 1, restoresFrame: false }
      : undefined;
  }
}
