import { cssZoomOf } from '../../common/css-zoom.js';
import { MAX_SIDE_PX } from '../../workers/images/scale.js';

/** A box in CSS pixels, and the canvas pixels that show it. */
export interface View {
  width: number;
  height: number;
  pixelWidth: number;
  pixelHeight: number;
}

/** An 8K screen. */
const MAX_CANVAS_PIXELS = 2 ** 25;
/** Loading starts this far ahead of scrolling. */
const LOAD_MARGIN = '300px';

/** Follows an element's size, pixel ratio and place on screen. */
export class Viewport {
  /** Keeps its last size while the element has none, so that a hidden element can still be exported. */
  readonly view: View = { width: 300, height: 150, pixelWidth: 300, pixelHeight: 150 };
  /** False until the element has had a size. Till then, `view` is a guess. */
  isMeasured = false;
  #hasArea = false;
  #onScreen = false;
  #ratio = 0;
  #screenRatio = 0;
  #observers: (ResizeObserver | IntersectionObserver)[] = [];
  #ratioQuery?: MediaQueryList;

  constructor(
    private readonly box: HTMLElement,
    private readonly on: { near(): void; resize(): void; visibility(): void },
  ) {}

  get visible(): boolean {
    return this.#onScreen && this.#hasArea;
  }

  connect(): void {
    const size = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) =>
      this.#resize(contentRect.width, contentRect.height, devicePixelContentBoxSize?.[0]),
    );
    const near = new IntersectionObserver((entries) => entries.at(-1)!.isIntersecting && this.on.near(), {
      rootMargin: LOAD_MARGIN,
    });
    const onScreen = new IntersectionObserver((entries) => {
      this.#onScreen = entries.at(-1)!.isIntersecting;
      this.on.visibility();
    });
    this.#observers = [size, near, onScreen];
    for (const observer of this.#observers) observer.observe(this.box);
    this.#watchRatio();
    addEventListener('pageshow', this.#pageShown);
  }

  disconnect(): void {
    for (const observer of this.#observers.splice(0)) observer.disconnect();
    this.#ratioQuery?.removeEventListener('change', this.#watchRatio);
    this.#ratioQuery = undefined;
    removeEventListener('pageshow', this.#pageShown);
    this.#onScreen = false;
  }

  /** Catches up with a change that the observers have yet to report. */
  measure(): void {
    this.#screenRatio = devicePixelRatio;
    const { clientWidth, clientHeight } = this.box;
    const { width, height } = this.view;
    const isSame = Math.abs(clientWidth - width) < 1 && Math.abs(clientHeight - height) < 1;
    if (!isSame || !this.#hasArea) this.#resize(clientWidth, clientHeight);
    else if (this.#ratio !== this.#currentRatio) this.#resize(width, height);
  }

  /** For every frame: cheap, and catches a change of ratio that no event announces, as under device emulation. */
  checkRatio(): void {
    if (this.#screenRatio !== devicePixelRatio) this.measure();
  }

  get #currentRatio(): number {
    return devicePixelRatio * cssZoomOf(this.box);
  }

  /** WebKit shows a canvas as blank, when its page comes back from the history, until it is drawn on. */
  readonly #pageShown = ({ persisted }: PageTransitionEvent): void => {
    if (persisted) this.on.resize();
  };

  /** A media query matches one ratio only, so each change needs a new one. */
  readonly #watchRatio = (): void => {
    if (this.#ratioQuery) this.measure();
    this.#ratioQuery = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    this.#ratioQuery.addEventListener('change', this.#watchRatio, { once: true });
  };

  #resize(width: number, height: number, snapped?: ResizeObserverSize): void {
    const hadArea = this.#hasArea;
    this.#hasArea = width > 0 && height > 0;
    if (!this.#hasArea) return;
    this.isMeasured = true;
    const ratio = (this.#ratio = this.#currentRatio);
    const [fullWidth, fullHeight] = [width * ratio, height * ratio];
    const shrink = Math.min(
      1,
      MAX_SIDE_PX / Math.max(fullWidth, fullHeight),
      Math.sqrt(MAX_CANVAS_PIXELS / (fullWidth * fullHeight)),
    );
    // The browser's count of device pixels is the exact one, except under an emulated ratio, where it is far off.
    const toPixels = (estimate: number, exact = NaN): number =>
      Math.max(1, shrink === 1 && Math.abs(exact - estimate) < 1 ? exact : Math.round(estimate * shrink));
    const pixelWidth = toPixels(fullWidth, snapped?.inlineSize);
    const pixelHeight = toPixels(fullHeight, snapped?.blockSize);
    const view = { width, height, pixelWidth, pixelHeight };
    if (hadArea && JSON.stringify(view) === JSON.stringify(this.view)) return;
    Object.assign(this.view, view);
    this.on.resize();
  }
}
