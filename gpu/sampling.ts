export const WRAP_MODES = ['clamp', 'repeat', 'mirror'] as const;
export const FILTER_MODES = ['linear', 'nearest'] as const;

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
