import { TrifoldError, toTrifoldError } from '../../common/errors.js';
import { startTimer } from '../../common/waiting.js';
import type { Backend, FrameCost } from '../../gpu/backend.js';
import type { DeviceListener } from '../../gpu/webgpu/device.js';
import { CanvasSwap } from './canvas-swap.js';
import { openRenderer, type PainterKit, type Renderer, type RendererChoice } from './renderer.js';

export interface RendererHost {
  choice(): RendererChoice;
  painters(): PainterKit;
  /** An attempt to open a renderer has begun. */
  opening(): void;
  backendChanged(backend: Backend | undefined): void;
  /** There is no renderer, and will be none. */
  failed(error: TrifoldError): void;
  report(error: TrifoldError): void;
  invalidate(): void;
}

/** A renderer whose frames the GPU refuses is made again this often, and then given up on. */
const MAX_REMAKES = 1;
/** Errors that come this close together are one fault, and are reported once. */
const FAULT_SPAN_MS = 5000;
/** Content that keeps changing between readable and not is left on Canvas 2D for longer each time, up to this. */
const LONGEST_RETURN_DELAY_S = 30;
const SETTLED_MS = 5000;

/** Keeps an element supplied with a renderer, through lost devices, refused frames and content that cannot be read. */
export class RendererManager {
  readonly canvases: CanvasSwap;
  renderer: Renderer | undefined;
  /** Why the latest attempt failed. */
  error: TrifoldError | undefined;
  /** Settles when the latest attempt is over. */
  attempt: Promise<void> | undefined;

  /** Rises at each close, so that an attempt that has been overtaken knows it. */
  #generation = 0;
  /** Whether the content has, or lately had, pixels that WebGPU may not read. */
  #holdsUnreadable = false;
  #returnTimer: ReturnType<typeof setTimeout> | undefined;
  #returnDelayS = 0;
  #returnedAtMs = -Infinity;
  /** Whether WebGPU was tried and could not be had. */
  #lacksGpu = false;
  #hasDrawnSinceError = true;
  #remakes = 0;
  #lastErrorMs = -Infinity;

  constructor(
    surface: HTMLElement,
    private readonly host: RendererHost,
  ) {
    this.canvases = new CanvasSwap(surface, () => this.renderer && this.#reopen());
  }

  /** Closes any renderer that there is, and opens the one that the element asks for. */
  open(): void {
    this.#remakes = 0;
    this.#reopen();
  }

  close(): void {
    this.#generation++;
    if (!this.renderer) return;
    this.renderer.close();
    this.renderer = undefined;
    this.host.backendChanged(undefined);
  }

  /** Says what is about to be drawn. The renderer may be gone afterwards, with another on its way. */
  suit(isUnreadable: boolean): void {
    if (isUnreadable) {
      clearTimeout(this.#returnTimer);
      this.#returnTimer = undefined;
      if (!this.#holdsUnreadable) this.#leaveGpu();
    } else if (this.#holdsUnreadable && this.#returnTimer === undefined) {
      this.#returnTimer = startTimer(this.#returnDelayS, () => this.#returnToGpu());
    }
  }

  paint(scene: unknown, cost: FrameCost): void {
    const renderer = this.renderer!;
    // After an error on the device, frames are watched to see whether it was this element's. One is not enough: a bad
    // texture may come on show only later, and Firefox does not announce the frames that it spoils.
    const isSuspect = !this.#hasDrawnSinceError || performance.now() - this.#lastErrorMs < FAULT_SPAN_MS;
    const endWatch = isSuspect ? renderer.backend.watchForErrors?.() : undefined;
    this.#hasDrawnSinceError = true;
    try {
      renderer.painter.paint(scene, this.canvases.current, cost);
    } finally {
      if (endWatch) this.#judgeFrame(renderer, endWatch());
    }
  }

  #leaveGpu(): void {
    const isFlapping = performance.now() - this.#returnedAtMs < SETTLED_MS;
    this.#returnDelayS = isFlapping ? Math.min(LONGEST_RETURN_DELAY_S, 2 * this.#returnDelayS || 1) : 0;
    this.#holdsUnreadable = true;
    if (this.renderer?.backend.kind !== 'canvas2d') this.#reopen();
  }

  #returnToGpu(): void {
    this.#returnTimer = undefined;
    this.#holdsUnreadable = false;
    this.#returnedAtMs = performance.now();
    if (!this.renderer) return;
    if (this.#choice !== 'canvas2d' && !this.#lacksGpu) return this.#reopen();
    // A canvas that has shown such pixels can never be read again.
    this.canvases.replace();
    this.host.invalidate();
  }

  readonly #listener: DeviceListener = {
    lost: () => this.#reopen(),
    erred: (reason) => {
      const now = performance.now();
      if (now - this.#lastErrorMs > FAULT_SPAN_MS) {
        this.#remakes = 0;
        this.host.report(new TrifoldError('gpu', `The GPU refused some work. ${reason}`));
      }
      this.#lastErrorMs = now;
      this.#hasDrawnSinceError = false;
      this.host.invalidate();
    },
  };

  #judgeFrame(renderer: Renderer, refusal: Promise<string | undefined>): void {
    void refusal.then((reason) => {
      if (reason === undefined || renderer !== this.renderer) return;
      this.#remakes++;
      if (this.#remakes > MAX_REMAKES && this.host.choice() === 'webgpu') {
        this.close();
        this.#fail(new TrifoldError('gpu', `The GPU keeps refusing this element's frames. ${reason}`));
      } else this.#reopen();
    });
  }

  get #choice(): RendererChoice {
    const choice = this.host.choice();
    return choice === 'auto' && (this.#holdsUnreadable || this.#remakes > MAX_REMAKES) ? 'canvas2d' : choice;
  }

  #reopen(): void {
    this.attempt = this.#open();
  }

  async #open(): Promise<void> {
    const { host } = this;
    this.close();
    this.error = undefined;
    host.opening();
    const generation = this.#generation;
    const choice = this.#choice;
    try {
      const renderer = await openRenderer(choice, host.painters(), this.#listener);
      if (generation !== this.#generation) return renderer.close();
      this.renderer = renderer;
      if (choice === 'auto') this.#lacksGpu = renderer.backend.kind !== 'webgpu';
      this.canvases.use(renderer.backend.kind);
      host.backendChanged(renderer.backend);
    } catch (error) {
      if (generation === this.#generation) this.#fail(toTrifoldError(error));
    }
  }

  #fail(error: TrifoldError): void {
    this.error = error;
    this.host.failed(error);
  }
}
