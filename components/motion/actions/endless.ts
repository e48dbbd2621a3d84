// Actions that do something every frame.
import { badValue } from '../../../common/errors.js';
import type { Bounds, Point, Size } from '../../../common/geometry/plane.js';
import { carry } from '../carrier.js';
import { requireSeconds } from '../time.js';
import { Action } from './action.js';
import type { ActionTarget } from './runners.js';

/** Calls back once a step, with the seconds since the last time. */
export function everyFrame(
  name: string,
  callback: (seconds: number, target: ActionTarget) => void,
  runsLast = false,
): Action {
  const createRunner: Action['$createRunner'] = ({ $target }) => {
    let before = 0;
    return {
      begin: () => (before = 0),
      seek({ value: time }) {
        const seconds = time - before;
        before = time;
        callback(seconds, $target);
      },
      due: () => carry(Infinity),
      cancel() {},
    };
  };
  return new Action(Infinity, createRunner, name, runsLast);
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

/** For the camera: keeps a node in the middle of the stage. */
export function follow(node: object, { bounds, lag = 0 }: FollowOptions = {}): Action {
  if (!(node as Partial<Leader> | undefined)?.$worldAnchor)
    throw badValue("follow's node", node, { expected: 'a node' });
  requireSeconds("follow's lag", lag);
  return everyFrame(
    'follow',
    (seconds, camera: CameraLike) => {
      if (!camera.$viewSize)
        throw badValue('What runs follow', 'a node', { expected: 'stage.camera.run(follow(node))' });
      const leader = (node as Leader).$worldAnchor();
      const share = lag ? 1 - Math.exp(-seconds / lag) : 1;
      for (const [axis, side] of [
        ['x', 'width'],
        ['y', 'height'],
      ] as const) {
        const half = camera.$viewSize[side] / 2;
        // How far the middle of the view can go from the middle of the bounds.
        const play = bounds ? Math.max(0, bounds[side] / 2 - half / camera.scaleX) : Infinity;
        const middle = bounds ? bounds[axis] + bounds[side] / 2 : 0;
        const gap = Math.min(middle + play, Math.max(middle - play, leader[axis])) - half - camera[axis];
        // A camera at rest must not keep the stage drawing.
        if (Math.abs(gap) > 1e-3) camera[axis] += gap * share;
      }
    },
    true,
  );
}
