// A parent with many children keeps an index of where they are, but only while it is searched and they mostly keep still.
// It learns of their changes from the tables' marks, so setters do nothing more for it.
import type { Box } from '../../../common/geometry/box.js';
import type { ChildWatcher, GraphNode } from '../graph/graph-node.js';
import { naturalSizes } from '../graph/pieces.js';
import { parentOf } from '../graph/placement.js';
import { looks, poses } from '../graph/tables.js';
import { drawnChildren } from '../graph/tree.js';
import { misses, reachOf } from './reach.js';
import { SpatialHash } from './spatial-hash.js';

const FEWEST_CHILDREN = 256;
/** When more than this share of them have changed, the index is given up. */
const MOST_CHANGED = 1 / 16;
/** Building costs about as much as this many searches without it, so it waits for so many with little change between. */
const CALM_SEARCHES = 4;
const MAX_CALM_SEARCHES = 256;

/** Those that have been searched since they were last given up, by their parents' ids. They must not keep a stage alive. */
const watching = new Map<number, WeakRef<ChildIndex>>();
/** By id: a node's place in its parent's index. */
let ranks = new Int32Array(0);

class ChildIndex implements ChildWatcher {
  #hash: SpatialHash | undefined;
  /** In the order they are drawn in, with holes for those that have left. */
  #nodes: (GraphNode | undefined)[] = [];
  /** Those that may not be where the hash has them. */
  readonly #loose = new Set<number>();
  #changes = 0;
  #searches = 0;
  #patience = CALM_SEARCHES;
  #sizesEdition = 0;

  constructor(private readonly parent: GraphNode) {}

  added(child: GraphNode): void {
    if (this.#hash) this.#enrol(child, this.#nodes.length);
    this.changed(child.$id);
  }

  removed(child: GraphNode): void {
    this.changed(child.$id);
    if (this.#hash) this.#nodes[ranks[child.$id]] = undefined;
  }

  changed(id: number): void {
    if (this.#hash) this.#changes = this.#loose.add(ranks[id]).size;
    else this.#changes++;
    if (this.#changes > MOST_CHANGED * this.parent.$extras!.children!.length) this.giveUp();
  }

  giveUp(): void {
    if (!watching.delete(this.parent.$id)) return;
    // One that did not repay its building waits longer next time.
    if (this.#hash)
      this.#patience =
        this.#searches < 2 * CALM_SEARCHES ? Math.min(MAX_CALM_SEARCHES, 2 * this.#patience) : CALM_SEARCHES;
    this.#hash = undefined;
    this.#nodes = [];
    this.#loose.clear();
  }

  /** The children that may reach into a box, in the order they are drawn in. Nothing, if all must be looked at. */
  near(box: Box): GraphNode[] | undefined {
    if (this.#hash && this.#sizesEdition !== naturalSizes.edition) this.giveUp();
    if (!watching.has(this.parent.$id)) this.#watch();
    this.#searches++;
    if (!this.#hash) {
      this.#changes = 0;
      if (this.#searches <= this.#patience) return undefined;
      this.#build();
    }
    const found: number[] = [];
    const consider = (rank: number): void => {
      const node = this.#nodes[rank];
      if (node && !misses(node, box)) found.push(rank);
    };
    if (!this.#hash!.forEachNear(box, consider)) return undefined;
    this.#hash!.large.forEach(consider);
    this.#loose.forEach(consider);
    return found.sort((a, b) => a - b).flatMap((rank, i) => (rank === found[i - 1] ? [] : [this.#nodes[rank]!]));
  }

  #watch(): void {
    // Marks that were there already would be taken for new changes.
    noticeChanges(true);
    watching.set(this.parent.$id, new WeakRef(this));
    this.#searches = 0;
  }

  #enrol(child: GraphNode, rank: number): void {
    if (ranks.length <= child.$id) {
      const full = ranks;
      (ranks = new Int32Array(poses.marks.length)).set(full);
    }
    this.#nodes[(ranks[child.$id] = rank)] = child;
  }

  #build(): void {
    const children = drawnChildren(this.parent);
    const circles = new Float64Array(3 * children.length);
    for (let rank = 0; rank < children.length; rank++) {
      this.#enrol(children[rank], rank);
      const { left, top, right, bottom } = reachOf(children[rank]);
      circles[3 * rank] = (left + right) / 2;
      circles[3 * rank + 1] = (top + bottom) / 2;
      circles[3 * rank + 2] = Math.max(right - left, bottom - top) / 2;
    }
    this.#hash = new SpatialHash(circles);
    this.#sizesEdition = naturalSizes.edition;
    this.#searches = 0;
  }
}

/** Siblings' records tend to be side by side, so the last parent's index is kept at hand. */
const latest = { parent: -1, index: undefined as ChildIndex | undefined };

function noticeChange(id: number): boolean {
  const parent = parentOf(id);
  if (parent !== latest.parent) {
    latest.parent = parent;
    latest.index = watching.get(parent)?.deref();
  }
  if (latest.index && watching.has(parent)) latest.index.changed(id);
  return watching.size > 0;
}

/** Tells the indexes of the nodes that have been written. It must be called before a frame takes the marks off. */
export function noticeChanges(evenIfUnwatched = false): void {
  if (!watching.size && !evenIfUnwatched) return;
  for (const [parent, index] of watching) if (!index.deref()) watching.delete(parent);
  poses.takeNews(noticeChange);
  looks.takeNews(noticeChange);
  latest.parent = -1;
  latest.index = undefined;
}

/**
 * A parent's children in the order they are drawn in, less any that its index knows cannot reach into a box of its own
 * space. Call `noticeChanges` at the start of the search.
 */
export function childrenNear<Node extends GraphNode>(parent: Node, box: Box): readonly Node[] {
  const { $extras } = parent;
  if (!$extras?.children || $extras.children.length < FEWEST_CHILDREN) return drawnChildren(parent);
  const index = ($extras.index ??= new ChildIndex(parent)) as ChildIndex;
  return (index.near(box) as Node[] | undefined) ?? drawnChildren(parent);
}
