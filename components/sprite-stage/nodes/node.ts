import { badValue, TrifoldError } from '../../../common/errors.js';
import { combine, identity, invert, transformPoint, type Affine } from '../../../common/geometry/affine.js';
import { emptyBox, growBox, isEmptyBox, type Box } from '../../../common/geometry/box.js';
import type { Bounds, Point } from '../../../common/geometry/plane.js';
import type { Wrap } from '../../../gpu/sampling.js';
import * as R from '../../../gpu/sprites/records.js';
import type { Texture } from '../assets/texture.js';
import { freeWhenCollected, holdTexture } from '../graph/node-store.js';
import type { Pieces } from '../graph/pieces.js';
import { boxMatrix, inherit, newInherited } from '../graph/placement.js';
import type { World } from '../graph/world.js';
import { adoptClassFields } from './class-fields.js';
import { destroyedError, NodeBehaviour } from './node-behaviour.js';
import { notFinite } from './node-state.js';

/** Any of a node's properties, for its constructor. */
export type NodeOptions<Node> = {
  [Key in keyof Node as Node[Key] extends (...args: never) => unknown ? never : Key]?: Node[Key];
};

const NO_CHILDREN: readonly StageNode[] = Object.freeze([]);
const inherited = newInherited();
const scratch = identity();

/** Anything on a stage. Any node can be the parent of any other. */
export abstract class StageNode extends NodeBehaviour {
  /** @internal */
  $holder: StageNode | undefined = undefined;
  /** @internal What it draws. */
  $pieces: Pieces | undefined = undefined;
  /** @internal Its first entry in the draw order, or -1. */
  $firstEntry = -1;

  get parent(): StageNode | undefined {
    return this.$holder;
  }

  /** In the order they are drawn in, but for `z`. Do not change the array. */
  get children(): readonly StageNode[] {
    return this.$extras?.children ?? NO_CHILDREN;
  }

  /** The `<sprite-stage>` that it is on. */
  get stage(): HTMLElementTagNameMap['sprite-stage'] | undefined {
    return this.$world?.stage;
  }

  get name(): string {
    return this.$extras?.name ?? '';
  }

  set name(value: string) {
    this.$more.name = value;
  }

  /** Orders it among its siblings. Below 0 it is drawn behind its parent. */
  get z(): number {
    return this.$extras?.z ?? 0;
  }

  set z(value: number) {
    if (value - value !== 0) notFinite('z', value);
    if (value === this.z) return;
    this.$more.z = Number(value);
    if (!this.$holder) return;
    this.$holder.$more.sorts = true;
    this.$world?.reorder();
  }

  /** False after `kill()`. */
  get alive(): boolean {
    return !this.$hasFlag(R.DEAD);
  }

  /** The upright box, in the world, round it and its visible descendants. */
  get bounds(): Bounds {
    const box = emptyBox();
    this.$growBounds(box);
    if (isEmptyBox(box)) return { ...this.toWorld(0, 0), width: 0, height: 0 };
    return { x: box.left, y: box.top, width: box.right - box.left, height: box.bottom - box.top };
  }

  /** Makes a node its last child, or the one at `index`, and gives it back. */
  add<Child extends StageNode>(child: Child, index?: number): Child {
    if (!(child instanceof StageNode))
      throw badValue('A child', child, { expected: 'a Sprite, a Group or another node' });
    if (child.destroyed || this.destroyed) throw destroyedError();
    const isRoot = child.$world && !child.$holder;
    if (isRoot || ((child.$extras || (child as StageNode) === this) && child.contains(this))) {
      throw new TrifoldError('bad-value', 'A node cannot be added to itself or to one of its descendants.');
    }
    if (child.$holder) child.remove();
    else adoptClassFields(child);
    const { $more } = this;
    const children = $more.ownChildren();
    if (!children.length) this.$setFlag(R.HAS_HAD_CHILDREN, true);
    const isLast = index === undefined || index >= children.length;
    if (isLast) children.push(child);
    else children.splice(index, 0, child);
    child.$holder = this;
    child.$setWord(R.PARENT, this.$recordId);
    $more.sorts ||= child.z !== 0;
    this.$world?.attach(child, isLast && child.z >= $more.topZ);
    $more.topZ = Math.max($more.topZ, child.z);
    return child;
  }

