// What all actions on a node's own numbers share, be they its place, turn, scale, skew or opacity.
import { carry, type Carrier } from '../carrier.js';
import { requireSeconds } from '../time.js';
import { Action } from './action.js';
import { Leaf, type ActionTarget } from './runners.js';

/** The numbers that a node has. A channel is an index into this. An action works on one, or on a pair. */
export const CHANNELS = ['x', 'y', 'rotation', 'opacity', 'scaleX', 'scaleY', 'skewX', 'skewY'] as const;

/** What a curve is asked about. One object serves every call, for the reason that there is a `Carrier`. */
class CurveInput {
  progress = NaN;
  /** 0 for the first of a pair, such as x, and 1 for the second. */
  axis = 0;
  /** The number's value when the action's turn came. */
  start = NaN;
  /** 1 or -1: the way that y goes up the screen. */
  up = -1;
}

/** The way that a number goes. It must read the input before it calls another curve. */
export type Curve = (input: CurveInput) => Carrier;

export interface ChannelMotion {
  channel: number;
  axes: number;
  /** Whether the curve is added to wherever others put the number meanwhile, or is the number itself. */
  adds: boolean;
  curve: Curve;
}

const input = new CurveInput();
/** For each axis: the number at first, that plus what others have added since, and where the runner last left it. */
const [START, BASE, LEFT] = [0, 2, 4];

class ChannelRunner extends Leaf {
  /** An array of fractions holds them side by side, where each field would have a box of its own. */
  private readonly memory = [NaN, NaN, NaN, NaN, NaN, NaN];

  constructor(
    duration: number,
    private readonly target: ActionTarget,
    private readonly motion: ChannelMotion,
  ) {
    super(duration);
  }

  override begin(): void {
    const { memory, target, motion } = this;
    for (let axis = 0; axis < motion.axes; axis++)
      memory[START + axis] =
        memory[BASE + axis] =
        memory[LEFT + axis] =
          target.$readChannel(motion.channel + axis).value;
  }

  protected show({ value: progress }: Carrier): void {
    const { memory, target } = this;
    const { channel, axes, adds, curve } = this.motion;
    input.up = target.$surroundings.yUp ? 1 : -1;
    for (let axis = 0; axis < axes; axis++) {
      input.progress = progress;
      input.axis = axis;
      input.start = memory[START + axis];
      let { value } = curve(input);
      if (adds) value += memory[BASE + axis] += target.$readChannel(channel + axis).value - memory[LEFT + axis];
      memory[LEFT + axis] = target.$writeChannel(channel + axis, carry(value)).value;
    }
  }
}

/** An action that steers numbers of a node. With no `opposite`, it cannot be reversed. */
export function channelAction(name: string, duration: number, motion: ChannelMotion, opposite?: () => Action): Action {
  requireSeconds(`${name}'s duration`, duration);
  return new Action(duration, ({ $target }) => new ChannelRunner(duration, $target, motion), opposite ?? name);
}

/** Adds a curve to numbers of a node. Unless its name ends in `To`, it can be retraced. */
export function shift(name: string, duration: number, channel: number, axes: number, curve: Curve): Action {
  const backwards: Curve = (now) => {
    now.progress = 1 - now.progress;
    const { value } = curve(now);
    now.progress = 1;
    return carry(value - curve(now).value);
  };
  const opposite = name.endsWith('To') ? undefined : () => shift(name, duration, channel, axes, backwards);
  return channelAction(name, duration, { channel, axes, adds: true, curve }, opposite);
}
