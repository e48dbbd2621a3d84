// Parents and children.
import { notFinite, TrifoldError } from '../../../common/errors.js';
import { sortByKey } from '../../../common/sort.js';
import * as R from '../../../gpu/sprites/records.js';
import { extrasOf, NO_GRAPH, type GraphNode } from './graph-node.js';
import { setFlag, setWord } from './node-fields.js';
import { withoutProxy } from './node-records.js';

export const NO_CHILDREN: readonly never[] = Object.freeze([]);

/** A page's state library may hold a proxy of a node, so nodes are told apart by their records. */
export const isSame = (a: GraphNode | undefined, b: GraphNode): boolean => a?.$id === b.$id;

/** A parent's children, to be changed. A loop that is going over them keeps the array as it was. */
export function editableChildren(parent: GraphNode): GraphNode[] {
  const extras = extrasOf(parent);
  if (extras.visitors) extras.children = extras.children!.slice();
  extras.visitors = 0;
  extras.isSorted = false;
  return (extras.children ??= []);
}

/** A parent's children in the order they are drawn in. The array is good until they change. */
export function drawnChildren<Node extends GraphNode>({ $extras }: Node): readonly Node[] {
  const children = ($extras?.children ?? NO_CHILDREN) as readonly Node[];
  if (!$extras?.sorts) return children;
  if (!$extras.isSorted) {
    const writeKeys = (keys: Float64Array): void => {
      for (let i = 0; i < children.length; i++) keys[i] = children[i].z;
    };
    $extras.byZ = sortByKey<GraphNode>(children, writeKeys, $extras.byZ ?? []);
    $extras.isSorted = true;
  }
  return $extras.byZ as Node[];
}

/** The node and its ancestors, nearest first. */
export function ancestryOf<Node extends GraphNode>(node: Node | undefined): Node[] {
  const ancestry = [];
  for (; node; node = node.$parent as Node | undefined) ancestry.push(node);
  return ancestry;
}

/** Whether `node` is `ancestor` or one of its descendants. */
export function isWithin(node: GraphNode | undefined, ancestor: GraphNode): boolean {
  while (node && !isSame(node, ancestor)) node = node.$parent;
  return node !== undefined;
}

/** A stage's root or camera. */
export const isTopOfStage = (node: GraphNode): boolean => node.$graph !== NO_GRAPH && !node.$parent;

/** Calls back for a node and each descendant, parents first. */
export function visit<Node extends GraphNode>(node: Node, callback: (node: Node) => void): void {
  callback(node);
  const children = node.$extras?.children;
  if (children) for (const child of children) visit(child as Node, callback);
}

export function refuseCycle(parent: GraphNode, child: GraphNode): void {
  // Without extras it has no children, which saves the walk for nearly every sprite.
  const mayHoldParent = isSame(child, parent) || child.$extras !== undefined;
  if (isTopOfStage(child) || (mayHoldParent && isWithin(parent, child))) {
    throw new TrifoldError('bad-value', 'A node cannot be added to itself or to one of its descendants.');
  }
}

/** Adds a child that has no parent: last, or at `index`. */
export function link(parent: GraphNode, added: GraphNode, index?: number): void {
  const child = withoutProxy(added);
  const extras = extrasOf(parent);
  const children = editableChildren(parent);
  if (!children.length) setFlag(parent, R.MAY_OVERFLOW, true);
  const isLast = index === undefined || index >= children.length;
  if (isLast) children.push(child);
  else children.splice(index, 0, child);
  child.$parent = parent;
  setWord(child, R.PARENT, parent.$id);
  extras.sorts ||= child.z !== 0;
  const isTopmost = isLast && child.z >= extras.topZ;
  if (isTopmost) extras.index?.added(child);
  else extras.index?.giveUp();
  parent.$graph.attach(child, isTopmost);
  extras.topZ = Math.max(extras.topZ, child.z);
}

export function unlink(child: GraphNode): void {
  if (!child.$parent) return;
  const siblings = editableChildren(child.$parent);
  let linked: GraphNode;
  if (siblings.at(-1) === child) linked = siblings.pop()!;
  else if (siblings[0] === child) linked = siblings.shift()!;
  else [linked] = siblings.splice(placeAmong(siblings, child), 1);
  const extras = child.$parent.$extras!;
  extras.index?.removed(linked);
  // It would keep the child alive.
  extras.byZ = undefined;
  linked.$parent = undefined;
  setWord(linked, R.PARENT, 0);
  linked.$graph.detach(linked);
}

export function placeAmong(siblings: readonly GraphNode[], node: GraphNode): number {
  const place = siblings.indexOf(node);
  return place < 0 ? siblings.findIndex((sibling) => isSame(node, sibling)) : place;
}

export function setZ(node: GraphNode, z: number): void {
  if (!isFinite(z)) notFinite('z', z);
  if (z === node.z) return;
  extrasOf(node).z = Number(z);
  if (!node.$parent) return;
  const parent = node.$parent.$extras!;
  const isTopmost = z > parent.topZ;
  if (isTopmost) parent.topZ = Number(z);
  parent.sorts = true;
  parent.isSorted = false;
  parent.index?.giveUp();
  node.$graph.move(node, isTopmost);
}
