// What all actions on a node's own numbers share, be they its place, turn, scale, skew or opacity.
import { carry, type Carrier } from '../carrier.js';
import { requireSeconds } from '../time.js';
import { Action } from './action.js';
import { input, LINE, SPLINE, valueOf, type Curve } from './curves.js';
import { curveForm } from './forms.js';
import { Leaf, type ActionTarget } from './runners.js';

/** For each axis: the number at first, that plus what others have added since, and where the runner last left it. */
const [START, BASE, LEFT] = [0, 2, 4];

class ChannelRunner extends Leaf {
  /** An array of fractions holds them side by side, where each field would have a box of its own. */
  private readonly memory = [NaN, NaN, NaN, NaN, NaN, NaN];

  constructor(
    duration: number,
    private readonly target: ActionTarget,
    private readonly curve: Curve,
  ) {
    super(duration);
  }

  override begin(): void {
    const { memory, target, curve } = this;
    for (let axis = 0; axis < curve.axes; axis++) {
      const { value } = target.$readChannel(curve.channel + axis);
      memory[START + axis] = memory[BASE + axis] = memory[LEFT + axis] = value;
    }
  }

  protected show({ value: progress }: Carrier): void {
    const { memory, target, curve } = this;
    const { channel, axes, shape, numbers, isRelative, isReversed } = curve;
    for (let axis = 0; axis < axes; axis++) {
      const start = isRelative ? 0 : memory[START + axis];
      // Most moves are straight, which is quicker to work out than to ask about.
      let value = (isReversed ? -progress : progress) * (numbers[axis] - start);
      if (shape !== LINE) {
        input.progress = progress;
        input.axis = axis;
        input.start = start;
        input.up = target.$graph.yUp ? 1 : -1;
        value = valueOf(curve).value;
      }
      if (shape <= SPLINE) {
        const movedByOthers = target.$readChannel(channel + axis).value - memory[LEFT + axis];
        memory[BASE + axis] += movedByOthers;
        value += memory[BASE + axis];
      }
      memory[LEFT + axis] = target.$writeChannel(channel + axis, carry(value)).value;
    }
  }
}

type CurveOptions = Omit<Curve, 'isRelative' | 'isReversed'> & Partial<Curve>;

/** An action that takes numbers of a node along a curve. A relative one has a reverse, and any other only if it is given one. */
export function curveAction(name: string, duration: number, options: CurveOptions, opposite?: () => Action): Action {
  requireSeconds(`${name}'s duration`, duration);
  // Every runner reads this in every frame, which is quicker when all of them have one shape.
  const { shape, numbers, channel, axes, isRelative = false, isReversed = false } = options;
  const curve = { shape, numbers, channel, axes, isRelative, isReversed };
  if (isRelative) opposite = () => curveAction(name, duration, { ...curve, isReversed: !isReversed });
  return new Action(
    duration,
    ({ $target }) => new ChannelRunner(duration, $target, curve),
    opposite ?? name,
    curveForm(curve, duration),
  );
}
