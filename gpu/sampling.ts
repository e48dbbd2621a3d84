import { badValue } from '../common/errors.js';

export const WRAP_MODES = ['clamp', 'repeat', 'mirror'] as const;
const FILTER_MODES = ['linear', 'nearest'] as const;

export type WrapMode = (typeof WRAP_MODES)[number];
export type FilterMode = (typeof FILTER_MODES)[number];

/** One mode, or x then y. */
export type Wrap = WrapMode | `${WrapMode} ${WrapMode}`;
/** One mode, or min then mag. */
export type Filter = FilterMode | `${FilterMode} ${FilterMode}`;

export interface Sampling {
  readonly wrapX: WrapMode;
  readonly wrapY: WrapMode;
  readonly min: FilterMode;
  readonly mag: FilterMode;
}

function modesOf<T>(choices: readonly string[]): { expected: string; parse(value: unknown): T | undefined } {
  return {
    expected: `one or two of ${choices.join(', ')}`,
    parse(value) {
      const given = String(value)
        .trim()
        .toLowerCase()
        .split(/[\s,]+/);
      return given.length <= 2 && given.every((word) => choices.includes(word)) ? (given.join(' ') as T) : undefined;
    },
  };
}

export const wrapModes = modesOf<Wrap>(WRAP_MODES);
export const filterModes = modesOf<Filter>(FILTER_MODES);

function check<T>(name: string, modes: ReturnType<typeof modesOf<T>>, value: unknown): T | undefined {
  const parsed = value == null ? undefined : modes.parse(value);
  if (value != null && !parsed) throw badValue(name, value, modes);
  return parsed;
}

export const checkWrap = (value: unknown): Wrap | undefined => check('wrap', wrapModes, value);
export const checkFilter = (value: unknown): Filter | undefined => check('filter', filterModes, value);

const interned: Record<string, Record<string, Sampling>> = {};

/** The same words always give the same object, so painters compare by identity and a frame allocates nothing. */
export function samplingOf(wrap: Wrap, filter: Filter): Sampling {
  const byFilter = (interned[wrap] ??= {});
  if (!byFilter[filter]) {
    const [wrapX, wrapY = wrapX] = wrap.split(' ') as WrapMode[];
    const [min, mag = min] = filter.split(' ') as FilterMode[];
    byFilter[filter] = { wrapX, wrapY, min, mag };
  }
  return byFilter[filter];
}
