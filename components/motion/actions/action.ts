import { badValue, notFinite, TrifoldError } from '../../../common/errors.js';
import type { Carrier } from '../carrier.js';
import { mirrorImageOf, numberOfEasing, toEasingCurve, type Easing, type EasingCurve } from '../easing.js';
import { requireSeconds } from '../time.js';
import { easeForm, type Form } from './forms.js';
import { Leaf, type ActionTarget, type Playable, type RunContext } from './runners.js';
import { EaseRunner } from './time-runners.js';

/** Something that a node can do. It never changes, so any number of nodes can run it at once. */
export class Action {
  /** @internal `opposite` is the name of an action that has no reverse, or else makes that reverse. */
  constructor(
    /** Seconds; `Infinity` if it never ends. */
    readonly duration: number,
    /** @internal */
    readonly $createRunner: Playable['$createRunner'],
    private readonly $opposite: string | (() => Action),
    /** @internal Absent unless it is a function of time. */
    readonly $form?: Form,
    /** @internal Whether it runs after everything else in a frame. */
    readonly $runsLast = false,
  ) {
    Object.freeze(this);
  }

  /** The same thing backwards, easing included. An action that goes to a fixed value has no reverse, and throws. */
  reverse(): Action {
    if (typeof this.$opposite === 'function') return this.$opposite();
    const cure = 'It does not know where it will start from. Use a By action, or write out the way back.';
    throw new TrifoldError('unsupported', `${this.$opposite} cannot be reversed. ${cure}`);
  }

  /** @internal The same action with another reverse. */
  $withReverse(opposite: string | (() => Action)): Action {
    return new Action(this.duration, this.$createRunner, opposite, this.$form, this.$runsLast);
  }

  /** The same thing along a curve, such as `quint-out`. */
  ease(easing: Easing): Action {
    return this.$along(toEasingCurve(easing));
  }

  private $along(curve: EasingCurve): Action {
    const { duration } = this;
    if (duration === Infinity)
      throw new TrifoldError('unsupported', 'An endless action cannot be eased. Ease what it repeats.');
    return new Action(
      duration,
      (run) => {
        const runner = this.$createRunner(run, true);
        return runner instanceof Leaf && !runner.ease
          ? Object.assign(runner, { ease: curve })
          : new EaseRunner(runner, duration, curve);
      },
      () => this.reverse().$along(mirrorImageOf(curve)),
      easeForm(this.$form, numberOfEasing(curve)),
      this.$runsLast,
    );
  }
}

export function requireAction(action: Action): Action {
  if (action instanceof Action) return action;
  throw badValue('An action', typeof action === 'function' ? 'a function' : action, {
    // A bare moveBy or moveTo is the window's own, which gives nothing.
    expected: 'one such as Trifold.moveBy(1, 10, 0) or Trifold.call(fn)',
  });
}

/** Throws unless every value is a finite number. The keys name them. */
export function requireNumbers(action: string, values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isFinite(value)) notFinite(`${action}'s ${name}`, value);
  }
}

/** What an action with no parts does to one node. */
export interface LeafBehavior {
  /** Its turn has come. A repeat calls this again. */
  begin?(): void;
  show?(progress: Carrier): void;
  cancel?(): void;
}

class BehaviorRunner extends Leaf {
  constructor(
    duration: number,
    private readonly behavior: LeafBehavior,
  ) {
    super(duration);
  }

  override begin(): void {
    this.behavior.begin?.();
  }

  override cancel(): void {
    this.behavior.cancel?.();
  }

  protected show(progress: Carrier): void {
    this.behavior.show?.(progress);
  }
}

/** An action with no parts. With no `opposite`, it cannot be reversed. */
export function leaf(
  name: string,
  duration: number,
  behaviorOn: (target: ActionTarget, run: RunContext) => LeafBehavior,
  opposite?: () => Action,
  form?: Form,
): Action {
  requireSeconds(`${name}'s duration`, duration);
  return new Action(
    duration,
    (run) => new BehaviorRunner(duration, behaviorOn(run.$target, run)),
    opposite ?? name,
    form,
  );
}
