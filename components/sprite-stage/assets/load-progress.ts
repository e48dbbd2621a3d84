import { toTrifoldError, type TrifoldError } from '../../../common/errors.js';
import { make, setAttributes } from '../../base/dom.js';

/** Counts a stage's loads, from when the first starts until the last is over, and shows them as a bar. */
export class LoadProgress {
  readonly element = setAttributes(make('div', { part: 'progress', hidden: true }), {
    role: 'progressbar',
    'aria-label': 'Loading',
  });
  readonly #bar = this.element.appendChild(make('div', { part: 'progress-bar' }));
  /** Why the latest load that failed did. */
  failure: TrifoldError | undefined;
  #loaded = 0;
  #total = 0;

  constructor(private readonly changed: (event: ProgressEvent) => void) {}

  get isLoading(): boolean {
    return this.#total > 0;
  }

  track<T>(load: Promise<T>): Promise<T> {
    if (!this.isLoading) this.failure = undefined;
    load.catch((error) => (this.failure = toTrifoldError(error)));
    this.#total++;
    this.#show();
    return load.finally(() => {
      this.#loaded++;
      this.#show();
    });
  }

  #show(): void {
    const [loaded, total] = [this.#loaded, this.#total];
    if (loaded === total) this.#loaded = this.#total = 0;
    this.element.hidden = loaded === total;
    this.element.setAttribute('aria-valuenow', String(Math.round((100 * loaded) / total)));
    this.#bar.style.width = `${(100 * loaded) / total}%`;
    this.changed(new ProgressEvent('progress', { loaded, total, lengthComputable: true }));
  }
}
