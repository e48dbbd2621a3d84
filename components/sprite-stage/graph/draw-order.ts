import type { Capture, ClipCommand, Command, EffectCommand } from '../../../gpu/sprites/commands.js';
import * as R from '../../../gpu/sprites/records.js';
import type { Texture } from '../assets/texture.js';
import { BatchSlots, isOutdated, newBatch, NO_ROOM, type TextureBatch } from './batch-slots.js';
import type { Extras, GraphNode } from './graph-node.js';
import { hasFlag } from './node-fields.js';
import { hasCommands, OrderEdits } from './order-edits.js';
import { Table } from './table.js';
import { looks } from './tables.js';
import { drawnChildren, isWithin, visit } from './tree.js';

const MAX_ENTRIES = 3 * 2 ** 20;
/** Each parent gets this many spare entries, and one for every 64 children, so that adding seldom means rebuilding. */
const SPARE_ENTRIES = 8;
/** Only the first parents get the fixed share: 100,000 small ones would triple the list. */
const MAX_FAVOURED_PARENTS = 64;
/** A stage whose textures and blend modes take more draws than this starts to merge them. */
const MOST_BREAKS = 4;
/** In place of a first entry. */
const IN_MASK = -2;

/** A mask may be listed any number of times, so a change to its nodes has no one place to be written. */
function markAsMask(node: GraphNode): void {
  node.$firstEntry = IN_MASK;
  if (node.$extras) node.$extras.treeStart = -1;
}

/**
 * The scene flattened into painter's order, as a list of commands. Removing a node leaves a hole, and order-edits.ts
 * adds and sorts plain subtrees in place; anything else has the list built again before the next frame.
 */
export class DrawOrder {
  readonly table = new Table(R.ENTRY, MAX_ENTRIES, 'sprites and slices on a stage');
  commands: Command[] = [];
  /** Those of the commands that draw quads. */
  batches: TextureBatch[] = [];
  captures: (Capture & { texture: Texture })[] = [];
  readonly slots = new BatchSlots();
  stale = true;
  /** The nodes that have a watch, with the textures that their descendants show. */
  #watched: { node: GraphNode; batches: TextureBatch[] }[] = [];
  /** The masks that are being listed. */
  readonly #openMasks = new Set<GraphNode>();
  #holes = 0;
  #favoured = 0;
  /** Counts the commands that are not batches, and the batches that ended for want of room. */
  #otherCommands = 0;
  #breaks = 0;
  readonly #edits = new OrderEdits(this);

