import { badValue, notFinite, TrifoldError } from '../../../common/errors.js';
import { invert, transformPoint } from '../../../common/geometry/affine.js';
import { emptyBox, isEmptyBox } from '../../../common/geometry/box.js';
import type { Bounds, Point } from '../../../common/geometry/plane.js';
import { keyword, parseOrThrow } from '../../../common/parsing/values.js';
import { warnOnce } from '../../../common/warn.js';
import type { Wrap } from '../../../gpu/sampling.js';
import { BLEND_MODES, type BlendMode } from '../../../gpu/sprites/commands.js';
import * as R from '../../../gpu/sprites/records.js';
import type { Action } from '../../motion/actions/action.js';
import { TINT_BITS } from '../../motion/actions/forms.js';
import type { Run } from '../../motion/actions/run.js';
import type { Carrier } from '../../motion/carrier.js';
import {
  extrasOf,
  HIT_AREAS,
  NO_GRAPH,
  type Extras,
  type FrameContext,
  type Graph,
  type HitArea,
} from '../graph/graph-node.js';
import { addListener, removeListener } from '../graph/listeners.js';
import {
  getLook,
  getPose,
  hasFlag,
  readChannel,
  setBlend,
  setFlag,
  setLook,
  setPose,
  setWord,
  writeChannel,
} from '../graph/node-fields.js';
import { createRecords, retire } from '../graph/node-records.js';
import { destroyedError, runChanged, scheduled, startRun, stopRuns, type RunOptions } from '../graph/node-runs.js';
import { growToHold, worldMatrix } from '../graph/node-space.js';
import { catchUp, claim } from '../graph/offloads.js';
import { formatTint, packTint } from '../graph/packed-tint.js';
import type { Pieces } from '../graph/pieces.js';
import { anchorYOf, sizeOf } from '../graph/placement.js';
import { looks } from '../graph/tables.js';
import { isSame, isTopOfStage, isWithin, link, NO_CHILDREN, refuseCycle, setZ, unlink, visit } from '../graph/tree.js';
import { NodeEvent, type StageEventType, type SureDetails } from '../input/node-event.js';
import type { Scroller } from '../input/scroller.js';
import { adoptClassFields } from './class-fields.js';
import { checkEventName, checkPropertyName } from './foreign-names.js';

/** Any of a node's properties, for its constructor. */
export type NodeOptions<Node> = {
  [Key in keyof Node as Node[Key] extends (...args: never) => unknown ? never : Key]?: Node[Key];
};

/** What a constructor takes: those, with a number for any colour, and any image for a frame. */
export type NodeInit<Node> = {
  [Key in keyof NodeOptions<Node>]: Key extends 'tint' | 'color' | `${string}Color`
    ? NodeOptions<Node>[Key] | number
    : Key extends 'frame' | 'texture'
      ? NodeOptions<Node>[Key] | string
      : NodeOptions<Node>[Key];
};

/** An event on a node, a tag or the stage. Each kind of event has those of the fields that apply to it. */
export class StageEvent extends NodeEvent<StageNode> {}

/** The event of one name. */
export type StageEventOf<Type> = Type extends keyof SureDetails ? StageEvent & SureDetails[Type] : StageEvent;

export type StageListener<Type = unknown> = (event: StageEventOf<Type>) => unknown;

// This class is what pages see. The work is done by the parts in ../graph/, which know it only as a `GraphNode`.

/** Anything on a stage. Any node can be the parent of any other. */
export abstract class StageNode {
  /** @internal */
  readonly $id: number = createRecords(this);
  /** @internal */
  $graph: Graph = NO_GRAPH;
  /** @internal */
  $parent: StageNode | undefined = undefined;
  /** @internal */
  $pieces: Pieces | undefined = undefined;
  /** @internal */
  $firstEntry = -1;
  /** @internal */
  $extras: Extras | undefined = undefined;

  /** Where its anchor is, in its parent's space. @default 0 */
  get x(): number {
    return getPose(this, R.X);
  }

  set x(value: number) {
    setPose(this, R.X, value, 'x');
  }

  /** Where its anchor is, in its parent's space. @default 0 */
  get y(): number {
    return getPose(this, R.Y);
  }

  set y(value: number) {
    setPose(this, R.Y, value, 'y');
  }

  /** Degrees clockwise. @default 0 */
  get rotation(): number {
    return getPose(this, R.ROTATION);
  }

