import { formatColor, requireColor } from '../../../common/color.js';
import { badValue } from '../../../common/errors.js';
import { keyword, parseOrThrow } from '../../../common/parsing/values.js';
import * as R from '../../../gpu/sprites/records.js';
import { BLEND_MODES, type BlendMode } from '../../../gpu/sprites/sprite-scene.js';
import { CHANNELS } from '../../motion/actions/channels.js';
import { carry, type Carrier } from '../../motion/carrier.js';
import { createRecords } from '../graph/node-store.js';
import { anchorYOf, flagsOf, sizeOf } from '../graph/placement.js';
import { looks, poses } from '../graph/tables.js';

/** What a node's setters need of its stage. */
export interface Surroundings {
  /** Whether a frame has been asked for already. */
  stale: boolean;
  readonly yUp: boolean;
  readonly running: boolean;
  touch(): void;
}

/** Where nodes are while they are on no stage. It is always stale, so a setter needs no test for it. */
export const NOWHERE: Surroundings = { stale: true, yUp: false, running: false, touch() {} };

const blendMode = keyword(BLEND_MODES);
/** Where each of `CHANNELS` is: the first four in a node's pose, and the rest in its look. */
const CHANNEL_FIELDS = [R.X, R.Y, R.ROTATION, R.OPACITY, R.SCALE_X, R.SCALE_Y, R.SKEW_X, R.SKEW_Y];

export function notFinite(name: string, value: unknown): never {
  throw badValue(name, value, { expected: 'a finite number' });
}

/** A node's numbers and flags: thin accessors over its records in the tables. */
export abstract class NodeState {
  /** @internal */
  readonly $recordId: number = createRecords(this);
  /** @internal */
  $surroundings: Surroundings = NOWHERE;

  get x(): number {
    return poses.floats[this.$recordId * R.POSE + R.X];
  }

  set x(value: number) {
    this.$setPose(R.X, value, 'x');
  }

  get y(): number {
    return poses.floats[this.$recordId * R.POSE + R.Y];
  }

  set y(value: number) {
    this.$setPose(R.Y, value, 'y');
  }

  /** Degrees clockwise. */
  get rotation(): number {
    return poses.floats[this.$recordId * R.POSE + R.ROTATION];
  }

  set rotation(value: number) {
    this.$setPose(R.ROTATION, value, 'rotation');
  }

  /** From 0 to 1. Children inherit it. */
  get opacity(): number {
    return poses.floats[this.$recordId * R.POSE + R.OPACITY];
  }

  set opacity(value: number) {
    this.$setPose(R.OPACITY, value < 0 ? 0 : value > 1 ? 1 : value, 'opacity');
  }

  get scaleX(): number {
    return looks.floats[this.$recordId * R.LOOK + R.SCALE_X];
  }

  set scaleX(value: number) {
    this.$setLook(R.SCALE_X, value, 'scaleX');
  }

  get scaleY(): number {
    return looks.floats[this.$recordId * R.LOOK + R.SCALE_Y];
  }

  set scaleY(value: number) {
    this.$setLook(R.SCALE_Y, value, 'scaleY');
  }

  /** Sets both scales, and reads `scaleX`. */
  get scale(): number {
    return this.scaleX;
  }

  set scale(value: number) {
    this.scaleX = this.scaleY = value;
  }

  /** Degrees. */
  get skewX(): number {
    return looks.floats[this.$recordId * R.LOOK + R.SKEW_X];
  }

  set skewX(value: number) {
    this.$setLook(R.SKEW_X, value, 'skewX');
  }

  get skewY(): number {
    return looks.floats[this.$recordId * R.LOOK + R.SKEW_Y];
  }

  set skewY(value: number) {
    this.$setLook(R.SKEW_Y, value, 'skewY');
  }

  /** The point that `x` and `y` place, from 0 to 1 across the node. Default: the atlas's pivot, or 0.5. */
  get anchorX(): number {
    return looks.floats[this.$recordId * R.LOOK + R.ANCHOR_X];
  }

  set anchorX(value: number) {
    this.$setLook(R.ANCHOR_X, value, 'anchorX');
    this.$setFlag(R.OWN_ANCHOR_X, true);
  }

  get anchorY(): number {
    return anchorYOf(this.$recordId, this.$surroundings.yUp);
  }

  set anchorY(value: number) {
    this.$setLook(R.ANCHOR_Y, value, 'anchorY');
    this.$setFlag(R.OWN_ANCHOR_Y, true);
  }

  /** Before scaling, and as if untrimmed. Setting it stretches the image; `undefined` undoes that. */
  get width(): number {
    this.$layOut?.();
    return sizeOf(this.$recordId, 0);
  }

  set width(value: number | undefined) {
    this.$setSize(R.WIDTH, value, 'width');
  }

  get height(): number {
    this.$layOut?.();
    return sizeOf(this.$recordId, 1);
  }

  set height(value: number | undefined) {
    this.$setSize(R.HEIGHT, value, 'height');
  }

