// What all actions on a node's own numbers share, be they its place, turn, scale, skew or opacity.
import { carry, type Carrier } from '../carrier.js';
import { requireSeconds } from '../time.js';
import { Action } from './action.js';
import { Leaf, type ActionTarget } from './runners.js';

/** The numbers that a node has. A channel is an index into this. An action works on one, or on a pair. */
export const CHANNELS = ['x', 'y', 'rotation', 'opacity', 'scaleX', 'scaleY', 'skewX', 'skewY'] as const;

/** What a course is asked about. One object serves every call, for the reason that there is a `Carrier`. */
class Moment {
  progress = NaN;
  /** 0 for the first of a pair, such as x, and 1 for the second. */
  axis = 0;
  /** The number's value when the action's turn came. */
  start = NaN;
  /** 1 or -1: the way that y goes up the screen. */
  up = -1;
}

/** The way that a number goes. It must read the moment before it calls another course. */
export type Course = (moment: Moment) => Carrier;

export interface Steering {
  channel: number;
  axes: number;
  /** Whether the course is added to wherever others put the number meanwhile, or is the number itself. */
  adds: boolean;
  course: Course;
}

const moment = new Moment();
/** For each axis: the number at first, that plus what others have added since, and where the runner last left it. */
const [START, BASE, LEFT] = [0, 2, 4];

class ChannelRunner extends Leaf {
  /** An array of fractions holds them side by side, where each field would have a box of its own. */
  private readonly memory = [NaN, NaN, NaN, NaN, NaN, NaN];

  constructor(
    duration: number,
    private readonly target: ActionTarget,
    private readonly steering: Steering,
  ) {
    super(duration);
  }

  override begin(): void {
    const { memory, target, steering } = this;
    for (let axis = 0; axis < steering.axes; axis++)
      memory[START + axis] =
        memory[BASE + axis] =
        memory[LEFT + axis] =
          target.$readChannel(steering.channel + axis).value;
  }

  protected show({ value: progress }: Carrier): void {
    const { memory, target } = this;
    const { channel, axes, adds, course } = this.steering;
    moment.up = target.$surroundings.yUp ? 1 : -1;
    for (let axis = 0; axis < axes; axis++) {
      moment.progress = progress;
      moment.axis = axis;
      moment.start = memory[START + axis];
      let { value } = course(moment);
      if (adds) value += memory[BASE + axis] += target.$readChannel(channel + axis).value - memory[LEFT + axis];
      memory[LEFT + axis] = target.$writeChannel(channel + axis, carry(value)).value;
    }
  }
}

/** An action that steers numbers of a node. With no `opposite`, it cannot be reversed. */
export function steer(name: string, duration: number, steering: Steering, opposite?: () => Action): Action {
  requireSeconds(`${name}'s duration`, duration);
  return new Action(duration, ({ $target }) => new ChannelRunner(duration, $target, steering), opposite ?? name);
}

/** Adds a course to numbers of a node. Unless its name ends in `To`, it can be retraced. */
export function shift(name: string, duration: number, channel: number, axes: number, course: Course): Action {
  const backwards: Course = (now) => {
    now.progress = 1 - now.progress;
    const { value } = course(now);
    now.progress = 1;
    return carry(value - course(now).value);
  };
  const opposite = name.endsWith('To') ? undefined : () => shift(name, duration, channel, axes, backwards);
  return steer(name, duration, { channel, axes, adds: true, course }, opposite);
}
