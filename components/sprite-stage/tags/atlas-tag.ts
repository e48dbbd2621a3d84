import { toTrifoldError, TrifoldError } from '../../../common/errors.js';
import { pixels, text } from '../../../common/parsing/values.js';
import { unknownName } from '../../../common/suggest.js';
import { announceError } from '../../base/error-event.js';
import { setting } from '../../base/setting.js';
import type { Animation, Atlas } from '../assets/atlas/atlas.js';
import type { Frame } from '../assets/texture.js';
import { StageTag } from './stage-tag.js';

/** The atlas tags of one stage, and the tags that wait on them. */
export class StageAtlases {
  readonly tags = new Set<StageAtlas>();
  readonly users = new Set<() => void>();

  get isLoading(): boolean {
    return [...this.tags].some((tag) => tag.$isLoading);
  }

  changed(): void {
    for (const user of this.users) user();
  }

  /** From the atlas with this id; or else from the first that has it. */
  frame(name: string, id?: string): Frame {
    const atlases = this.#loaded(id);
    const found = atlases.find((atlas) => atlas.has(name));
    if (!found)
      throw unknownName(
        id ? `<stage-atlas id="${id}">` : 'The stage',
        'frame',
        name,
        atlases.flatMap(({ names }) => names),
      );
    return found.frame(name);
  }

  animation(name: string, id?: string): Animation {
    const atlases = this.#loaded(id);
    const found = atlases.map((atlas) => atlas.$findAnimation(name)).find(Boolean);
    if (!found)
      throw unknownName(
        'The stage',
        'animation',
        name,
        atlases.flatMap(({ animations }) => Object.keys(animations)),
      );
    return found;
  }

  #loaded(id?: string): Atlas[] {
    const tags = [...this.tags].filter((tag) => !id || tag.id === id);
    if (!tags.length)
      throw new TrifoldError(
        'bad-value',
        `The stage has no <stage-atlas${id ? ` id="${id}"` : ''}> to take frames from.`,
      );
    return tags.flatMap(({ atlas }) => atlas ?? []);
  }
}

const byStage = new WeakMap<Element, StageAtlases>();

export const atlasesOf = (stage: Element): StageAtlases =>
  byStage.get(stage) ?? byStage.set(stage, new StageAtlases()).get(stage)!;

/**
 * Loads an atlas, whose frames and animations the stage's other tags can name.
 *
 * @tag stage-atlas
 * @fires {Event} load - `atlas` is there.
 * @fires {TrifoldErrorEvent} error - It could not be loaded.
 */
export class StageAtlas extends StageTag {
  /** The URL of an atlas file, or with `frame-width` of an image. */
  @setting(text) src!: string | undefined;
  /** Replaces the image that the file names. */
  @setting(text) image!: string | undefined;
  /** Cuts the image into a grid of frames named 0, 1, 2 and so on. */
  @setting(pixels(1)) frameWidth!: number | undefined;
  /** Absent: the same as the width. */
  @setting(pixels(1)) frameHeight!: number | undefined;
  /** Round the grid. */
  @setting(pixels(0)) margin!: number | undefined;
  /** Between the grid's frames. */
  @setting(pixels(0)) spacing!: number | undefined;

  /** @internal */
  $isLoading = false;
  #atlas: Atlas | undefined;
  #atlases: StageAtlases | undefined;
  #generation = 0;

  /** Once it has loaded. */
  get atlas(): Atlas | undefined {
    return this.#atlas;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#atlases = this.$stage && atlasesOf(this.$stage);
    this.#atlases?.tags.add(this);
    if (this.#atlas) this.#atlases?.changed();
    else this.$settingChanged();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#atlases?.tags.delete(this);
    this.#atlases = undefined;
  }

  /** @internal */
  $settingChanged(): void {
    const generation = ++this.#generation;
    this.#atlas = undefined;
    this.$isLoading = !!this.src && !!this.#atlases;
    if (this.$isLoading) this.$stage!.$expectContent();
    // A microtask later, so that attributes set together start one load.
    queueMicrotask(() => generation === this.#generation && this.$isLoading && void this.#load(generation));
  }

  async #load(generation: number): Promise<void> {
    const { src, image, frameWidth, frameHeight, margin, spacing } = this;
    const atlas = await this.$stage
      ?.loadAtlas(src!, { image, frameWidth, frameHeight, margin, spacing })
      .catch((error) => {
        if (generation === this.#generation) announceError(this, toTrifoldError(error));
        return undefined;
      });
    if (generation !== this.#generation) return;
    this.#atlas = atlas;
    this.$isLoading = false;
    if (!atlas) return;
    this.#atlases?.changed();
    this.dispatchEvent(new Event('load'));
  }
}
