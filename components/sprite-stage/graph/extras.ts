import type { Filter, Wrap } from '../../../gpu/sampling.js';
import type { Run } from '../../motion/actions/run.js';
import type { Listener } from '../nodes/node-behaviour.js';
import type { StageNode } from '../nodes/node.js';

export const HIT_AREAS = ['box', 'pixels', 'none'] as const;
export type HitArea = (typeof HIT_AREAS)[number];

/** What most nodes never have, kept apart so that they stay small. */
export class Extras {
  children: StageNode[] | undefined = undefined;
  /** Loops that are going over `children`. */
  visitors = 0;
  /** The highest `z` among its children, or more; and whether any has had one but 0. */
  topZ = 0;
  sorts = false;
  /** The free entries that follow its children in the draw order. */
  spareStart = 0;
  spareEnd = 0;
  name = '';
  z = 0;
  wrap: Wrap | undefined = undefined;
  filter: Filter | undefined = undefined;
  destroyed = false;
  /** These two are replaced, never changed, so a loop over one is safe. */
  runs: readonly Run[] | undefined = undefined;
  listeners: readonly Listener[] | undefined = undefined;
  priority = 0;
  draggable = false;
  cursor = '';
  hitArea: HitArea = 'box';
  /** The tag that it belongs to. */
  element: HTMLElement | undefined = undefined;

  /** `children`, to be changed. A loop that is going over them keeps the array as it was. */
  ownChildren(): StageNode[] {
    if (this.visitors) this.children = this.children!.slice();
    this.visitors = 0;
    return (this.children ??= []);
  }
}
