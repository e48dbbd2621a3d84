// Brings a draw order up to date in place, where that can be done, and otherwise marks it stale. A subtree's entries are
// one stretch, so adding it fills spare entries, and a new order of siblings moves their stretches.
import * as R from '../../../gpu/sprites/records.js';
import type { TextureBatch } from './batch-slots.js';
import type { GraphNode } from './graph-node.js';
import { hasFlag } from './node-fields.js';
import type { Table } from './table.js';
import { drawnChildren } from './tree.js';

/** Whether a node adds commands of its own, as against entries to a batch. */
export const hasCommands = (node: GraphNode): boolean =>
  !!(node.$extras?.drawable || node.$extras?.effect || node.$extras?.masks || node.$extras?.captures) ||
  hasFlag(node, R.CLIPS);

/** What editing needs of the order. */
export interface EditedOrder {
  readonly table: Table;
  stale: boolean;
  batchAt(entry: number): TextureBatch;
  restyle(node: GraphNode): void;
}

/** Not finite if the subtree has commands. */
function countEntries(node: GraphNode): number {
  let count = hasCommands(node) ? Infinity : (node.$pieces?.count ?? 0);
  if (node.$extras?.children) for (const child of node.$extras.children) count += countEntries(child);
  return count;
}

const startOf = (node: GraphNode): number =>
  node.$extras?.children && node.$extras.treeStart >= 0 ? node.$extras.treeStart : node.$firstEntry;

const lengthOf = ({ $extras, $pieces }: GraphNode): number =>
  $extras?.children && $extras.treeStart >= 0 ? $extras.spareEnd - $extras.treeStart : ($pieces?.count ?? 0);

function shiftEntries(node: GraphNode, by: number): void {
  const { $extras } = node;
  if (node.$firstEntry >= 0) node.$firstEntry += by;
  if (!$extras?.children || $extras.treeStart < 0) return;
  $extras.treeStart += by;
  $extras.spareStart += by;
  $extras.spareEnd += by;
  for (const child of $extras.children) shiftEntries(child, by);
}

// Kept from frame to frame: the stretches of the siblings that are being sorted, and their entries as they were.
let [starts, lengths, oldEntries] = [new Int32Array(0), new Int32Array(0), new Uint32Array(0)];

export class OrderEdits {
  /** Subtrees that have joined, in that order; and parents whose children are out of order. */
  readonly #added = new Set<GraphNode>();
  readonly #unsorted = new Set<GraphNode>();
  #latestUnsorted: GraphNode | undefined;

  constructor(private readonly order: EditedOrder) {}

  add(node: GraphNode): void {
    // With this many, listing everything again is quicker.
    if (this.#added.size > 64 + this.order.table.length / 8) this.order.stale = true;
    if (!this.order.stale) this.#added.add(node);
  }

  isUnsorted(parent: GraphNode): boolean {
    return parent === this.#latestUnsorted || this.#unsorted.has(parent);
  }

  unsort(parent: GraphNode): void {
    if (parent !== this.#latestUnsorted && !this.order.stale) this.#unsorted.add((this.#latestUnsorted = parent));
  }

  forget(node: GraphNode): void {
    if (this.#added.size) this.#added.delete(node);
    if (this.#unsorted.size && this.#unsorted.delete(node)) this.#latestUnsorted = undefined;
  }

  apply(): void {
    // Clearing even an empty set makes garbage.
    if (!this.#added.size && !this.#unsorted.size) return;
    for (const node of this.#added) if (!this.order.stale && startOf(node) < 0) this.#append(node);
    for (const parent of this.#unsorted) if (!this.order.stale) this.#sort(parent);
    this.#added.clear();
    this.#unsorted.clear();
    this.#latestUnsorted = undefined;
  }

  #append(node: GraphNode): void {
    const parent = node.$parent!.$extras!;
    if (parent.treeStart < 0 || countEntries(node) > parent.spareEnd - parent.spareStart) this.order.stale = true;
    else parent.spareStart = this.#place(node, parent.spareStart);
  }

  /** Lists a subtree from an entry on, and gives the entry after it. */
  #place(node: GraphNode, entry: number): number {
    const { $extras, $pieces } = node;
    const children = drawnChildren(node);
    const start = entry;
    let next = 0;
    while (next < children.length && children[next].z < 0) entry = this.#place(children[next++], entry);
    if ($pieces) {
      node.$firstEntry = entry;
      entry += $pieces.count;
      this.order.restyle(node);
    }
    while (next < children.length) entry = this.#place(children[next++], entry);
    if ($extras?.children)
      Object.assign($extras, { treeStart: start, spareStart: entry, spareEnd: entry, hasOnlyQuads: true });
    return entry;
  }

  #sort(parent: GraphNode): void {
    const { order } = this;
    const extras = parent.$extras!;
    if (extras.treeStart < 0 || !extras.hasOnlyQuads) return void (order.stale = true);
    const children = drawnChildren(parent);
    const own = this.#measure(parent, children);
    extras.topZ = Math.max(0, children.at(-1)?.z ?? 0);

    // Those at either end that are in order already stay where they are.
    let [first, end, spanStart, spanEnd] = [0, 0, Infinity, 0];
    for (let i = 0, highest = -1; i <= children.length; i++) {
      if (lengths[i] && starts[i] < highest) end = i + 1;
      else if (lengths[i]) highest = starts[i];
    }
    for (let i = end - 1, lowest = Infinity; i >= 0; i--) {
      if (lengths[i] && starts[i] > lowest) first = i;
      else if (lengths[i]) lowest = starts[i];
    }
    for (let i = first; i < end; i++) {
      if (!lengths[i]) continue;
      spanStart = Math.min(spanStart, starts[i]);
      spanEnd = Math.max(spanEnd, starts[i] + lengths[i]);
    }
    if (!end) return;
    if (order.batchAt(spanStart) !== order.batchAt(spanEnd - 1)) return void (order.stale = true);

    const { words } = order.table;
    if (oldEntries.length < words.length) oldEntries = new Uint32Array(words.length);
    oldEntries.set(words.subarray(spanStart * R.ENTRY, spanEnd * R.ENTRY), spanStart * R.ENTRY);
    let entry = spanStart;
    for (let i = first; i < end; entry += lengths[i++]) {
      if (!lengths[i] || entry === starts[i]) continue;
      for (let word = 0; word < lengths[i] * R.ENTRY; word++)
        words[entry * R.ENTRY + word] = oldEntries[starts[i] * R.ENTRY + word];
      if (i === own) parent.$firstEntry = entry;
      else shiftEntries(children[i < own ? i : i - 1], entry - starts[i]);
    }
    words.fill(0, entry * R.ENTRY, spanEnd * R.ENTRY);
    order.table.markRange(spanStart, spanEnd);
  }

  /** Writes the stretches in the order that they should have, with the parent's own among them, and gives its place. */
  #measure(parent: GraphNode, children: readonly GraphNode[]): number {
    if (starts.length <= children.length) [starts, lengths] = [0, 1].map(() => new Int32Array(2 * children.length + 2));
    let own = 0;
    while (own < children.length && children[own].z < 0) own++;
    starts[own] = parent.$firstEntry;
    lengths[own] = parent.$pieces?.count ?? 0;
    for (let i = 0; i < children.length; i++) {
      starts[i < own ? i : i + 1] = startOf(children[i]);
      lengths[i < own ? i : i + 1] = lengthOf(children[i]);
    }
    return own;
  }
}
