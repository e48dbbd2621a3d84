import type { Point } from 'trifold-elements/sprite-stage/no-tags';
import { finite } from '../shared/checks.js';
import { Emitter } from './emitter.js';

const OVERLAY =
  'position: fixed; inset: 0; width: 100%; height: 100%; max-width: none; z-index: 2147483647; pointer-events: none; background: none';
/** The preset's confetti goes about this high. */
const PRESET_HEIGHT_PX = 480;
/** Near the top of the window, most of what went upwards would never be seen. */
const ALL_ROUND = { angle: [-20, 200], speed: [100, 800] } as const;

/** A server that renders a page has no elements, and must still be able to import this. */
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

/**
 * `<page-confetti>` throws confetti over the whole page: once as it appears if it is empty, and otherwise at each click on
 * what it holds. It takes the attributes `count` and `colors`. Under reduced motion it does nothing.
 */
export class PageConfetti extends Base {
  #hasAppeared = false;

  constructor() {
    super();
    this.addEventListener('click', ({ target }) => {
      const { x, y, width, height } = (target as Element).getBoundingClientRect();
      void this.fire({ x: x + width / 2, y: y + height / 2 });
    });
  }

  /** @internal */
  connectedCallback(): void {
    const appear = (): void => {
      if (!this.#hasAppeared && this.isConnected && !this.childElementCount && !this.textContent?.trim())
        void this.fire();
      this.#hasAppeared = true;
    };
    // What it holds may not be there yet.
    if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', appear, { once: true });
    else queueMicrotask(appear);
  }

  /** Throws confetti from a point of the window, or else from its two bottom corners. It settles when all of that has gone. */
  async fire(from?: Point): Promise<void> {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    const { innerWidth, innerHeight } = window;
    const scale = Math.max(0.8, (0.75 * innerHeight) / PRESET_HEIGHT_PX);
    const lean = Math.min(38, (24 * innerWidth) / innerHeight);
    const cannons = from
      ? [
          {
            x: finite(from.x, 'x'),
            y: finite(from.y, 'y'),
            scale: 0.8,
            ...(from.y < PRESET_HEIGHT_PX / 2 && ALL_ROUND),
          },
        ]
      : [0, 1].map((side) => ({
          x: side * innerWidth,
          y: innerHeight,
          rotation: side ? -lean : lean,
          scale,
          speed: [500, 1900] as const,
        }));
    const count = Number(this.getAttribute('count') ?? 160 * cannons.length) / cannons.length;
    const palette = (this.getAttribute('colors') ?? undefined) as string[] | undefined;
    const emitters = cannons.map(
      (cannon) => new Emitter(undefined, { preset: 'confetti', count, palette, removeWhenDone: true, ...cannon }),
    );

    // On the root, since an ancestor with a transform would keep it from covering the window.
    const stage = Object.assign(document.createElement('sprite-stage'), { alt: '', ariaHidden: 'true' });
    stage.style.cssText = OVERLAY;
    for (const emitter of emitters) stage.add(emitter);
    document.documentElement.append(stage);
    await new Promise((resolve) => {
      stage.ready.catch(resolve);
      stage.addEventListener('update', () => stage.root.length || resolve(undefined));
    });
    stage.remove();
  }
}
