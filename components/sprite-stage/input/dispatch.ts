import type { Point } from '../../../common/geometry/plane.js';
import type { Graph } from '../graph/graph-node.js';
import { callListeners, hears } from '../graph/listeners.js';
import { isFixed } from '../graph/node-space.js';
import { ancestryOf } from '../graph/tree.js';
import type { StageNode } from '../nodes/node.js';
import { StageEvent } from '../nodes/node.js';
import type { StageEventDetail, StageEventType, TouchDecision } from './node-event.js';
import type { Scroller } from './scroller.js';

/** A point of the stage, in a node's space. `owner` decides whether the camera counts. */
export function stageToLocal(space: StageNode, x: number, y: number, owner = space): Point {
  return space.toLocal(isFixed(owner) ? { x, y } : owner.$graph.stageToWorld(x, y));
}

/** The opposite of `stageToLocal`. */
export function localToStage(space: StageNode, x: number, y: number, owner = space): Point {
  const inWorld = space.toWorld(x, y);
  return isFixed(owner) ? inWorld : owner.$graph.worldToStage(inWorld.x, inWorld.y);
}

export function worldPlace(graph: Graph, { x, y }: Point): { worldX: number; worldY: number } {
  const inWorld = graph.stageToWorld(x, y);
  return { worldX: inWorld.x, worldY: inWorld.y };
}

function localize(event: StageEvent, node: StageNode): StageEvent {
  if (event.x === undefined) return event;
  const [now, before] = [
    stageToLocal(node, event.x, event.y),
    stageToLocal(node, event.x - event.dx, event.y - event.dy),
  ];
  return Object.assign(event, { localX: now.x, localY: now.y, localDx: now.x - before.x, localDy: now.y - before.y });
}

/** Only clicks bubble through the DOM, where frameworks listen for them at the root. The stage has its own of the rest. */
function tellTag(
  node: StageNode,
  event: StageEvent,
  detail: Partial<StageEventDetail>,
  decision?: TouchDecision,
): void {
  const copy = localize(new StageEvent(event.type, event.node, detail, decision, event.type === 'click'), node);
  copy.$watchPropagation(event);
  if (!node.$extras!.element!.dispatchEvent(copy)) event.preventDefault();
}

/** Sends an event to a node and its tag, and if it `bubbles`, on up through its ancestors. */
export function dispatch(
  type: StageEventType,
  target: StageNode,
  detail: Partial<StageEventDetail> = {},
  bubbles = true,
  decision?: TouchDecision,
): StageEvent {
  const event = new StageEvent(type, target, detail, decision, bubbles);
  let hasBubbledInDom = false;
  Object.defineProperty(event, 'target', { value: target });
  for (const node of bubbles ? ancestryOf(target) : [target]) {
    Object.defineProperty(event, 'currentTarget', { value: node, configurable: true });
    if (hears(node, type)) callListeners(node, localize(event, node));
    if (node.$extras?.element && !hasBubbledInDom) {
      tellTag(node, event, detail, decision);
      hasBubbledInDom = type === 'click';
    }
    if (event.cancelBubble) break;
  }
  return event;
}

/** Those that a node is in, the innermost first. */
export const scrollersRound = (node: StageNode | undefined): Scroller[] =>
  ancestryOf(node).flatMap(({ $scroller }) => $scroller ?? []);