  /** Takes it off its parent, to be used again. Given a child, it takes that child off instead. */
  remove(child?: StageNode): this {
    const { $holder } = this;
    if (child?.$holder === this) child.remove();
    if (child || !$holder) return this;
    const siblings = $holder.$more.ownChildren();
    if (siblings.at(-1) === this) siblings.pop();
    else if (siblings[0] === this) siblings.shift();
    else siblings.splice(siblings.indexOf(this), 1);
    this.$holder = undefined;
    this.$setWord(R.PARENT, 0);
    this.$world?.detach(this);
    return this;
  }

  /** Removes it for good, with its descendants, and gives up their textures, actions and listeners. */
  destroy(): void {
    if (this.$world && !this.$holder)
      throw new TrifoldError('bad-value', "A stage's root and camera cannot be destroyed.");
    this.remove();
    this.$visit((node) => node.$giveUpAll());
  }

  /** Hides it and marks it free for its group to reuse. */
  kill(): this {
    this.$setFlag(R.DEAD | R.HIDDEN, true);
    return this;
  }

  revive(): this {
    this.$setFlag(R.DEAD | R.HIDDEN, false);
    return this;
  }

  /** The first descendant with this name. */
  find(name: string): StageNode | undefined {
    for (const child of this.children) {
      const found = child.name === name ? child : child.find(name);
      if (found) return found;
    }
    return undefined;
  }

  /** Whether a node is this one or one of its descendants. */
  contains(node: StageNode | undefined): boolean {
    while (node && node !== this) node = node.$holder;
    return node !== undefined;
  }

  /** A point in its own space, as it is in the world. */
  toWorld(x: number | Point = 0, y = 0): Point {
    return typeof x === 'object' ? this.toWorld(x.x, x.y) : transformPoint(this.$worldMatrix(), x, y);
  }

  /** A point in the world, as it is in its own space. */
  toLocal(x: number | Point = 0, y = 0): Point {
    return typeof x === 'object' ? this.toLocal(x.x, x.y) : transformPoint(invert(this.$worldMatrix()), x, y);
  }

  /** @internal The wrap mode where neither it nor its texture has one. */
  get $usualWrap(): Wrap {
    return 'clamp';
  }

  /** @internal For nodes that need a say before each frame is drawn. */
  $prepare?(world: World): void;
  /** @internal Called on such a node when it leaves its stage. */
  $leave?(world: World): void;

  /** @internal Narrows a hit within its box, which runs from 0 to 1. */
  $coversPoint?(u: number, v: number): boolean;

  /** @internal */
  $worldAnchor(): Point {
    return this.$holder?.toWorld(this.x, this.y) ?? { x: this.x, y: this.y };
  }

  /** @internal Calls back for it and each descendant, parents first. */
  $visit(callback: (node: StageNode) => void): void {
    callback(this);
    const children = this.$extras?.children;
    if (children) for (const child of children) child.$visit(callback);
  }

  /** @internal */
  protected $giveUpAll(): void {
    this.stopAll();
    this.$more.destroyed = true;
    this.$more.listeners = undefined;
    holdTexture(this.$recordId, undefined);
    freeWhenCollected(this);
  }

  /** @internal */
  protected $showPieces(pieces: Pieces | undefined, texture?: Texture): void {
    if (pieces?.count !== this.$pieces?.count || pieces?.isPlain !== this.$pieces?.isPlain) this.$world?.reorder();
    this.$pieces = pieces;
    this.$setWord(R.FIRST_PIECE, pieces?.first ?? 0);
    if (!this.destroyed && holdTexture(this.$recordId, texture)) this.$drawingChanged();
  }

  /** @internal */
  protected $drawingChanged(): void {
    this.$world?.restyle(this);
  }

  private $worldMatrix(): Affine {
    this.$layOut?.();
    return inherit(this.$recordId, this.$surroundings.yUp, inherited).matrix;
  }

  private $growBounds(box: Box): void {
    if (this.width && this.height) {
      const matrix = combine(this.$worldMatrix(), boxMatrix(this.$recordId, this.$surroundings.yUp, scratch), scratch);
      for (let corner = 0; corner < 4; corner++) {
        const { x, y } = transformPoint(matrix, corner & 1, corner >> 1);
        growBox(box, x, y);
      }
    }
    for (const child of this.children) if (child.visible) child.$growBounds(box);
  }
}

/** Applies a constructor's options. */
export function configure<Node extends StageNode>(node: Node, options: object | undefined): Node {
  for (const key in options) {
    const value = options[key as never];
    if (value !== undefined) node[key as never] = value;
  }
  return node;
}
