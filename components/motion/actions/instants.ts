// Actions that take no time.
import { badValue } from '../../../common/errors.js';
import { leaf, requireNumbers, type Action } from './action.js';
import { INSTANT_FORM } from './forms.js';
import type { ActionTarget } from './runners.js';

function instant(name: string, act: (target: ActionTarget) => unknown, opposite?: () => Action): Action {
  return leaf(
    name,
    0,
    (target, run) => {
      let isDone = false;
      return {
        begin: () => (isDone = false),
        show() {
          // An easing can pass this point more than once.
          if (isDone) return;
          isDone = true;
          run.$isCallingBack = true;
          try {
            act(target);
          } finally {
            run.$isCallingBack = false;
          }
        },
      };
    },
    opposite,
    INSTANT_FORM,
  );
}

/** Calls back with the node. */
export function call<Node>(callback: (node: Node) => unknown): Action {
  if (typeof callback !== 'function') throw badValue("call's argument", callback, { expected: 'a function' });
  return instant(
    'call',
    (target) => callback(target as Node),
    () => call(callback),
  );
}

/** Puts it at a place at once. */
export function place(x: number, y: number): Action {
  requireNumbers('place', { x, y });
  return instant('place', (target) => Object.assign(target, { x, y }));
}

/** Makes it visible at once, unless it has been killed. */
export const show = (): Action => instant('show', (target) => (target.visible = target.alive), hide);
/** Makes it invisible at once. */
export const hide = (): Action => instant('hide', (target) => (target.visible = false), show);

/** Sets `flipX` or `flipY`; or with no value, toggles it. */
export function flip(axis: 'x' | 'y' = 'x', flipped?: boolean): Action {
  if (axis !== 'x' && axis !== 'y') throw badValue("flip's axis", axis, { expected: '"x" or "y"' });
  const key = axis === 'x' ? 'flipX' : 'flipY';
  return instant(
    'flip',
    (target) => (target[key] = flipped ?? !target[key]),
    () => flip(axis, flipped === undefined ? undefined : !flipped),
  );
}

/** Takes the node off its parent, as `remove()` does. */
export const removeSelf = (): Action => instant('removeSelf', (target) => target.remove(), removeSelf);

/** Destroys the node, as `destroy()` does. */
export const destroySelf = (): Action => instant('destroySelf', (target) => target.destroy(), destroySelf);
