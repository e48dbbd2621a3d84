import { Action, leaf, requireNumbers, type LeafBehavior } from './action.js';
import type { ActionTarget } from './runners.js';

/** Two waves for each axis, in radians a second. They share no period, so the path never looks like a pattern. */
const WAVES = [
  ['x', 71, 113],
  ['y', 89, 59],
] as const;

function shaking(target: ActionTarget, duration: number, amount: number): LeafBehavior {
  // For each axis: where the node would be with no shake, and where the shake last left it.
  const rest = [0, 0];
  const left = [0, 0];
  const showAt = (progress: number): void => {
    const time = progress * duration;
    const strength = amount * Math.max(0, 1 - Math.abs(progress));
    WAVES.forEach(([axis, slow, fast], i) => {
      const before = target[axis];
      rest[i] += before - left[i];
      target[axis] = rest[i] + strength * (0.6 * Math.sin(slow * time) + 0.4 * Math.sin(fast * time));
      left[i] = target[axis];
      if (target.$actionShift) target.$actionShift.shaken[i] += left[i] - before;
    });
  };
  let isOver = true;
  return {
    begin: () => WAVES.forEach(([axis], i) => (rest[i] = left[i] = target[axis])),
    show({ value: progress }) {
      isOver = progress === 1;
      showAt(progress);
    },
    cancel: () => isOver || showAt(1),
  };
}

/** Shakes it by up to `amount`, less and less. It ends where it would have been, even if it is stopped. */
export function shake(duration: number, amount = 8): Action {
  requireNumbers('shake', { amount });
  const { $createRunner } = leaf('shake', duration, (target) => shaking(target, duration, amount));
  // It goes last, so that it shows on a node that the page places in each frame.
  return new Action(duration, $createRunner, () => shake(duration, amount), undefined, true);
}
