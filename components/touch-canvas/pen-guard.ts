import { hasStylus } from '../input/scribble.js';

/**
 * Lets fingers scroll the page over a surface that a pen draws on. CSS cannot tell the two apart, so scrolling is
 * turned off while a pen is over the surface, which also stills the hand that holds it.
 */
export class PenGuard {
  #isPenNear = false;
  #isOn = false;

  constructor(private readonly surface: HTMLElement) {
    surface.addEventListener('pointerenter', (event) => this.#follow(event, true));
    surface.addEventListener('pointerleave', (event) => this.#follow(event, false));
  }

  toggle(on: boolean): void {
    this.#isOn = on;
    this.#apply();
    for (const type of ['touchstart', 'touchmove'] as const) {
      if (on) this.surface.addEventListener(type, this.#cancelUnderPen, { passive: false });
      else this.surface.removeEventListener(type, this.#cancelUnderPen);
    }
  }

  #follow({ pointerType }: PointerEvent, isNear: boolean): void {
    if (pointerType !== 'pen') return;
    this.#isPenNear = isNear;
    this.#apply();
  }

  #apply(): void {
    this.surface.classList.toggle('scrolls', this.#isOn && !this.#isPenNear);
  }

  /** A pen that cannot hover enters as it lands, too late for `touch-action`. Its touch events follow, in time. */
  readonly #cancelUnderPen = (event: TouchEvent): void => {
    if (event.cancelable && (this.#isPenNear || hasStylus(event))) event.preventDefault();
  };
}
