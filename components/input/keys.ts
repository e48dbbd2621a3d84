import { unknownName } from '../../common/suggest.js';
import { warnOnce } from '../../common/warn.js';
import { GAMEPAD_NAMES, GamepadControl, readGamepads } from './gamepads.js';
import { checkKeyCode } from './key-names.js';

/**
 * The keys that are down while an element has focus, and the buttons of gamepads. Codes are those of
 * `KeyboardEvent.code`, such as `KeyW`, and names such as `GamepadA`.
 */
export class Keys {
  /** When each went down, on the element's clock. */
  readonly #since = new Map<string, number>();
  /** Since the end of the last frame. */
  readonly #pressed = new Set<string>();
  readonly #released = new Set<string>();
  /** Keys that the page asks about are its own, and do not scroll it. */
  readonly #asked = new Set<string>();
  /** The gamepads' controls that it has asked about, with their values in this frame. */
  readonly #controls = new Map<string, { control: GamepadControl; value: number }>();
  readonly #now: () => number;

  /** @internal `focusable` holds everything of the element that can take focus. */
  constructor(focusable: HTMLElement[], now: () => number) {
    this.#now = now;
    for (const element of focusable) {
      element.addEventListener('keydown', (event) => this.#keyWentDown(event, event.target === focusable[0]));
      // A Mac sends no keyup for a key that is let go while Meta is down.
      element.addEventListener('keyup', ({ code, key }) => (key === 'Meta' ? this.$releaseAll() : this.#release(code)));
      element.addEventListener('focusout', () => this.$releaseAll());
    }
  }

  /** Whether a key is down. A key that is asked about no longer scrolls the page. */
  isDown(code: string): boolean {
    this.#ask(code);
    return this.#since.has(code);
  }

  /** Whether it has gone down since the last frame, however briefly. */
  wasPressed(code: string): boolean {
    this.#ask(code);
    return this.#pressed.has(code);
  }

  /** Whether it has come up since the last frame. */
  wasReleased(code: string): boolean {
    this.#ask(code);
    return this.#released.has(code);
  }

  /** Seconds, or 0 if it is up. */
  heldFor(code: string): number {
    return this.isDown(code) ? this.#now() - this.#since.get(code)! : 0;
  }

  /** From -1 to 1 for a stick, such as `GamepadLeftX`; from 0 to 1 for a trigger; and 0 or 1 for a key. */
  axis(code: string): number {
    const isDown = this.isDown(code);
    return this.#controls.get(code)?.value ?? Number(isDown);
  }

  /** @internal Whether a frame would change anything. */
  get $isBusy(): boolean {
    return this.#since.size + this.#pressed.size + this.#released.size > 0;
  }

  /** @internal */
  $pollGamepads(): void {
    if (!this.#controls.size) return;
    const pads = readGamepads();
    for (const [code, state] of this.#controls) {
      state.value = state.control.valueIn(pads);
      if (state.value) this.#press(code);
      else this.#release(code);
    }
  }

  /** @internal */
  $forgetChanges(): void {
    // Clearing even an empty set makes garbage.
    if (this.#pressed.size) this.#pressed.clear();
    if (this.#released.size) this.#released.clear();
  }

  /** @internal A gamepad needs no focus, so its buttons stay. */
  $releaseAll(): void {
    for (const code of this.#since.keys()) if (!this.#controls.has(code)) this.#release(code);
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Keys';
  }

  #ask(code: string): void {
    if (this.#asked.has(code)) return;
    this.#asked.add(code);
    if (!String(code).startsWith('Gamepad')) return checkKeyCode(code);
    const control = GamepadControl.named(code);
    if (!control) return warnOnce(unknownName('A gamepad', 'control', code, GAMEPAD_NAMES).message);
    const value = control.valueIn(readGamepads());
    this.#controls.set(code, { control, value });
    if (value) this.#press(code);
  }

  #press(code: string): void {
    if (this.#since.has(code)) return;
    this.#since.set(code, this.#now());
    this.#pressed.add(code);
  }

  #release(code: string): void {
    if (this.#since.delete(code)) this.#released.add(code);
  }

  #keyWentDown(event: KeyboardEvent, isOnSurface: boolean): void {
    const { code, key, metaKey, ctrlKey, altKey, repeat } = event;
    if (metaKey && key !== 'Meta') return;
    // A key that was down before the element had focus is down, but was not pressed here.
    if (!repeat) this.#press(code);
    else if (!this.#since.has(code)) this.#since.set(code, this.#now());
    // On a button, Space and Enter must still press it.
    const scrolls = code.startsWith('Arrow') || (isOnSurface && /^(Space|Page.*|Home|End)$/.test(code));
    if (scrolls && this.#asked.has(code) && !ctrlKey && !altKey) event.preventDefault();
  }
}

const INPUT_METHOD_KEY_CODE = 229;

/** Safari ends a composition before it sends the key that confirmed it, and then only the old code gives that away. */
export const isForInputMethod = ({ isComposing, keyCode }: KeyboardEvent): boolean =>
  isComposing || keyCode === INPUT_METHOD_KEY_CODE;
