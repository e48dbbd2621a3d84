// A node's actions and schedules.
import { TrifoldError, badValue } from '../../../common/errors.js';
import { requireAction, type Action } from '../../motion/actions/action.js';
import { delay, repeatForever, sequence } from '../../motion/actions/composites.js';
import { everyFrame } from '../../motion/actions/endless.js';
import { call } from '../../motion/actions/instants.js';
import { Run, type RunTarget } from '../../motion/actions/run.js';
import { extrasOf, type GraphNode } from './graph-node.js';

export const destroyedError = (): TrifoldError =>
  new TrifoldError('bad-value', 'A destroyed node cannot be used again. Use remove() to keep one.');

export interface RunOptions {
  /** A node runs one action on each named track. The same action goes on as it is, and another replaces it. */
  track?: string | undefined;
}

const tracks = new WeakMap<Run, string>();

export function startRun(node: GraphNode & RunTarget, action: Action, track?: string): Run {
  const extras = extrasOf(node);
  if (extras.destroyed) throw destroyedError();
  requireAction(action);
  const present = track === undefined ? undefined : extras.runs?.find((run) => tracks.get(run) === track);
  if (present?.action === action) return present;
  present?.stop();
  const run = new Run(node, action);
  if (track !== undefined) tracks.set(run, track);
  extras.runs = [...(extras.runs ?? []), run];
  node.$graph.startRun(run);
  return run;
}

export function stopRuns({ $extras }: GraphNode): void {
  for (const run of $extras?.runs ?? []) run.stop();
}

export function stopFiniteRuns({ $extras }: GraphNode): void {
  for (const run of $extras?.runs ?? []) if (run.action.duration < Infinity) run.stop();
}

/** A run of the node's has ended, or wants frames again. */
export function runChanged(node: GraphNode, run: Run): void {
  const extras = extrasOf(node);
  if (run.$stopped) extras.runs = extras.runs?.filter((other) => other !== run);
  else node.$graph.startRun(run);
}

/** The action behind `schedule()`. */
export function scheduled(callback: (dt: number) => unknown, interval: number): Action {
  if (typeof callback !== 'function') throw badValue("schedule's callback", callback, { expected: 'a function' });
  if (interval === 0) return everyFrame('A schedule', () => callback);
  const tick = call(() => callback(interval));
  return repeatForever(sequence(delay(interval), tick));
}
