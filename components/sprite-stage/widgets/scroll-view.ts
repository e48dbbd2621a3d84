import { notFinite } from '../../../common/errors.js';
import { combine, identity, invert } from '../../../common/geometry/affine.js';
import { emptyBox, type Box } from '../../../common/geometry/box.js';
import type { Point } from '../../../common/geometry/plane.js';
import { keyword, parseOrThrow } from '../../../common/parsing/values.js';
import type { Scheduled, Timeline } from '../../motion/timeline.js';
import type { Graph } from '../graph/graph-node.js';
import { growToHold, ownBox, worldMatrix } from '../graph/node-space.js';
import { boxMatrix } from '../graph/placement.js';
import { ancestryOf } from '../graph/tree.js';
import { dispatch, stageToLocal } from '../input/dispatch.js';
import type { Scroller } from '../input/scroller.js';
import { setClipping } from '../nodes/attachments.js';
import { Group } from '../nodes/group.js';
import { layoutField, numberField } from '../nodes/layout-field.js';
import { applyOptions, StageNode, type NodeInit, type StageEventOf } from '../nodes/node.js';

export const SCROLL_DIRECTIONS = ['both', 'horizontal', 'vertical'] as const;

const KEY_STEP = 40;
/** A page is a little less than the view, so that the reader keeps their place. */
const PAGE_SHARE = 0.9;
const COAST_S = 1.2;
/** A quartic ease starts at four times its mean speed, so this makes a coast start as fast as the finger left. */
const COAST_REACH_S = COAST_S / 4;
/** Units a second. A coast that has slowed to this is as good as still, and a touch on it is a tap. */
const SLOWEST_COAST = 40;

/** On each stage, the view that was last touched, scrolled or focused in. It gets the keys. */
const latest = new WeakMap<Graph, ScrollView>();

/** A window onto children that take more room than it has. It is sized and anchored as a `Rectangle` is. */
export class ScrollView extends StageNode {
  /** The group that holds its children, and that moves. */
  readonly content: Group = super.add(new Group());
  /** The ways that it may scroll: `both`, `horizontal` or `vertical`. */
  @layoutField<unknown>('both', (value) => parseOrThrow(keyword(SCROLL_DIRECTIONS), 'direction', value))
  direction!: (typeof SCROLL_DIRECTIONS)[number];
  /** How wide the content is, from the view's left edge. Absent: as far as its children reach. */
  @numberField(undefined) contentWidth!: number | undefined;
  /** How tall the content is, from the view's top edge. Absent: as far as its children reach. */
  @numberField(undefined) contentHeight!: number | undefined;

  /** @internal */
  override readonly $scroller: Scroller = {
    grab: () => this.$grab(),
    follows: (movement) => this.$follows(this.$scrollFor(movement)),
    pan: (movement) => void this.$scrollBy(this.$scrollFor(movement)),
    fling: (velocity, clock) => this.$fling(this.$scrollFor(velocity), clock),
    wheel: (x, y) => {
      this.$grab();
      return this.$scrollBy({ x, y });
    },
  };
  /** It may be out of range until the next frame, by which time the children may be there. */
  private $wanted: Point = { x: 0, y: 0 };
  private $coast: { motion: Scheduled; speed: number } | undefined;

  constructor(options?: NodeInit<ScrollView>) {
    super();
    setClipping(this, true);
    // Listening makes it take the touches on its empty parts.
    this.addEventListener('touchbegan', () => {});
    this.addEventListener('keydown', (event) => this.$pressKey(event));
    applyOptions(this, options);
  }

  /** How far it has been scrolled to the right. @default 0 */
  get scrollX(): number {
    return this.$clamped().x;
  }

  set scrollX(value: number) {
    this.$jumpTo({ ...this.$wanted, x: Number.isNaN(Number(value)) ? notFinite('scrollX', value) : Number(value) });
  }

  /** How far it has been scrolled down. @default 0 */
  get scrollY(): number {
    return this.$clamped().y;
  }

  set scrollY(value: number) {
    this.$jumpTo({ ...this.$wanted, y: Number.isNaN(Number(value)) ? notFinite('scrollY', value) : Number(value) });
  }

  /** Those of its `content`. */
  override get children(): readonly StageNode[] {
    return this.content.children;
  }

  /** Adds a node to its `content`. */
  override add<Child extends StageNode>(child: Child, index?: number): Child {
    return this.content.add(child, index);
  }

  /** Takes it off its parent, or a child off its `content`. */
  override remove(child?: StageNode): this {
    if (child) this.content.remove(child);
    else super.remove();
    return this;
  }

  /** @internal Its children may have grown, shrunk or arrived. */
  override $prepare(): void {
    if (this.$wanted.x || this.$wanted.y) this.$scrollTo(this.$wanted);
  }

  /** @internal */
  override $leave(): void {
    this.$stopCoasting();
  }

