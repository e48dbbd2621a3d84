import { SERVE_THE_PAGE, type TrifoldError } from '../../common/errors.js';
import { make, setAttributes } from './dom.js';

/** What an element shows in place of a picture that it could not get, as a broken image does. */
export class Notice {
  readonly #element = make('div', { part: 'notice' });
  failure: TrifoldError | undefined;

  /** `alt` is the page's own words. If it is empty, the element is decoration, and shows nothing. */
  render(alt: string | undefined): HTMLElement | undefined {
    if (!this.failure || alt === '') return undefined;
    const needsServer = this.failure.message.includes(SERVE_THE_PAGE);
    this.#element.textContent =
      alt ?? (needsServer ? 'Serve this page over http to see this.' : 'This could not be shown.');
    // A screen reader has the alt text already, as the element's name.
    return setAttributes(this.#element, { 'aria-hidden': alt ? 'true' : null });
  }
}
