/** The keys that are down while an element has focus. Codes are those of `KeyboardEvent.code`, such as `KeyW`. */
export class Keys {
  /** When each went down, on the element's clock. */
  readonly #since = new Map<string, number>();
  /** Keys that the page asks about are its own, and do not scroll it. */
  readonly #asked = new Set<string>();
  readonly #now: () => number;

  /** @internal `focusable` holds everything of the element that can take focus. */
  constructor(focusable: HTMLElement[], now: () => number) {
    this.#now = now;
    for (const element of focusable) {
      element.addEventListener('keydown', (event) => this.#press(event, event.target === focusable[0]));
      // A Mac sends no keyup for a key that is let go while Meta is down.
      element.addEventListener('keyup', ({ code, key }) =>
        key === 'Meta' ? this.$releaseAll() : this.#since.delete(code),
      );
      element.addEventListener('focusout', () => this.$releaseAll());
    }
  }

  /** Whether a key is down. A key that is asked about no longer scrolls the page. */
  isDown(code: string): boolean {
    this.#asked.add(code);
    return this.#since.has(code);
  }

  /** Seconds, or 0 if it is up. */
  heldFor(code: string): number {
    return this.isDown(code) ? this.#now() - this.#since.get(code)! : 0;
  }

  /** @internal */
  get $anyDown(): boolean {
    return this.#since.size > 0;
  }

  /** @internal */
  $releaseAll(): void {
    this.#since.clear();
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Keys';
  }

  #press(event: KeyboardEvent, isOnSurface: boolean): void {
    const { code, key, metaKey, ctrlKey, altKey } = event;
    if (metaKey && key !== 'Meta') return;
    if (!this.#since.has(code)) this.#since.set(code, this.#now());
    // On a button, Space and Enter must still press it.
    const scrolls = code.startsWith('Arrow') || (isOnSurface && /^(Space|Page.*|Home|End)$/.test(code));
    if (scrolls && this.#asked.has(code) && !ctrlKey && !altKey) event.preventDefault();
  }
}

const INPUT_METHOD_KEY_CODE = 229;

/** Safari ends a composition before it sends the key that confirmed it, and then only the old code gives that away. */
export const isForInputMethod = ({ isComposing, keyCode }: KeyboardEvent): boolean =>
  isComposing || keyCode === INPUT_METHOD_KEY_CODE;
