import { badValue, TrifoldError } from '../../../common/errors.js';
import { leaf, type Action, type LeafBehavior } from './action.js';
import type { ActionTarget } from './runners.js';

/** One play of a page's own action on one node. */
export interface ActionPlay {
  /** Shows it from 0 to 1 of the way, and exactly 1 at its end. An easing can go back, or beyond either end. */
  update(progress: number): void;
  /** Its run has been stopped part-way. */
  cancel?(): void;
}

/**
 * An action of the page's own, which combines and eases as any other. `start` is called with the node each time that
 * its turn comes. `reverse` makes the same action backwards; without that it has no reverse.
 */
export function customAction<Node>(
  duration: number,
  start: (node: Node) => ActionPlay,
  reverse?: () => Action,
): Action {
  if (typeof start !== 'function') throw badValue("customAction's start", start, { expected: 'a function' });
  const behaviorOn = (target: ActionTarget): LeafBehavior => {
    let play: ActionPlay | undefined;
    let isOver = false;
    return {
      begin() {
        isOver = false;
        play = start(target as Node);
        if (typeof play?.update !== 'function') {
          throw new TrifoldError(
            'bad-value',
            "customAction's start must return an object with an update(progress) method.",
          );
        }
      },
      show({ value: progress }) {
        isOver = progress === 1;
        play!.update(progress);
      },
      cancel() {
        if (!isOver) play?.cancel?.();
      },
    };
  };
  return leaf('customAction', duration, behaviorOn, reverse);
}
