import type { Filter, Wrap } from '../../../gpu/sampling.js';

export const TOOLS = ['pen', 'marker', 'eraser', 'brush'] as const;
export type Tool = (typeof TOOLS)[number];

export const MAX_POINTS = 5_000_000;
export const MAX_COORDINATE = 1_000_000;
export const MAX_SIZE = 1000;
export const MAX_SYMMETRY = 64;

/** A point is x, y, pressure, and seconds since the stroke began. */
export const POINT_NUMBERS = 4;
/** At this pressure a line is exactly `size` wide. */
export const EVEN_PRESSURE = 0.5;

// Stored drawings depend on these two, so they are part of the format.
export const widthAt = (size: number, pressure: number): number => size * (0.25 + 1.5 * pressure);
export const MARKER_OPACITY = 0.4;

export const pressureFor = (size: number, width: number): number =>
  Math.min(1, Math.max(0, (width / size - 0.25) / 1.5));

export interface StrokeStyle {
  /** What drew it. */
  readonly tool: Tool;
  /** A CSS colour. */
  readonly color: string;
  /** Whether it is shown as white on a dark ground. Only on default ink that was drawn on one. */
  readonly adaptive?: boolean;
  /** Its width at middling pressure. */
  readonly size: number;
  /** How many times it is repeated round `center`. Only on a symmetric stroke. */
  readonly symmetry?: number;
  /** Whether each repeat has a mirror image. Only on a symmetric stroke. */
  readonly mirror?: boolean;
  /** What the repeats are turned round. Only on a symmetric stroke. */
  readonly center?: readonly [x: number, y: number];
  /** The URL of the image that it is painted with. Only on a brush stroke. */
  readonly brush?: string;
  /** How that image fills the plane. */
  readonly wrap?: Wrap;
  /** How that image is smoothed. */
  readonly filter?: Filter;
}

export interface StrokePoint {
  /** In the drawing's units. */
  x: number;
  /** As `x`. */
  y: number;
  /** 0 to 1. It sets the width; for a finger or a mouse it comes from the speed. */
  pressure: number;
  /** Seconds since the stroke began. */
  time: number;
}

// The style's fields are the stroke's own.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Stroke extends StrokeStyle {}

/** One finished line. It never changes. */
export class Stroke {
  constructor(
    /** @internal */
    readonly $style: StrokeStyle,
    /** Seconds from the start of the drawing to the start of this stroke. */
    readonly time: number,
    /** @internal */
    readonly $numbers: Float64Array,
  ) {
    Object.assign(this, $style);
  }

  /** @internal */
  get $pointCount(): number {
    return this.$numbers.length / POINT_NUMBERS;
  }

  /** Seconds. */
  get duration(): number {
    return this.$numbers[this.$numbers.length - 1];
  }

  /** A new array each time it is read. */
  get points(): StrokePoint[] {
    return Array.from({ length: this.$pointCount }, (_, i) => {
      const [x, y, pressure, time] = this.$numbers.subarray(i * POINT_NUMBERS);
      return { x, y, pressure, time };
    });
  }

  /** The stroke as a drawing stores it. */
  toJSON(): StrokeJSON {
    return { ...structuredClone(this.$style), time: this.time, points: Array.from(this.$numbers) };
  }
}

export interface StrokeJSON extends StrokeStyle {
  /** Seconds from the start of the drawing to the start of the stroke. */
  time: number;
  /** x, y, pressure and time of each point, one after another. */
  points: number[];
}

/** What `addStroke` takes. Anything left out comes from the element. */
export interface StrokeInput extends Partial<StrokeStyle> {
  /** Seconds from the start of the drawing. Absent: when the last stroke ends. */
  time?: number;
  /** Each is `[x, y, pressure, time]` or an object of those, of which the last two are optional. */
  points: readonly (readonly number[] | (Partial<StrokePoint> & { x: number; y: number }))[] | readonly number[];
}

/** Rounds input for storage, where full precision would triple the size. JSON has no negative zero. */
export const rounded = (value: number, steps: number): number => Math.round(value * steps) / steps + 0;