  /** Call before a frame. */
  update(root: GraphNode): void {
    for (let i = 0; i < this.batches.length; i++) this.stale ||= isOutdated(this.batches[i]);
    this.#edits.apply();
    if (!this.stale) return;
    this.#rebuild(root);
    if (this.slots.merges || this.#breaks <= MOST_BREAKS) return;
    this.slots.merges = true;
    this.#rebuild(root);
  }

  /** A subtree has joined its parent. `isTopmost` says that it is drawn over all its siblings. */
  add(node: GraphNode, isTopmost: boolean): void {
    this.#edits.add(node);
    if (!isTopmost) this.#edits.unsort(node.$parent!);
  }

  /** A node has another place among its siblings. */
  move(node: GraphNode, isTopmost: boolean): void {
    if (this.stale) return;
    if (!isTopmost || this.#edits.isUnsorted(node.$parent!)) return this.#edits.unsort(node.$parent!);
    // Bringing one to the front leaves the others where they are.
    visit(node, (part) => this.remove(part));
    this.#edits.add(node);
  }

  batchAt(entry: number): TextureBatch {
    const { batches } = this;
    let low = 0;
    for (let high = batches.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (batches[middle].start <= entry) low = middle;
      else high = middle - 1;
    }
    return batches[low];
  }

  /** Writes a listed node's entries again, if its batch can take its texture and blend mode. */
  restyle(node: GraphNode): void {
    this.stale ||= node.$firstEntry === IN_MASK;
    if (this.stale || node.$firstEntry < 0) return;
    const slot = this.slots.bitsFor(node, this.batchAt(node.$firstEntry));
    if (slot === NO_ROOM) this.stale = true;
    else this.#write(node, slot);
  }

  remove(node: GraphNode): void {
    const { table } = this;
    this.stale ||= hasCommands(node) || node.$firstEntry === IN_MASK;
    if (!this.stale && node.$firstEntry >= 0) {
      const end = node.$firstEntry + node.$pieces!.count;
      table.words.fill(0, node.$firstEntry * R.ENTRY, end * R.ENTRY);
      table.markRange(node.$firstEntry, end);
      this.#holes += end - node.$firstEntry;
      this.stale = this.#holes > table.length / 4;
    }
    node.$firstEntry = -1;
    if (node.$extras) node.$extras.treeStart = -1;
    this.#edits.forget(node);
  }

  /** Has the kept images that show a texture, or else all of them, drawn again. */
  outdateImages(texture?: object): void {
    const shows = ({ slots }: TextureBatch): boolean => slots.some((slot) => slot.texture === texture);
    for (const { node, batches } of this.#watched)
      if (!texture || batches.some(shows)) node.$extras!.watch?.invalidate();
  }

  #rebuild(root: GraphNode): void {
    this.table.length = this.#holes = this.#favoured = this.#breaks = 0;
    this.commands = [];
    this.batches = [];
    this.captures = [];
    this.#watched = [];
    this.#openBatch(0);
    this.#list(root);
    this.#closeBatch();
    this.table.markRange(0, this.table.length);
    this.stale = false;
  }

  #list(node: GraphNode): void {
    const { $extras } = node;
    if (!$extras) this.#listQuads(node);
    else if ($extras.masks) {
      this.#otherCommands++;
      visit(node, markAsMask);
    } else this.#listWithEffect(node, $extras);
  }

  #listWithEffect(node: GraphNode, extras: Extras): void {
    const { effect, keepsImage, watch } = extras;
    if (!effect) return this.#listContent(node, extras);
    const mask = extras.mask?.$graph.main === node.$graph.main && !this.#openMasks.has(extras.mask) && extras.mask;
    const changes = keepsImage && this.#seesAllChanges(node) ? watch : undefined;
    const command = this.#addCommand<EffectCommand>({
      kind: 'effect',
      id: node.$id,
      effect,
      hasMask: !!mask,
      changes,
      maskStart: 0,
      end: 0,
    });
    this.#listContent(node, extras);
    command.maskStart = this.#endOfCommands();
    if (mask) {
      this.#openMasks.add(mask);
      this.#listWithEffect(mask, mask.$extras!);
      this.#openMasks.delete(mask);
      visit(mask, markAsMask);
    }
    command.end = this.#endOfCommands();
  }

  /** Not so if a descendant has a mask from elsewhere. */
  #seesAllChanges(top: GraphNode): boolean {
    let seesAll = true;
    visit(top, (node) => (seesAll &&= node === top || !node.$extras?.mask || isWithin(node.$extras.mask, top)));
    return seesAll;
  }

  #listContent(node: GraphNode, extras: Extras): void {
    const { $id: id } = node;
    const start = extras.watch ? this.#endOfCommands() : 0;
    const clip = hasFlag(node, R.CLIPS) && this.#addCommand<ClipCommand>({ kind: 'clip', id, end: 0 });
    if (extras.children) this.#listWithChildren(node, extras);
    else this.#listOwn(node);
    if (clip) clip.end = this.#endOfCommands();
    if (!extras.watch) return;
    const end = this.#endOfCommands();
    const batches = this.commands.slice(start).filter(({ kind }) => kind === 'quads') as TextureBatch[];
    this.#watched.push({ node, batches });
    const changes = extras.captures && this.#seesAllChanges(node) ? extras.watch : undefined;
    for (const capture of extras.captures ?? []) this.captures.push({ ...capture, id, changes, start, end });
  }

  #listWithChildren(node: GraphNode, extras: Extras): void {
    const children = drawnChildren(node);
    const commandsBefore = this.#otherCommands;
    extras.treeStart = this.table.length;
    let next = 0;
    while (next < children.length && children[next].z < 0) this.#list(children[next++]);
    this.#listOwn(node);
    while (next < children.length) this.#list(children[next++]);
    extras.hasOnlyQuads = this.#otherCommands === commandsBefore;
    extras.topZ = Math.max(0, children.at(-1)?.z ?? 0);
    const spare = (children.length >> 6) + (this.#favoured++ < MAX_FAVOURED_PARENTS ? SPARE_ENTRIES : 0);
    extras.spareStart = this.#addHoles(spare);
    extras.spareEnd = this.table.length;
  }

  #listOwn(node: GraphNode): void {
    this.#listQuads(node);
    const drawable = node.$extras?.drawable;
    if (drawable) this.#addCommand({ kind: 'drawable', id: node.$id, drawable });
  }

  /** Adds a command between two batches. */
  #addCommand<Added extends Command>(command: Added): Added {
    this.#closeBatch();
    this.commands.push(command);
    this.#otherCommands++;
    this.#openBatch(0);
    return command;
  }

  /** Ends the present batch, and gives the index of the next command. */
  #endOfCommands(): number {
    this.#otherCommands++;
    this.#closeBatch();
    this.#openBatch(0);
    return this.commands.length;
  }

  #listQuads(node: GraphNode): void {
    node.$firstEntry = -1;
    if (!node.$pieces) return;
    const { batches, table } = this;
    let slot = this.slots.bitsFor(node, batches[batches.length - 1]);
    if (slot === NO_ROOM) {
      this.#breaks++;
      this.#closeBatch();
      this.#openBatch(R.blendIn(looks, node.$id));
      slot = this.slots.bitsFor(node, batches[batches.length - 1]);
    }
    node.$firstEntry = table.extend(node.$pieces.count);
    this.#write(node, slot);
  }

  #addHoles(count: number): number {
    const first = this.table.extend(count);
    if (count) this.table.words.fill(0, first * R.ENTRY, (first + count) * R.ENTRY);
    return first;
  }

  #openBatch(blend: number): void {
    this.batches.push(newBatch(this.table.length, blend));
  }

  #closeBatch(): void {
    const batch = this.batches.at(-1)!;
    const count = this.table.length - batch.start;
    if (count > R.BLOCK_ENTRIES) this.#addHoles(Math.ceil(count / R.BLOCK_ENTRIES) * R.BLOCK_ENTRIES - count);
    batch.count = this.table.length - batch.start;
    if (batch.count) this.commands.push(batch);
    else this.batches.pop();
  }

  #write({ $id: id, $firstEntry: entry, $pieces }: GraphNode, slot: number): void {
    const { words } = this.table;
    for (let piece = 0; piece < $pieces!.count; piece++) {
      words[(entry + piece) * R.ENTRY] = id;
      words[(entry + piece) * R.ENTRY + 1] = (piece << R.PIECE_SHIFT) | slot;
      this.table.mark(entry + piece);
    }
  }
}
