import { badValue } from '../../../common/errors.js';
import type { Easing } from '../easing.js';
import { interpolator, type TweenValue } from '../interpolate.js';
import { leaf, type Action } from './action.js';
import { repeat, sequence } from './composites.js';

export interface TweenActionOptions {
  /** Absent: the node's values when the tween's turn comes. */
  from?: Record<string, TweenValue>;
  /** Its curve. @default 'linear' */
  ease?: Easing;
  /** How many more times it plays. `Infinity` is for ever. @default 0 */
  repeat?: number;
  /** Each time, it goes there and comes back. @default false */
  yoyo?: boolean;
}

/** Takes any of a node's properties, be they numbers, points or colours, to the values in `to`. */
export function tween(
  duration: number,
  to: Record<string, TweenValue>,
  { from, ease = 'linear', repeat: again = 0, yoyo = false }: TweenActionOptions = {},
): Action {
  if (!to || typeof to !== 'object') throw badValue("tween's values", to, { expected: 'an object such as { x: 100 }' });
  const [ends, starts] = structuredClone([{ ...to }, { ...from }]);
  const isReversible = Object.keys(ends).every((key) => key in starts);

  /** Every round plays between the values that the first one read. */
  function build(backwards: boolean): Action {
    const settersOf = new WeakMap<object, ((progress: number) => void)[]>();
    const read = leaf('tween', 0, (target) => ({
      begin: () =>
        settersOf.set(
          target,
          Object.keys(ends).map((key) => interpolator(target, key, starts[key] ?? target[key as never], ends[key])),
        ),
    }));
    const pass = (isReturn: boolean): Action =>
      leaf(
        'tween',
        duration,
        (target) => {
          let setters: ((progress: number) => void)[];
          return {
            begin: () => (setters = settersOf.get(target)!),
            show({ value: progress }) {
              for (const set of setters) set(isReturn ? 1 - progress : progress);
            },
          };
        },
        () => pass(!isReturn),
      );
    const there = pass(false).ease(ease);
    const round = yoyo ? sequence(there, there.reverse()) : backwards ? there.reverse() : there;
    return sequence(read, repeat(round, again + 1)).$withReverse(
      isReversible || yoyo ? () => build(!backwards) : 'A tween with no "from"',
    );
  }
  return build(false);
}
