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
  /** The number's value when the action's turn came; 0 for a relative curve. */
  start = NaN;
  /** 1 or -1: the way that y goes up the screen. */
  up = -1;
}

/** The way that a number goes. It must read the input before it calls another curve. */
export type Curve = (input: CurveInput) => Carrier;

/** One of a node's numbers, or a pair of neighbours. */
export interface Channels {
  channel: number;
  axes: number;
}

export interface ChannelMotion extends Channels {
  /** Whether the curve is added to wherever others put the number meanwhile, or is the number itself. */
  adds: boolean;
  /** Whether the curve is measured from wherever the number starts. */
  isRelative?: boolean;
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
    for (let axis = 0; axis < motion.axes; axis++) {
      const { value } = target.$readChannel(motion.channel + axis);
      memory[START + axis] = memory[BASE + axis] = memory[LEFT + axis] = value;
    }
  }

  protected show({ value: progress }: Carrier): void {
    const { memory, target } = this;
    const { channel, axes, adds, isRelative, curve } = this.motion;
    input.up = target.$graph.yUp ? 1 : -1;
    for (let axis = 0; axis < axes; axis++) {
      input.progress = progress;
      input.axis = axis;
      input.start = isRelative ? 0 : memory[START + axis];
      let { value } = curve(input);
      if (adds) {
        const movedByOthers = target.$readChannel(channel + axis).value - memory[LEFT + axis];
        memory[BASE + axis] += movedByOthers;
        value += memory[BASE + axis];
      }
      memory[LEFT + axis] = target.$writeChannel(channel + axis, carry(value)).value;
    }
  }
}

/** An action that changes numbers of a node. With no `opposite`, it cannot be reversed. */
export function channelAction(name: string, duration: number, motion: ChannelMotion, opposite?: () => Action): Action {
  requireSeconds(`${name}'s duration`, duration);
  // Every runner reads this in every frame, which is quicker when all of them have one shape.
  const { channel, axes, adds, isRelative = false, curve } = motion;
  const uniform = { channel, axes, adds, isRelative, curve };
  return new Action(duration, ({ $target }) => new ChannelRunner(duration, $target, uniform), opposite ?? name);
}

/** Adds a curve to numbers of a node. It has no reverse, which suits a curve that depends on where it starts. */
export function offsetAction(name: string, duration: number, channels: Channels, curve: Curve): Action {
  return channelAction(name, duration, { ...channels, adds: true, curve });
}

/** Adds a curve that is the same wherever it starts, and so can be retraced. */
export function reversibleOffsetAction(name: string, duration: number, channels: Channels, curve: Curve): Action {
  const backwards: Curve = (input) => {
    input.progress = 1 - input.progress;
    const now = curve(input).value;
    input.progress = 1;
    const atEnd = curve(input).value;
    return carry(now - atEnd);
  };
  const opposite = (): Action => reversibleOffsetAction(name, duration, channels, backwards);
  return channelAction(name, duration, { ...channels, adds: true, isRelative: true, curve }, opposite);
}