  set rotation(value: number) {
    setPose(this, R.ROTATION, value, 'rotation');
  }

  /** Sets both scales, and reads `scaleX`. @default 1 */
  get scale(): number {
    return this.scaleX;
  }

  set scale(value: number) {
    this.scaleX = this.scaleY = value;
  }

  /** Multiplies its width, and its children. @default 1 */
  get scaleX(): number {
    return getLook(this, R.SCALE_X);
  }

  set scaleX(value: number) {
    setLook(this, R.SCALE_X, value, 'scaleX');
  }

  /** Multiplies its height, and its children. @default 1 */
  get scaleY(): number {
    return getLook(this, R.SCALE_Y);
  }

  set scaleY(value: number) {
    setLook(this, R.SCALE_Y, value, 'scaleY');
  }

  /** Degrees that its upright lines lean by. @default 0 */
  get skewX(): number {
    return getLook(this, R.SKEW_X);
  }

  set skewX(value: number) {
    setLook(this, R.SKEW_X, value, 'skewX');
  }

  /** Degrees that its level lines lean by. @default 0 */
  get skewY(): number {
    return getLook(this, R.SKEW_Y);
  }

  set skewY(value: number) {
    setLook(this, R.SKEW_Y, value, 'skewY');
  }

  /** The point that `x` places, from 0 to 1 across its box. An atlas's pivot replaces the default. @default 0.5 */
  get anchorX(): number {
    return getLook(this, R.ANCHOR_X);
  }

  set anchorX(value: number) {
    setLook(this, R.ANCHOR_X, value, 'anchorX');
    setFlag(this, R.OWN_ANCHOR_X, true);
  }

  /** The point that `y` places, from 0 to 1 along its box. An atlas's pivot replaces the default. @default 0.5 */
  get anchorY(): number {
    return anchorYOf(this.$id, this.$graph.yUp);
  }

  set anchorY(value: number) {
    setLook(this, R.ANCHOR_Y, value, 'anchorY');
    setFlag(this, R.OWN_ANCHOR_Y, true);
  }

  /** Before scaling, and as if untrimmed. Setting it stretches the image, and `undefined` undoes that. */
  get width(): number {
    this.$layOut?.();
    return sizeOf(this.$id, 0);
  }

  set width(value: number | undefined) {
    setLook(this, R.WIDTH, value === undefined ? R.NATURAL : Math.max(0, value), 'width');
    this.$sizeChanged?.();
  }

  /** As `width`. */
  get height(): number {
    this.$layOut?.();
    return sizeOf(this.$id, 1);
  }

  set height(value: number | undefined) {
    setLook(this, R.HEIGHT, value === undefined ? R.NATURAL : Math.max(0, value), 'height');
    this.$sizeChanged?.();
  }

  /** Mirrors it left to right within its box. Children are not flipped. @default false */
  get flipX(): boolean {
    return hasFlag(this, R.FLIP_X);
  }

  set flipX(value: boolean) {
    setFlag(this, R.FLIP_X, value);
  }

  /** Mirrors it top to bottom within its box. @default false */
  get flipY(): boolean {
    return hasFlag(this, R.FLIP_Y);
  }

  set flipY(value: boolean) {
    setFlag(this, R.FLIP_Y, value);
  }

  /** The camera does not move it or its children. @default false */
  get fixed(): boolean {
    return hasFlag(this, R.FIXED);
  }

  set fixed(value: boolean) {
    setFlag(this, R.FIXED, value);
  }

  /** Orders it among its siblings. Below 0 it is drawn behind its parent. @default 0 */
  get z(): number {
    return this.$extras?.z ?? 0;
  }

  set z(value: number) {
    setZ(this, value);
  }

  /** From 0 to 1. Children inherit it. @default 1 */
  get opacity(): number {
    return getPose(this, R.OPACITY);
  }

  set opacity(value: number) {
    setPose(this, R.OPACITY, value < 0 ? 0 : value > 1 ? 1 : value, 'opacity');
  }

  /** A hidden node hides its children, and takes no input. @default true */
  get visible(): boolean {
    return !hasFlag(this, R.HIDDEN);
  }

  set visible(value: boolean) {
    setFlag(this, R.HIDDEN, !value);
  }

  /** A CSS colour, or a number such as 0xff8800, that multiplies its own image. @default '#ffffff' */
  get tint(): string {
    return formatTint(this.$packedTint);
  }

