import type { GraphNode } from './graph-node.js';

/** For the nodes that have a `beforeFrame` callback: their seconds on stages so far, and when they joined the present one. */
const ages = new WeakMap<object, { earlier: number; joinedAt: number | undefined }>();

const timeOn = (node: GraphNode): number => node.$graph.stage!.timeline.time;

export function secondsOnStage(node: GraphNode): number {
  const age = node.$extras && ages.get(node.$extras);
  if (!age) return 0;
  return age.joinedAt === undefined ? age.earlier : age.earlier + timeOn(node) - age.joinedAt;
}

/** Call while the node is on its stage. */
export function setAgeing(node: GraphNode, isAgeing: boolean): void {
  ages.set(node.$extras!, { earlier: secondsOnStage(node), joinedAt: isAgeing ? timeOn(node) : undefined });
}
