import { make } from '../base/dom.js';
import type { Scheduled, Timeline } from '../motion/timeline.js';
import { ENDING_S } from './cycle.js';
import type { Photo } from './feeds/photo.js';

const SLIDE_IN = { delay: 0.6, duration: 0.8, ease: 'quint-out' } as const;
const SLIDE_OUT = { duration: ENDING_S, ease: 'cubic-in' } as const;

/** The caption that slides in from the element's edge. */
export class Ribbon {
  readonly element = make('div', { part: 'ribbon' });
  #shown = 0;
  #hasText = false;
  #motion?: Scheduled;

  constructor(private readonly timeline: Timeline) {
    this.shown = 0;
  }

  /** From 0, out of sight, to 1. */
  get shown(): number {
    return this.#shown;
  }

  set shown(share: number) {
    this.#shown = share;
    this.element.style.setProperty('--shown', String(share));
    // Also takes its link out of the tab order.
    this.element.hidden = share === 0 || !this.#hasText;
  }

  setText({ credit, license, link, tag }: Photo = {}): void {
    const byline =
      link && credit
        ? make('a', { part: 'link', href: link, target: '_blank', rel: 'noopener noreferrer' }, credit)
        : credit;
    const parts = Object.entries({ tag, credit: byline, license });
    this.element.replaceChildren(
      ...parts.flatMap(([part, content]) => (content ? [' ', make('bdi', { part }, content)] : [])).slice(1),
    );
    this.#hasText = Boolean(credit || license || tag);
    this.shown = this.#shown;
  }

  enter(instantly: boolean): void {
    this.#motion?.stop();
    this.shown = instantly ? 1 : 0;
    if (!instantly) this.#motion = this.timeline.tween<Ribbon>(this, { shown: 1 }, SLIDE_IN);
  }

  leave(): void {
    this.#motion?.stop();
    this.#motion = this.timeline.tween<Ribbon>(this, { shown: 0 }, SLIDE_OUT);
  }
}