  set tint(value: string | number) {
    this.$packedTint = packTint(value);
  }

  /** How it mixes with what is behind it. @default 'normal' */
  get blend(): BlendMode {
    return BLEND_MODES[R.blendIn(looks, this.$id)];
  }

  set blend(value: BlendMode) {
    setBlend(this, value);
  }

  /** What `find()` knows it by. @default '' */
  get name(): string {
    return this.$extras?.name ?? '';
  }

  set name(value: string) {
    extrasOf(this).name = value;
  }

  /** Nodes with a higher one are offered a touch first. Among equals, the topmost is. @default 0 */
  get priority(): number {
    return this.$extras?.priority ?? 0;
  }

  set priority(value: number) {
    extrasOf(this).priority = Number.isFinite(value) ? value : notFinite('priority', value);
  }

  /** It follows a touch that lands on it or on a descendant. @default false */
  get draggable(): boolean {
    return this.$extras?.draggable ?? false;
  }

  set draggable(value: boolean) {
    extrasOf(this).draggable = Boolean(value);
    this.$graph.inputChanged(this);
  }

  /** The CSS cursor over it. A button's is `pointer`. @default '' */
  get cursor(): string {
    return this.$extras?.cursor ?? '';
  }

  set cursor(value: string) {
    extrasOf(this).cursor = value;
    this.$graph.inputChanged(this);
  }

  /** What counts as touching it: its `box`, only the `pixels` of its image that show, `everywhere` or `none`. @default 'box' */
  get hitArea(): HitArea {
    return this.$extras?.hitArea ?? 'box';
  }

  set hitArea(value: HitArea) {
    extrasOf(this).hitArea = parseOrThrow(keyword(HIT_AREAS), 'hitArea', value);
    if (this.hitArea === 'everywhere') setFlag(this, R.MAY_OVERFLOW, true);
    this.$graph.restyle(this);
  }

  /** The node that it has been added to. */
  get parent(): StageNode | undefined {
    return this.$parent;
  }

  /** In the order they are drawn in, but for `z`. Do not change the array. */
  get children(): readonly StageNode[] {
    return (this.$extras?.children ?? NO_CHILDREN) as readonly StageNode[];
  }

  /** The `<sprite-stage>` that it is on. */
  get stage(): HTMLElementTagNameMap['sprite-stage'] | undefined {
    return this.$graph.stage;
  }

  /** False after `kill()`. */
  get alive(): boolean {
    return !hasFlag(this, R.DEAD);
  }

  /** @internal */
  set alive(_: boolean) {
    warnOnce('Setting `alive` does nothing to a node. Use kill() and revive().');
  }

  /** True after `destroy()`. */
  get destroyed(): boolean {
    return this.$extras?.destroyed ?? false;
  }

  /** The upright box, in the world, round it and its visible descendants. */
  get bounds(): Bounds {
    const box = growToHold(emptyBox(), this, [...worldMatrix(this)]);
    if (isEmptyBox(box)) return { ...this.toWorld(0, 0), width: 0, height: 0 };
    return { x: box.left, y: box.top, width: box.right - box.left, height: box.bottom - box.top };
  }

  /** Makes a node its last child, or the one at `index`, and gives it back. */
  add<Child extends StageNode>(child: Child, index?: number): Child {
    if (!(child instanceof StageNode))
      throw badValue('A child', child, { expected: 'a Sprite, a Group or another node' });
    if (child.destroyed || this.destroyed) throw destroyedError();
    refuseCycle(this, child);
    if (child.$parent) child.remove();
    else adoptClassFields(child);
    link(this, child, index);
    return child;
  }

  /** Takes it off its parent, to be used again. Given a child, it takes that child off instead. */
  remove(child?: StageNode): this {
    if (!child) unlink(this);
    else if (isSame(child.$parent, this)) child.remove();
    return this;
  }

  /** Removes it for good, with its descendants, and gives up their textures, actions and listeners. */
  destroy(): void {
    if (isTopOfStage(this)) throw new TrifoldError('bad-value', "A stage's root and camera cannot be destroyed.");
    this.remove();
    visit<StageNode>(this, (node) => {
      node.stopAll();
      retire(node);
    });
  }

  /** Hides it and marks it free for its group to reuse. */
  kill(): this {
    setFlag(this, R.DEAD | R.HIDDEN, true);
    return this;
  }

