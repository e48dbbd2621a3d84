import type { Check } from './checks.js';

type Owner = Record<symbol, unknown> & { $changed(): void };

/** Declares a property that is checked when it is set, and then calls its owner's `$changed()`. `undefined` resets it. */
export function field<T>(fallback: T | undefined, check: Check<T>) {
  return (prototype: object, name: string): void => {
    const key = Symbol(name);
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Owner) {
        return this[key] ?? fallback;
      },
      set(this: Owner, value: unknown) {
        const checked = value == null ? undefined : check(value, name);
        if (checked === this[key]) return;
        this[key] = checked;
        this.$changed();
      },
    });
  };
}
