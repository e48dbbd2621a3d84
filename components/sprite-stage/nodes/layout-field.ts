import { notFinite } from '../../../common/errors.js';

type Shaped = Record<string | symbol, unknown> & { $sizeChanged(): void };

/** Declares a property of a node whose pieces must be cut again when it changes. */
export function layoutField<T>(fallback: T, check: (value: T, name: string) => T) {
  return (prototype: object, name: string): void => {
    const key = Symbol(name);
    Object.defineProperty(prototype, name, {
      get(this: Shaped) {
        return this[key] ?? fallback;
      },
      set(this: Shaped, value: T) {
        const checked = value == null ? undefined : check(value, name);
        if (checked === this[key]) return;
        this[key] = checked;
        this.$sizeChanged();
      },
    });
  };
}

export const numberField = (fallback: number | undefined): ReturnType<typeof layoutField> =>
  layoutField(fallback, (value, name) => (Number.isFinite(Number(value)) ? Number(value) : notFinite(name, value)));
