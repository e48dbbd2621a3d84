import type { Point, Size } from '../../../common/geometry/plane.js';
import type { ChangeCount } from '../../../gpu/sprites/commands.js';
import type { Run } from '../../motion/actions/run.js';
import { graphChanges, type Graph, type GraphNode } from './graph-node.js';
import { pauseOffloads } from './offloads.js';

let latestEdition = 0;

/**
 * Stands between some nodes and their stage, and counts their changes as it passes them on. Every write tells a node's
 * graph already, so the nodes outside such a subtree pay nothing for it.
 */
export class SubtreeWatch implements Graph, ChangeCount {
  /** No two watches share one. */
  edition = ++latestEdition;
  /** Or it would not hear of the next change. */
  readonly stale = false;
  readonly main: Graph;

  constructor(readonly outer: Graph) {
    this.main = outer.main;
  }

  get stage(): Graph['stage'] {
    return this.main.stage;
  }

  get size(): Size {
    return this.main.size;
  }

  get yUp(): boolean {
    return this.main.yUp;
  }

  get running(): boolean {
    return this.main.running;
  }

  invalidate(): void {
    this.edition = ++latestEdition;
    if (!this.outer.stale) this.outer.invalidate();
  }

  attach(node: GraphNode, isTopmost: boolean): void {
    this.main.attach(node, isTopmost);
  }

  detach(node: GraphNode): void {
    this.invalidate();
    this.main.detach(node);
  }

  move(node: GraphNode, isTopmost: boolean): void {
    this.invalidate();
    this.main.move(node, isTopmost);
  }

  reorder(): void {
    this.invalidate();
    this.main.reorder();
  }

  restyle(node: GraphNode): void {
    this.invalidate();
    this.main.restyle(node);
  }

  attachmentsChanged(node: GraphNode): void {
    this.invalidate();
    this.main.attachmentsChanged(node);
  }

  startRun(run: Run): void {
    this.main.startRun(run);
  }

  inputChanged(node: GraphNode): void {
    this.main.inputChanged(node);
  }

  stageToWorld(x: number, y: number): Point {
    return this.main.stageToWorld(x, y);
  }

  worldToStage(x: number, y: number): Point {
    return this.main.worldToStage(x, y);
  }

  report(error: unknown): void {
    this.main.report(error);
  }
}

/** Gives a node on a stage the graph that its parent has for children, and a watch for its own if it needs one. */
export function joinGraph(node: GraphNode): void {
  const { $parent, $extras } = node;
  if ($parent) node.$graph = $parent.$extras!.watch ?? $parent.$graph;
  graphChanges.count++;
  if (!$extras) return;
  if (node.$graph !== node.$graph.main) pauseOffloads(node);
  if (!$extras.keepsImage && !$extras.captures) $extras.watch = undefined;
  else if (($extras.watch as SubtreeWatch | undefined)?.outer !== node.$graph)
    $extras.watch = new SubtreeWatch(node.$graph);
}