  /** A CSS colour, or a number such as 0xff8800, that multiplies the node's own image. */
  get tint(): string {
    const [red, green, blue, alpha] = [0, 8, 16, 24].map((shift) => (this.$packedTint >>> shift) & 255);
    if (alpha < 255) return formatColor([red, green, blue, alpha / 255]);
    return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
  }

  set tint(value: string | number) {
    if (typeof value === 'number')
      this.$packedTint = 0xff000000 | ((value & 255) << 16) | (value & 0xff00) | ((value >> 16) & 255);
    else {
      const color = requireColor(value);
      this.$packedTint = color[0] | (color[1] << 8) | (color[2] << 16) | (Math.round(color[3] * 255) << 24);
    }
  }

  /** @internal Red in the low byte, alpha in the high one. */
  get $packedTint(): number {
    return looks.words[this.$recordId * R.LOOK + R.TINT] | 0;
  }

  /** @internal */
  set $packedTint(value: number) {
    this.$setWord(R.TINT, value);
  }

  /** `normal`, `add`, `multiply` or `screen`. */
  get blend(): BlendMode {
    return BLEND_MODES[(flagsOf(this.$recordId) >> R.BLEND_SHIFT) & 3];
  }

  set blend(value: BlendMode) {
    const index = BLEND_MODES.indexOf(parseOrThrow(blendMode, 'blend', value));
    this.$setWord(R.FLAGS, (flagsOf(this.$recordId) & ~(3 << R.BLEND_SHIFT)) | (index << R.BLEND_SHIFT));
    this.$drawingChanged();
  }

  /** A hidden node hides its children, and takes no input. */
  get visible(): boolean {
    return !this.$hasFlag(R.HIDDEN);
  }

  set visible(value: boolean) {
    this.$setFlag(R.HIDDEN, !value);
  }

  /** Mirrors the image within its box. Children are not flipped. */
  get flipX(): boolean {
    return this.$hasFlag(R.FLIP_X);
  }

  set flipX(value: boolean) {
    this.$setFlag(R.FLIP_X, value);
  }

  get flipY(): boolean {
    return this.$hasFlag(R.FLIP_Y);
  }

  set flipY(value: boolean) {
    this.$setFlag(R.FLIP_Y, value);
  }

  /** The camera does not move it or its children. */
  get fixed(): boolean {
    return this.$hasFlag(R.FIXED);
  }

  set fixed(value: boolean) {
    this.$setFlag(R.FIXED, value);
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'StageNode';
  }

  /** @internal */
  get $isLive(): boolean {
    return this.$surroundings.running;
  }

  /** @internal Brings a size that depends on content up to date. */
  $layOut?(): void;
  /** @internal */
  protected $sizeChanged?(): void;
  /** @internal Its texture, pieces, sampling or blend mode has changed. */
  protected abstract $drawingChanged(): void;

  /** @internal */
  $readChannel(channel: number): Carrier {
    const { floats, stride } = channel < R.POSE ? poses : looks;
    return carry(floats[this.$recordId * stride + CHANNEL_FIELDS[channel]]);
  }

  /** @internal */
  $writeChannel(channel: number, { value }: Carrier): Carrier {
    const table = channel < R.POSE ? poses : looks;
    if (value - value !== 0) notFinite(CHANNELS[channel], value);
    if (channel === R.OPACITY) value = Math.min(1, Math.max(0, value));
    table.floats[this.$recordId * table.stride + CHANNEL_FIELDS[channel]] = value;
    table.mark(this.$recordId);
    if (!this.$surroundings.stale) this.$surroundings.touch();
    return carry(Math.fround(value));
  }

  /** @internal */
  $hasFlag(flag: number): boolean {
    return (flagsOf(this.$recordId) & flag) > 0;
  }

  /** @internal */
  protected $setFlag(flag: number, on: boolean): void {
    this.$setWord(R.FLAGS, on ? flagsOf(this.$recordId) | flag : flagsOf(this.$recordId) & ~flag);
  }

  /** @internal */
  protected $setWord(field: number, value: number): void {
    const at = this.$recordId * R.LOOK + field;
    if ((looks.words[at] | 0) === (value | 0)) return;
    looks.words[at] = value;
    looks.mark(this.$recordId);
    if (!this.$surroundings.stale) this.$surroundings.touch();
  }

  /** @internal */
  protected $setLook(field: number, value: number, name: string): void {
    if (value - value !== 0) notFinite(name, value);
    looks.floats[this.$recordId * R.LOOK + field] = value;
    looks.mark(this.$recordId);
    if (!this.$surroundings.stale) this.$surroundings.touch();
  }

  /** @internal The hottest code in the package. */
  private $setPose(field: number, value: number, name: string): void {
    if (value - value !== 0) notFinite(name, value);
    poses.floats[this.$recordId * R.POSE + field] = value;
    poses.mark(this.$recordId);
    if (!this.$surroundings.stale) this.$surroundings.touch();
  }

  private $setSize(field: number, value: number | undefined, name: string): void {
    this.$setLook(field, value === undefined ? -1 : Math.max(0, value), name);
    this.$sizeChanged?.();
  }
}
