import type { Size } from '../../../common/geometry/plane.js';
import * as R from '../../../gpu/sprites/records.js';
import { setFlag } from '../graph/node-fields.js';
import { setClipping } from '../nodes/attachments.js';
import type { StageNode } from '../nodes/node.js';

/** Poses the holder of a scene. `away` is 0 when it is in place, -1 when it has gone, and 1 before it has come. */
type Transition = (holder: StageNode, away: number, stage: Size) => void;

/** Each scene has half of the time, so that the two are never seen through each other. */
const presence = (away: number): number => Math.max(0, 1 - 2 * Math.abs(away));

/** A scene can hold more than the stage shows, and the rest must not slide in over the other scene. */
function cutToStage(holder: StageNode, stage: Size | undefined): void {
  Object.assign(holder, { anchorX: 0, anchorY: 0, width: stage?.width, height: stage?.height, hitArea: 'none' });
  setFlag(holder, R.FIXED_CLIP, true);
  setClipping(holder, !!stage);
}

const slide =
  (right: number, down: number): Transition =>
  (holder, away, { width, height }) => {
    holder.x = -right * away * width;
    holder.y = (holder.$graph.yUp ? down : -down) * away * height;
    cutToStage(holder, away === 0 ? undefined : { width, height });
  };

export type TransitionName = 'none' | 'fade' | 'zoom' | 'slide' | `slide-${'left' | 'right' | 'up' | 'down'}`;

export const TRANSITIONS: Record<TransitionName, Transition> = {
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
