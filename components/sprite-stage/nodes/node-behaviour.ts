import { badValue, TrifoldError } from '../../../common/errors.js';
import { keyword, parseOrThrow } from '../../../common/parsing/values.js';
import { requireAction, type Action } from '../../motion/actions/action.js';
import { delay, repeatForever, sequence } from '../../motion/actions/composites.js';
import { everyFrame } from '../../motion/actions/endless.js';
import { call } from '../../motion/actions/instants.js';
import { Run } from '../../motion/actions/run.js';
import { Extras, HIT_AREAS, type HitArea } from '../graph/extras.js';
import type { World } from '../graph/world.js';
import { isTouchType, type StageEvent, type StageEventType } from '../input/stage-event.js';
import { NodeState, notFinite, NOWHERE } from './node-state.js';

export type StageListener = (event: StageEvent) => unknown;

export interface Listener {
  type: string;
  callback: StageListener;
  once: boolean;
}

export const destroyedError = (): TrifoldError =>
  new TrifoldError('bad-value', 'A destroyed node cannot be used again. Use remove() to keep one.');

/** What a node does, and what it answers to: its actions, schedules and listeners. */
export abstract class NodeBehaviour extends NodeState {
  /** @internal */
  $extras: Extras | undefined = undefined;

  get destroyed(): boolean {
    return this.$extras?.destroyed ?? false;
  }

  /** Nodes with a higher one are offered a touch first. Among equals, the topmost is. */
  get priority(): number {
    return this.$extras?.priority ?? 0;
  }

  set priority(value: number) {
    this.$more.priority = Number.isFinite(value) ? value : notFinite('priority', value);
  }

  /** It follows a touch that lands on it or on a descendant. */
  get draggable(): boolean {
    return this.$extras?.draggable ?? false;
  }

  set draggable(value: boolean) {
    this.$more.draggable = Boolean(value);
    this.$world?.enlist(this);
  }

  /** The CSS cursor over it. */
  get cursor(): string {
    return this.$extras?.cursor ?? '';
  }

  set cursor(value: string) {
    this.$more.cursor = value;
    this.$world?.enlist(this);
  }

  /** What counts as touching it: its `box`, only the `pixels` of its image that show, or `none`. */
  get hitArea(): HitArea {
    return this.$extras?.hitArea ?? 'box';
  }

  set hitArea(value: HitArea) {
    this.$more.hitArea = parseOrThrow(keyword(HIT_AREAS), 'hitArea', value);
    this.$drawingChanged();
  }

  /** Starts an action. It waits while the node is off the stage. */
  run(action: Action): Run {
    return this.$startAction(action);
  }

  /** Apart from `run`, which a subclass for a running hero may well replace. */
  private $startAction(action: Action): Run {
    if (this.destroyed) throw destroyedError();
    const run = new Run(this, requireAction(action));
    this.$more.runs = [...(this.$more.runs ?? []), run];
    this.$world?.startRun(run);
    return run;
  }

  /** Calls back every frame, or every `interval` seconds, with the seconds since the last time. */
  schedule(callback: (dt: number) => unknown, interval = 0): Run {
    if (typeof callback !== 'function') throw badValue("schedule's callback", callback, { expected: 'a function' });
    if (interval === 0) return this.$startAction(everyFrame('A schedule', (seconds) => callback(seconds)));
    return this.$startAction(
      repeatForever(
        sequence(
          delay(interval),
          call(() => callback(interval)),
        ),
      ),
    );
  }

  /** Stops its actions and schedules. */
  stopAll(): void {
    for (const run of this.$extras?.runs ?? []) run.stop();
  }

  addEventListener(
    type: StageEventType,
    callback: StageListener,
    { once = false, signal }: { once?: boolean; signal?: AbortSignal } = {},
  ): void {
    const listeners = this.$extras?.listeners ?? [];
    if (signal?.aborted || listeners.some((other) => other.type === type && other.callback === callback)) return;
    this.$more.listeners = [...listeners, { type, callback, once }];
    signal?.addEventListener('abort', () => this.removeEventListener(type, callback));
    this.$world?.enlist(this);
  }

  removeEventListener(type: StageEventType, callback: StageListener): void {
    this.$more.listeners = this.$more.listeners?.filter((other) => other.type !== type || other.callback !== callback);
  }

  /** @internal */
  get $world(): World | undefined {
    return this.$surroundings === NOWHERE ? undefined : (this.$surroundings as World);
  }

  /** @internal */
  get $more(): Extras {
    return (this.$extras ??= new Extras());
  }

  /** @internal */
  get $takesTouches(): boolean {
    return this.draggable || !!this.$extras?.listeners?.some(({ type }) => isTouchType(type));
  }

  abstract remove(): unknown;

  /** @internal */
  $hears(type: string): boolean {
    return !!this.$extras?.listeners?.some((listener) => listener.type === type);
  }

  /** @internal Calls its own listeners. One that throws does not stop the others. */
  $callListeners(event: StageEvent): void {
    const { $world } = this;
    for (const listener of this.$extras?.listeners ?? []) {
      if (listener.type !== event.type || !this.$extras!.listeners?.includes(listener)) continue;
      if (listener.once) this.removeEventListener(event.type as StageEventType, listener.callback);
      try {
        listener.callback.call(this, event);
      } catch (error) {
        if ($world) $world.report(error);
        else reportError(error);
      }
    }
  }

  /** @internal */
  $runChanged(run: Run): void {
    if (run.$stopped) this.$more.runs = this.$more.runs?.filter((other) => other !== run);
    else this.$world?.startRun(run);
  }
}