  /** Undoes `kill()`. */
  revive(): this {
    setFlag(this, R.DEAD | R.HIDDEN, false);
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
    return isWithin(node, this);
  }

  /** A point in its own space, as it is in the world. */
  toWorld(x: number | Point = 0, y = 0): Point {
    return typeof x === 'object' ? this.toWorld(x.x, x.y) : transformPoint(worldMatrix(this), x, y);
  }

  /** A point in the world, as it is in its own space. */
  toLocal(x: number | Point = 0, y = 0): Point {
    return typeof x === 'object' ? this.toLocal(x.x, x.y) : transformPoint(invert(worldMatrix(this)), x, y);
  }

  /** Starts an action. It waits while the node is off the stage. */
  run(action: Action, options?: RunOptions): Run {
    return startRun(this, action, options?.track);
  }

  /** Calls back every frame, or every `interval` seconds, with the seconds since the last time. */
  schedule(callback: (dt: number) => unknown, interval = 0): Run {
    // Not through `run`, which a subclass for a running hero may well replace.
    return startRun(this, scheduled(callback, interval));
  }

  /** Stops its actions and schedules, and if asked, those of its descendants. */
  stopAll(options?: { descendants?: boolean }): void {
    if (options?.descendants) visit(this, stopRuns);
    else stopRuns(this);
  }

  /** As in the DOM. */
  addEventListener<Type extends StageEventType>(
    type: Type,
    callback: StageListener<Type>,
    { once = false, signal }: { once?: boolean; signal?: AbortSignal } = {},
  ): void {
    checkEventName(type);
    if (signal?.aborted || !addListener(this, { type, callback, once })) return;
    signal?.addEventListener('abort', () => this.removeEventListener(type, callback));
  }

  /** As in the DOM. */
  removeEventListener<Type extends StageEventType>(type: Type, callback: StageListener<Type>): void {
    removeListener(this, type, callback);
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'StageNode';
  }

  // What a kind of node can add or replace. `GraphNode` describes the first four.

  /** @internal */
  get $usualWrap(): Wrap {
    return 'clamp';
  }

  /** @internal */
  $layOut?(): void;
  /** @internal */
  $prepare?(frame: FrameContext): void;
  /** @internal */
  $leave?(graph: Graph): void;
  /** @internal Its size, or something else that its layout depends on, has been set. */
  protected $sizeChanged?(): void;
  /** @internal Narrows a hit within its box, which runs from 0 to 1. */
  $coversPoint?(u: number, v: number): boolean;
  /** @internal A node with this is pressed while a touch is over it, and is cancelled if that ends outside. */
  $press?(touchId: number, isDown: boolean): void;

  /** @internal Present on a node that scrolls what is in it. */
  declare readonly $scroller?: Scroller;
  /** @internal On such a node: scrolls until a descendant shows. */
  $reveal?(node: StageNode): void;

  /** @internal Whether its shape is the ellipse in its box. */
  get $isRound(): boolean {
    return false;
  }

  /** @internal A disabled node swallows its touches without answering them. */
  get $isDisabled(): boolean {
    return false;
  }

  // What actions need of it: see `ActionTarget`.

  /** @internal */
  get $packedTint(): number {
    catchUp(this, TINT_BITS);
    return looks.words[this.$id * R.LOOK + R.TINT] | 0;
  }

  /** @internal */
  set $packedTint(value: number) {
    claim(this, TINT_BITS);
    setWord(this, R.TINT, value);
  }

  /** @internal */
  $readChannel(channel: number): Carrier {
    return readChannel(this, channel);
  }

  /** @internal */
  $writeChannel(channel: number, value: Carrier): Carrier {
    return writeChannel(this, channel, value);
  }

  /** @internal */
  $runChanged(run: Run): void {
    runChanged(this, run);
  }

  /** @internal */
  $worldAnchor(): Point {
    return this.$parent?.toWorld(this.x, this.y) ?? { x: this.x, y: this.y };
  }
}

/** Sets a constructor's options on its node, and warns of other engines' names among them. */
export function applyOptions<Node extends StageNode>(node: Node, options: object | undefined): Node {
  for (const key in options) {
    const value = options[key as never];
    if (value === undefined) continue;
    checkPropertyName(node, key);
    node[key as never] = value;
  }
  return node;
}
