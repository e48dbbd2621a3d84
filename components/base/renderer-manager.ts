import { toTrifoldError, type TrifoldError } from '../../common/errors.js';
import type { Backend, BackendKind } from '../../gpu/backend.js';
import { make } from './dom.js';
import { openRenderer, type PainterKit, type Renderer, type RendererChoice } from './renderer.js';

export interface RendererHost {
  choice(): RendererChoice;
  painters(): PainterKit;
  /** An attempt to open a renderer has begun. */
  opening(): void;
  backendChanged(backend: Backend | undefined): void;
  failed(error: TrifoldError): void;
}

/** Keeps an element's canvas supplied with a renderer, through device loss and changes of back end. */
export class RendererManager {
  canvas: HTMLCanvasElement;
  renderer: Renderer | undefined;
  /** Why the latest attempt failed. */
  error: TrifoldError | undefined;
  /** Settles when the latest attempt is over. */
  attempt: Promise<void> | undefined;

  /** A canvas that has given one kind of context refuses the other. */
  #canvasKind?: BackendKind;
  /** Rises at each close, so that an attempt that has been overtaken knows it. */
  #generation = 0;

  constructor(
    surface: HTMLElement,
    private readonly host: RendererHost,
  ) {
    this.canvas = surface.appendChild(make('canvas'));
  }

  /** Closes any renderer that there is, and opens another. */
  readonly open = (): void => {
    this.attempt = this.#open();
  };

  close(): void {
    this.#generation++;
    if (!this.renderer) return;
    this.renderer.close();
    this.renderer = undefined;
    this.host.backendChanged(undefined);
  }

  #replaceCanvas(): void {
    const fresh = make('canvas');
    this.canvas.replaceWith(fresh);
    this.canvas = fresh;
  }

  async #open(): Promise<void> {
    const { host } = this;
    this.close();
    this.error = undefined;
    host.opening();
    const generation = this.#generation;
    try {
      const renderer = await openRenderer(host.choice(), host.painters(), this.open);
      if (generation !== this.#generation) return renderer.close();
      this.renderer = renderer;
      const { backend } = renderer;
      if (this.#canvasKind && this.#canvasKind !== backend.kind) this.#replaceCanvas();
      this.#canvasKind = backend.kind;
      host.backendChanged(backend);
    } catch (error) {
      if (generation === this.#generation) host.failed((this.error = toTrifoldError(error)));
    }
  }
}
