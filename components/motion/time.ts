import { badValue } from '../../common/errors.js';

/** Sixty steps of 1/60 s must reach a cue at 1 s, whatever the rounding. */
export const TIME_TOLERANCE_S = 1e-9;

export function requireSeconds(name: string, value: number): number {
  if (value >= 0 && Number.isFinite(value)) return value;
  throw badValue(name, value, { expected: 'a finite number, 0 or more' });
}