  /** @internal */
  override $reveal(node: StageNode): void {
    this.$grab();
    const worldToView = invert(combine(worldMatrix(this), boxMatrix(this.$id, this.$graph.yUp, identity())));
    const { left, top, right, bottom } = growToHold(emptyBox(), node, combine(worldToView, worldMatrix(node)));
    const gap = (start: number, end: number, room: number): number => Math.min(start, Math.max(0, end - room));
    this.$scrollBy({ x: gap(left, right, this.width), y: gap(top, bottom, this.height) });
  }

  /** @internal */
  protected override $sizeChanged(): void {
    this.$graph.invalidate();
  }

  /** 1 where y goes down the screen, and -1 where it goes up. */
  private get $down(): number {
    return this.$graph.yUp ? -1 : 1;
  }

  /** The least and the most that it can be scrolled. */
  private $range(): Box {
    const { width, height, direction, contentWidth, contentHeight } = this;
    const toView = invert(boxMatrix(this.$id, this.$graph.yUp, identity()));
    const reach = growToHold(ownBox(this), this.content, toView);
    const across = contentWidth === undefined ? [reach.left, reach.right] : [0, Math.max(width, contentWidth)];
    const down = contentHeight === undefined ? [reach.top, reach.bottom] : [0, Math.max(height, contentHeight)];
    const [left, right] = direction === 'vertical' ? [0, width] : across;
    const [top, bottom] = direction === 'horizontal' ? [0, height] : down;
    return { left, top, right: right - width, bottom: bottom - height };
  }

  private $clamped({ x, y } = this.$wanted): Point {
    const { left, top, right, bottom } = this.$range();
    return { x: Math.min(right, Math.max(left, x)) + 0, y: Math.min(bottom, Math.max(top, y)) + 0 };
  }

  private $jumpTo(place: Point): void {
    this.$stopCoasting();
    this.$wanted = place;
    this.$show(this.$clamped());
    this.$graph.invalidate();
  }

  /** Says whether it has moved. */
  private $scrollTo(place: Point): boolean {
    return this.$show((this.$wanted = this.$clamped(place)));
  }

  private $scrollBy({ x, y }: Point): boolean {
    const from = this.$clamped();
    return this.$scrollTo({ x: from.x + x, y: from.y + y });
  }

  private $show({ x, y }: Point): boolean {
    const { content } = this;
    const place = { x: Math.fround(-x), y: Math.fround(-this.$down * y) };
    if (place.x === content.x && place.y === content.y) return false;
    Object.assign(content, place);
    dispatch('scroll', this, {}, false);
    return true;
  }

  /** The scroll that keeps the content under a pointer which has moved so far on the stage. */
  private $scrollFor({ x, y }: Point): Point {
    const [from, to] = [stageToLocal(this, 0, 0), stageToLocal(this, x, y)];
    return { x: from.x - to.x, y: this.$down * (from.y - to.y) };
  }

  private $follows({ x, y }: Point): boolean {
    const { left, top, right, bottom } = this.$range();
    return Math.abs(x) > Math.abs(y) ? right > left : bottom > top;
  }

  private $grab(): boolean {
    const wasCoasting = (this.$coast?.speed ?? 0) > SLOWEST_COAST;
    this.$stopCoasting();
    latest.set(this.$graph.main, this);
    return wasCoasting;
  }

  private $stopCoasting(): void {
    this.$coast?.motion.stop();
    this.$coast = undefined;
  }

  private $fling(velocity: Point, clock: Timeline): void {
    const firstSpeed = Math.hypot(velocity.x, velocity.y);
    if (firstSpeed < SLOWEST_COAST) return;
    const from = this.$clamped();
    let lastProgress = 0;
    const onUpdate = (progress: number): void => {
      const seconds = COAST_REACH_S * (1 - (1 - progress) ** 4);
      const hasMoved = this.$scrollTo({ x: from.x + velocity.x * seconds, y: from.y + velocity.y * seconds });
      const isBlocked = !hasMoved && progress > lastProgress;
      lastProgress = progress;
      if (isBlocked) this.$stopCoasting();
      else if (this.$coast) this.$coast.speed = firstSpeed * (1 - progress) ** 3;
    };
    this.$coast = { motion: clock.tween({}, {}, { duration: COAST_S, onUpdate }), speed: firstSpeed };
  }

  private $pressKey(event: StageEventOf<'keydown'>): void {
    const other = latest.get(this.$graph.main);
    const isOthers =
      other &&
      !this.contains(other) &&
      other.$graph.main === this.$graph.main &&
      ancestryOf(other).every(({ visible }) => visible);
    const { ctrlKey, altKey, metaKey } = event.native;
    if (isOthers || ctrlKey || altKey || metaKey) return;
    const page = PAGE_SHARE * this.height;
    const steps: Record<string, [number, number] | undefined> = {
      ArrowLeft: [-KEY_STEP, 0],
      ArrowRight: [KEY_STEP, 0],
      ArrowUp: [0, -KEY_STEP],
      ArrowDown: [0, KEY_STEP],
      PageUp: [0, -page],
      PageDown: [0, page],
      Home: [-Infinity, -Infinity],
      End: [Infinity, Infinity],
    };
    const [x, y] = steps[event.key] ?? [0, 0];
    if (!x && !y) return;
    this.$stopCoasting();
    if (!this.$scrollBy({ x, y })) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
