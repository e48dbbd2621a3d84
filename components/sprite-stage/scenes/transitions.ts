import { TrifoldError } from '../../../common/errors.js';
import type { Size } from '../../../common/geometry/plane.js';
import { keyword, parseOrThrow, seconds } from '../../../common/parsing/values.js';
import * as R from '../../../gpu/sprites/records.js';
import { requireAction, type Action } from '../../motion/actions/action.js';
import { delay } from '../../motion/actions/composites.js';
import { Run } from '../../motion/actions/run.js';
import { carry } from '../../motion/carrier.js';
import { toEasingCurve } from '../../motion/easing.js';
import type { Graph } from '../graph/graph-node.js';
import { setFlag } from '../graph/node-fields.js';
import { setClipping } from '../nodes/attachments.js';
import type { StageNode } from '../nodes/node.js';

/** Poses the holder of a scene. `away` is 0 when it is in place, -1 when it has gone, and 1 before it has come. */
type Pose = (holder: StageNode, away: number, stage: Size) => void;

/** Each scene has half of the time, so that the two are never seen through each other. */
const presence = (away: number): number => Math.max(0, 1 - 2 * Math.abs(away));

/** A scene can hold more than the stage shows, and the rest must not slide in over the other scene. */
function cutToStage(holder: StageNode, stage: Size | undefined): void {
  Object.assign(holder, { anchorX: 0, anchorY: 0, width: stage?.width, height: stage?.height, hitArea: 'none' });
  setFlag(holder, R.FIXED_CLIP, true);
  setClipping(holder, !!stage);
}

const slide =
  (right: number, down: number): Pose =>
  (holder, away, { width, height }) => {
    holder.x = -right * away * width;
    holder.y = (holder.$graph.yUp ? down : -down) * away * height;
    cutToStage(holder, away === 0 ? undefined : { width, height });
  };

export type TransitionName = 'none' | 'fade' | 'zoom' | 'slide' | `slide-${'left' | 'right' | 'up' | 'down'}`;

const POSES: Record<TransitionName, Pose> = {
  none() {},
  fade(holder, away) {
    holder.opacity = presence(away);
  },
  zoom(holder, away, { width, height }) {
    const scale = 3 ** -away;
    // Round the middle of the stage.
    Object.assign(holder, {
      scale,
      x: ((1 - scale) * width) / 2,
      y: ((1 - scale) * height) / 2,
      opacity: presence(away),
    });
  },
  slide: slide(-1, 0),
  'slide-left': slide(-1, 0),
  'slide-right': slide(1, 0),
  'slide-up': slide(0, -1),
  'slide-down': slide(0, 1),
};

export const transitionName = keyword(Object.keys(POSES) as TransitionName[]);

/** A transition of a page's own. Each action runs on a group round its scene, which is at 0, 0 at first. */
export interface TransitionActions {
  /** For the scene that comes, which is on top. */
  enter?: Action | undefined;
  /** For the scene that goes. */
  leave?: Action | undefined;
}

export interface TransitionOptions {
  /** `none`, `fade`, `zoom`, `slide`, or `slide-` with `left`, `right`, `up` or `down`. @default 'none' */
  transition?: TransitionName | undefined;
  /** Seconds. @default 0.5 */
  duration?: number | undefined;
}

export type TransitionChoice = TransitionName | TransitionOptions | TransitionActions;

interface Transition {
  duration: number;
  /** Gives a function that shows it from 0 to 1 of the way. */
  start(oldHolder: StageNode | undefined, newHolder: StageNode | undefined, graph: Graph): (progress: number) => void;
}

function namedTransition(options: TransitionOptions): Transition {
  const name = parseOrThrow(transitionName, 'transition', options.transition ?? 'none');
  const ease = toEasingCurve('cubic-in-out');
  return {
    duration: name === 'none' ? 0 : parseOrThrow(seconds, 'duration', options.duration ?? 0.5),
    start: (oldHolder, newHolder, graph) => (progress) => {
      const eased = ease(carry(progress)).value;
      if (oldHolder) POSES[name](oldHolder, -eased, graph.size);
      if (newHolder) POSES[name](newHolder, 1 - eased, graph.size);
    },
  };
}

const AT_REST = { x: 0, y: 0, rotation: 0, scale: 1, skewX: 0, skewY: 0, opacity: 1, visible: true };

/** The actions are stepped here and not by the stage, whose clock a game may have paused. */
function actionTransition({ leave = delay(0), enter = delay(0) }: TransitionActions): Transition {
  const duration = Math.max(requireAction(leave).duration, requireAction(enter).duration);
  if (duration === Infinity) throw new TrifoldError('bad-value', "A transition's actions must come to an end.");
  return {
    duration,
    start(oldHolder, newHolder, graph) {
      const runs = [oldHolder && new Run(oldHolder, leave), newHolder && new Run(newHolder, enter)];
      let shown = 0;
      return (progress) => {
        for (const run of runs) {
          try {
            if (run && !run.$stopped) run.$step((progress - shown) * duration);
          } catch (error) {
            run!.stop();
            graph.report(error);
          }
        }
        shown = progress;
        if (progress === 1 && newHolder) Object.assign(newHolder, AT_REST);
      };
    },
  };
}

export function readTransition(how: TransitionChoice): Transition {
  if (typeof how === 'string') return namedTransition({ transition: how });
  const { enter, leave } = how as TransitionActions;
  return (enter ?? leave) ? actionTransition({ enter, leave }) : namedTransition(how as TransitionOptions);
}
