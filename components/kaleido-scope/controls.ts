import { make, setAttributes } from '../base/dom.js';

/** The pause and next buttons. Their icons are drawn by the style sheet. */
export class Controls {
  readonly element: HTMLElement;
  readonly #toggle: HTMLButtonElement;
  readonly #next: HTMLButtonElement;

  constructor(private readonly player: { paused: boolean; next(): void }) {
    this.#toggle = make('button', { type: 'button', onclick: () => (player.paused = !player.paused) });
    this.#next = make('button', {
      type: 'button',
      part: 'button next',
      onclick: () => player.next(),
    });
    setAttributes(this.#next, { 'aria-label': 'Next' });
    this.element = make('div', { part: 'controls' }, this.#toggle, this.#next);
  }

  update(withNext: boolean): void {
    const action = this.player.paused ? 'Play' : 'Pause';
    setAttributes(this.#toggle, { 'aria-label': action, part: `button ${action.toLowerCase()}` });
    this.#next.hidden = !withNext;
  }
}
