// What every atlas format is read into.
import { quote } from '../../../../common/errors.js';
import type { FrameData } from '../sheet-part.js';

export interface PageData {
  /** As the file gives it, which may be wrong. */
  image?: string | undefined;
  /** Sheet pixels to a stage unit. */
  scale?: number;
  premultiplied?: boolean;
  frames: (FrameData & { aliases?: string[] })[];
}

export interface AnimationData {
  /** Each is a name, or a place among the frames of its file. */
  frames: (string | number)[];
  /** Seconds for each frame, where the file says. */
  durations?: number[];
  /** How often it plays. */
  loops?: number;
  restoresFrame?: boolean;
}

export interface SheetData {
  pages: PageData[];
  animations: Map<string, AnimationData>;
  /** Other atlas files that belong with this one. */
  related: string[];
}

/** Reads a number, or throws what is wrong with it. */
export function numberOf(value: unknown, what: string, fallback?: number): number {
  const number = value === undefined || value === '' ? fallback : typeof value === 'object' ? NaN : Number(value);
  if (Number.isFinite(number)) return number!;
  throw new SyntaxError(value === undefined ? `${what} is missing` : `${what} is ${quote(value)}, not a number`);
}

/** Adds the frame's name to whatever `read` throws. */
export function inFrame<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new SyntaxError(`in frame ${quote(name)}, ${(error as Error).message}`);
  }
}

export function scaleOf(value: unknown): number {
  const scale = numberOf(value, 'the scale', 1);
  if (scale > 0) return scale;
  throw new SyntaxError(`the scale is ${scale}, but must be above 0`);
}
