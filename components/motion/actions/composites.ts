import { badValue } from '../../../common/errors.js';
import type { Easing } from '../easing.js';
import { Action, leaf, requireAction, type LeafBehavior } from './action.js';
import { delayForm, groupForm, repeatForm, speedForm, type Form } from './forms.js';
import { skipRounds } from './net-change.js';
import { MAX_REWINDABLE_TIMES, RepeatRunner, SequenceRunner, SpawnRunner, startTimes } from './runners.js';
import { SpeedRunner } from './time-runners.js';

const MAX_TIMES = 1_000_000;
const DOES_NOTHING: LeafBehavior = {};

type Actions = (Action | readonly Action[])[];

const partsOf = (actions: Actions): Action[] =>
  actions.flat().length ? actions.flat().map(requireAction) : [delay(0)];

const formOf = (action: Action): Form | undefined => action.$form;
const runsLast = (action: Action): boolean => action.$runsLast;

/** Does nothing, for so long. */
export const delay = (duration: number): Action =>
  leaf(
    'delay',
    duration,
    () => DOES_NOTHING,
    () => delay(duration),
    delayForm(duration),
  );

/** Plays actions one after another. */
export function sequence(...actions: Actions): Action {
  const parts = partsOf(actions);
  const starts = startTimes(parts);
  const duration = starts.at(-1)! + parts.at(-1)!.duration;
  return new Action(
    duration,
    (run, rewinds) => new SequenceRunner(run, parts, starts, rewinds),
    duration === Infinity ? 'An endless sequence' : () => sequence(parts.map(reverse).reverse()),
    groupForm('sequence', parts.map(formOf), duration),
    parts.some(runsLast),
  );
}

/** Plays actions all at once. It lasts as long as the longest. */
export function spawn(...actions: Actions): Action {
  const parts = partsOf(actions);
  const duration = parts.reduce((longest, part) => Math.max(longest, part.duration), 0);
  // Backwards, the parts that ended early start late.
  const backwards = (part: Action): Action =>
    part.duration < duration ? sequence(delay(duration - part.duration), part.reverse()) : part.reverse();
  const isLopsided = duration === Infinity && parts.some((part) => part.duration < duration);
  const form = groupForm('spawn', parts.map(formOf), duration);
  const areIndependent = !!form && !form.hasInstants;
  return new Action(
    duration,
    (run, rewinds) => new SpawnRunner(run, parts, duration, rewinds, areIndependent),
    isLopsided ? 'An endless spawn' : () => spawn(parts.map(backwards).reverse()),
    form,
    parts.some(runsLast),
  );
}

/** Plays an action so many times. */
export function repeat(action: Action, times: number): Action {
  requireAction(action);
  if (times !== Infinity && !(Number.isInteger(times) && times >= 0 && times <= MAX_TIMES)) {
    throw badValue("repeat's count", times, { expected: `a whole number up to ${MAX_TIMES}, or repeatForever` });
  }
  if (times === 0) return delay(0);
  if (action.duration === Infinity) return action;
  const { $form } = action;
  const skip = $form && !$form.hasInstants ? skipRounds.bind(undefined, $form) : undefined;
  return new Action(
    times === Infinity ? times : times * action.duration,
    (run, rewinds) =>
      rewinds && times <= MAX_REWINDABLE_TIMES
        ? sequence(Array(times).fill(action)).$createRunner(run, true)
        : new RepeatRunner(run, action, times, skip),
    () => repeat(action.reverse(), times),
    repeatForm(action.$form, times),
    action.$runsLast,
  );
}

/** Plays an action without end. One that takes no time is played once a frame. */
export const repeatForever = (action: Action): Action => repeat(action, Infinity);

/** Plays an action `factor` times as fast. */
export function speed(action: Action, factor: number): Action {
  if (!(Number.isFinite(factor) && factor > 0))
    throw badValue("speed's factor", factor, { expected: 'a number above 0' });
  return new Action(
    requireAction(action).duration / factor,
    (run, rewinds) => new SpeedRunner(action.$createRunner(run, rewinds), factor),
    () => speed(action.reverse(), factor),
    speedForm(action.$form, factor),
    action.$runsLast,
  );
}

/** The same as `action.ease(easing)`. */
export const ease = (action: Action, easing: Easing): Action => requireAction(action).ease(easing);

/** The same as `action.reverse()`. */
export const reverse = (action: Action): Action => requireAction(action).reverse();
