// A node's event listeners. A node is no `EventTarget`, which would make each one several times as large.
import { isTouchType } from '../input/node-event.js';
import { extrasOf, type GraphNode, type Listener } from './graph-node.js';

const listenersOf = (node: GraphNode): readonly Listener[] => node.$extras?.listeners ?? [];

export const hears = (node: GraphNode, type: string): boolean =>
  listenersOf(node).some((listener) => listener.type === type);

export const takesTouches = (node: GraphNode): boolean =>
  !!node.$extras?.draggable || listenersOf(node).some(({ type }) => isTouchType(type));

/** Says whether it is new: as in the DOM, a callback is added only once for each type. */
export function addListener(node: GraphNode, listener: Listener): boolean {
  const listeners = listenersOf(node);
  if (listeners.some(({ type, callback }) => type === listener.type && callback === listener.callback)) return false;
  extrasOf(node).listeners = [...listeners, listener];
  node.$graph.inputChanged(node);
  return true;
}

export function removeListener(node: GraphNode, type: string, callback: Listener['callback']): void {
  extrasOf(node).listeners = listenersOf(node).filter((other) => other.type !== type || other.callback !== callback);
}

/** One that throws does not stop the others. */
export function callListeners(node: GraphNode, event: Event): void {
  // A listener may take the node off its stage, which should still hear of the error.
  const graph = node.$graph;
  for (const listener of listenersOf(node)) {
    if (listener.type !== event.type || !listenersOf(node).includes(listener)) continue;
    if (listener.once) removeListener(node, listener.type, listener.callback);
    try {
      listener.callback.call(node, event as never);
    } catch (error) {
      graph.report(error);
    }
  }
}
