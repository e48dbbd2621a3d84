import { StageNode } from 'trifold-elements/extend';
import type { BlendMode, Easing } from 'trifold-elements/sprite-stage/no-tags';
import { finite, oneOf, within } from '../shared/checks.js';
import * as is from './settings.js';
import { MAX_LIFE_S, MAX_PARTICLES, setting, type BaseSettings, type Range } from './settings.js';

/** All that describes an emitter's particles. Angles are degrees clockwise, from the right. */
export abstract class EmitterSettings extends StageNode {
  /** Particles a second, while it is `emitting`. */
  @setting(50, is.upTo(1e8)) rate!: number;
  /** Particles that it sends out at once, each time that it starts. */
  @setting(0, is.upTo(MAX_PARTICLES)) count!: number;
  /** Seconds after which it stops emitting. */
  @setting(Infinity, is.upTo(Infinity)) duration!: number;
  /** It starts as if it had been running for this many seconds. */
  @setting(0, is.upTo(MAX_LIFE_S)) prewarm!: number;
  /** It destroys itself when it has nothing more to emit and its last particle has gone. */
  @setting(false, is.flag) removeWhenDone!: boolean;
  /** The same number gives the same particles. Absent: they differ each time. */
  @setting(undefined, finite) seed!: number | undefined;
  /** In the `world`, particles stay where they were sent out. `local` ones are carried along. */
  @setting('world', oneOf('world', 'local')) space!: 'world' | 'local';

  /** Seconds. */
  @setting(1, is.range(0, MAX_LIFE_S)) life!: Range;
  /** Where in its `width` and `height` particles start: anywhere in the `box`, in the `disc` that fits it, or on that `ring`. */
  @setting('box', is.shape) shape!: 'box' | 'disc' | 'ring';
  /** The way that they set off. Absent: any way, which on a disc or a ring is outwards. */
  @setting(undefined, is.range()) angle!: Range | undefined;
  /** Units a second. */
  @setting(100, is.range()) speed!: Range;
  /** Units a second, each second, to the right of the world. */
  @setting(0, finite) gravityX!: number;
  /** As `gravityX`, down the screen. */
  @setting(0, finite) gravityY!: number;
  /** Slows them. At 1, they lose about two thirds of their speed in a second. */
  @setting(0, within(0, 1000)) drag!: number;
  /** Away from the emitter's middle. */
  @setting(0, is.range()) radialAcceleration!: Range;
  /** Clockwise round the emitter's middle. */
  @setting(0, is.range()) tangentialAcceleration!: Range;
  /** They circle their own path at this distance, starting at their `angle`. */
  @setting(0, is.range()) radius!: Range;
  /** The same when they die. Absent: it stays. */
  @setting(undefined, is.range()) endRadius!: Range | undefined;
  /** Degrees a second round that circle. */
  @setting(0, is.range()) orbitSpeed!: Range;

  /** Their turn at birth. */
  @setting(0, is.range()) startRotation!: Range;
  /** Their turn when they die. Absent: only `spin` turns them. */
  @setting(undefined, is.range()) endRotation!: Range | undefined;
  /** Degrees a second. */
  @setting(0, is.range()) spin!: Range;
  /** Degrees a second that they tumble by, as paper does. */
  @setting(0, is.range()) flutter!: Range;
  /** Their right side leads, wherever they go. */
  @setting(false, is.flag) alignToMotion!: boolean;

  /** Their width at birth. Absent: their image's. */
  @setting(undefined, is.range()) size!: Range | undefined;
  /** The same when they die. Absent: it stays. */
  @setting(undefined, is.range()) endSize!: Range | undefined;
  /** From one to the other. */
  @setting('linear', is.easing) sizeEase!: Easing;
  /** CSS colours that multiply their image, evenly spread from birth to death. */
  @setting(['white'], is.colorStops) colorOverLife!: readonly string[];
  /** Through those colours. */
  @setting('linear', is.easing) colorEase!: Easing;
  /** Numbers from 0 to 1, evenly spread from birth to death. */
  @setting([1], is.opacityStops) opacityOverLife!: readonly number[];
  /** Through those numbers. */
  @setting('linear', is.easing) opacityEase!: Easing;
  /** CSS colours, of which each particle picks one to be multiplied by. */
  @setting(['white'], is.palette) palette!: readonly string[];
  /** How far the red, green, blue and opacity of each may be off at birth, from 0 to 1. */
  @setting([0], is.channels) colorVariance!: readonly number[];
  /** The same when they die. */
  @setting([0], is.channels) endColorVariance!: readonly number[];
  /** With several `frames`: each particle picks one at `random`, or goes through them all in its `life`. */
  @setting('random', oneOf('random', 'life')) frameOrder!: 'random' | 'life';

  /** @internal */
  readonly $own = new Map<string, unknown>();
  /** @internal */
  $base: BaseSettings = {};

  // A preset or a file gives these three too, unless the page has.

  override get blend(): BlendMode {
    return super.blend;
  }

  override set blend(value: BlendMode) {
    this.$own.set('blend', (super.blend = value));
  }

  override get width(): number {
    return super.width;
  }

  override set width(value: number | undefined) {
    super.width = value ?? this.$base.width;
    this.$own.set('width', value);
  }

  override get height(): number {
    return super.height;
  }

  override set height(value: number | undefined) {
    super.height = value ?? this.$base.height;
    this.$own.set('height', value);
  }

  /** @internal */
  protected $setBase(base: BaseSettings): void {
    const own = this.$own as Map<string, never>;
    this.$base = base;
    super.blend = own.get('blend') ?? base.blend ?? 'normal';
    super.width = own.get('width') ?? base.width;
    super.height = own.get('height') ?? base.height;
  }

  /** @internal */
  abstract $catchUp(): void;
  /** @internal */
  abstract $changed(name: string): void;
}
