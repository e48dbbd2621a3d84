import type { BackendKind } from '../../gpu/backend.js';
import { make } from './dom.js';

/** The old canvas stays up for no longer than this, even if some of the content is still loading. */
const LONGEST_HANDOVER_MS = 500;

/**
 * An element's canvas. One that has given one kind of context refuses the other, so a change of back end needs another.
 * The old one keeps its last frame on show until the new one has a picture.
 */
export class CanvasSwap {
  /** The one to draw on. */
  current: HTMLCanvasElement;
  #shown: HTMLCanvasElement;
  #kind: BackendKind | undefined;
  #replacedAtMs = 0;

  /** `onRestored` is called when a crash of the GPU has emptied every accelerated 2D canvas. */
  constructor(
    surface: HTMLElement,
    private readonly onRestored: () => void,
  ) {
    this.current = this.#shown = surface.appendChild(this.#create());
  }

  use(kind: BackendKind): void {
    if (this.#kind && this.#kind !== kind) this.replace();
    this.#kind = kind;
  }

  replace(): void {
    this.current = this.#create();
    this.#replacedAtMs = performance.now();
  }

  /** Call after each frame. Says whether the old canvas is still up, and so whether another frame is needed. */
  present(hasContent: boolean): boolean {
    if (this.#shown === this.current) return false;
    if (!hasContent && performance.now() - this.#replacedAtMs < LONGEST_HANDOVER_MS) return true;
    this.#shown.replaceWith(this.current);
    this.#shown = this.current;
    return false;
  }

  /** Gives back the memory. */
  shrink(): void {
    this.present(true);
    this.current.width = this.current.height = 1;
  }

  #create(): HTMLCanvasElement {
    const canvas = make('canvas');
    canvas.addEventListener('contextrestored', () => canvas === this.current && this.onRestored());
    return canvas;
  }
}
