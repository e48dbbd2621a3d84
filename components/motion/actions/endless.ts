// Actions that do something every frame.
import { badValue } from '../../../common/errors.js';
import type { Bounds, Point, Size } from '../../../common/geometry/plane.js';
import { carry } from '../carrier.js';
import { requireSeconds } from '../time.js';
import { Action } from './action.js';
import type { ActionTarget } from './runners.js';

/** Calls back once a step, with the seconds since the last time. `start` gives that callback each time that its turn comes. */
export function everyFrame(
  name: string,
  start: (target: ActionTarget) => (seconds: number) => void,
  runsLast = false,
): Action {
  const createRunner: Action['$createRunner'] = ({ $target }) => {
    let before = 0;
    let callback: (seconds: number) => void;
    return {
      begin() {
        before = 0;
        callback = start($target);
      },
      seek({ value: time }) {
        const seconds = time - before;
        before = time;
        callback(seconds);
      },
      due: () => carry(Infinity),
      cancel() {},
      findSoloist: () => false,
    };
  };
  return new Action(Infinity, createRunner, name, undefined, runsLast);
}

export interface FollowOptions {
  /** The part of the world that the view stays inside. Absent: it goes anywhere. */
  bounds?: Bounds;
  /** Seconds in which the camera closes about two thirds of the gap. At 0 it is never behind. @default 0 */
  lag?: number;
}

interface Leader {
  /** Where its anchor is in the world. */
  $worldAnchor(): Point;
}

type CameraLike = ActionTarget & { $viewSize?: Size };

const AXES = [
  ['x', 'width'],
  ['y', 'height'],
] as const;

/** For the camera: keeps a node in the middle of the stage. Moves and shakes that run meanwhile add to that. */
export function follow(node: object, { bounds, lag = 0 }: FollowOptions = {}): Action {
  if (!(node as Partial<Leader> | undefined)?.$worldAnchor)
    throw badValue("follow's node", node, { expected: 'a node' });
  requireSeconds("follow's lag", lag);
  function start(camera: CameraLike): (seconds: number) => void {
    if (!camera.$actionShift)
      throw badValue('What runs follow', 'a node', { expected: 'stage.camera.run(follow(node))' });
    const { moved, shaken } = camera.$actionShift;
    const movedBefore = [...moved];
    return (seconds) => {
      const leader = (node as Leader).$worldAnchor();
      const share = lag ? 1 - Math.exp(-seconds / lag) : 1;
      AXES.forEach(([axis, side], i) => {
        const half = camera.$viewSize![side] / 2;
        // How far the middle of the view can go from the middle of the bounds.
        const play = bounds ? Math.max(0, bounds[side] / 2 - half / camera.scaleX) : Infinity;
        const middle = bounds ? bounds[axis] + bounds[side] / 2 : 0;
        // A move shifts what it aims at. A shake comes on top, so that it shows at the bounds too.
        const aim = Math.min(middle + play, Math.max(middle - play, leader[axis] + moved[i] - movedBefore[i]));
        const gap = aim - half + shaken[i] - camera[axis];
        // A camera at rest must not keep the stage drawing.
        if (Math.abs(gap) > 1e-3) camera[axis] += gap * share;
      });
    };
  }
  return everyFrame('follow', start, true);
}
