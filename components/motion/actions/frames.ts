// Actions that change in steps.
import { badValue } from '../../../common/errors.js';
import { requireSeconds } from '../time.js';
import { leaf, requireNumbers, type Action } from './action.js';
import { repeat } from './composites.js';
import { framesForm } from './forms.js';

const DEFAULT_FRAME_S = 0.1;
/** A step that lands on a boundary, give or take rounding, shows what comes after it. */
const NUDGE = 1e-9;

function blinking(duration: number, times: number, hidesFirst: boolean): Action {
  return leaf(
    'blink',
    duration,
    (target) => {
      let wasVisible = true;
      let isOver = true;
      return {
        begin() {
          // Being hidden by `kill()` is not a state to go back to.
          wasVisible = target.visible || !target.alive;
          isOver = false;
        },
        show({ value: progress }) {
          isOver = progress >= 1;
          const withinBlink = (progress * times + NUDGE) % 1;
          const isHiddenHalf = hidesFirst ? withinBlink < 0.5 : withinBlink >= 0.5;
          target.visible = target.alive && (isOver || progress < 0 ? wasVisible : !isHiddenHalf);
        },
        cancel() {
          if (!isOver) target.visible = target.alive && wasVisible;
        },
      };
    },
    () => blinking(duration, times, !hidesFirst),
  );
}

/** Hides the node for the first half of each of `times` slices, then puts `visible` back. */
export function blink(duration: number, times: number): Action {
  requireNumbers('blink', { times });
  return blinking(duration, times, true);
}

/** An atlas's animation, or anything like it. */
export interface FrameList {
  /** Images, as a sprite takes them, or numbers of frames in the atlas that the sprite shows. */
  readonly frames: readonly unknown[];
  /** Seconds for each frame. Absent: a tenth of a second. */
  readonly durations?: readonly number[] | undefined;
  /** How often it plays. @default 1 */
  readonly loops?: number;
  /** Whether the sprite goes back to its earlier frame afterwards. @default false */
  readonly restoresFrame?: boolean;
}

function siblingOf(frame: unknown, number: number): unknown {
  const find = (frame as { $sibling?: (number: number) => unknown } | undefined)?.$sibling;
  if (find) return find(number);
  throw badValue("animate's frame", number, { expected: 'a number only on a sprite that shows a frame of an atlas' });
}

function flipBook(frames: readonly unknown[], durations: number[], restoresFrame: boolean): Action {
  const hasNumbers = frames.some((frame) => typeof frame === 'number');
  let total = 0;
  const ends = durations.map((seconds) => (total += requireSeconds("A frame's duration", seconds)));
  return leaf(
    'animate',
    total,
    (target) => {
      let before: unknown;
      let shown = frames;
      let index = 0;
      return {
        begin() {
          before = target.frame;
          shown = hasNumbers
            ? frames.map((frame) => (typeof frame === 'number' ? siblingOf(before, frame) : frame))
            : frames;
        },
        show({ value: progress }) {
          const time = progress * total + NUDGE;
          while (index > 0 && time < ends[index - 1]) index--;
          while (index < frames.length - 1 && time >= ends[index]) index++;
          target.frame = restoresFrame && progress === 1 ? before : shown[index];
        },
      };
    },
    () => flipBook([...frames].reverse(), [...durations].reverse(), restoresFrame),
    hasNumbers || restoresFrame ? undefined : framesForm(frames, ends),
  );
}

type Frames = FrameList | readonly unknown[];

/** Shows frames in turn: in `duration` seconds in all, or else at the atlas's pace, or else ten a second. */
export function animate(frames: Frames): Action;
export function animate(duration: number, frames: Frames): Action;
export function animate(first: number | Frames, second?: Frames): Action {
  const given = typeof first === 'number' ? second : first;
  const {
    frames,
    durations,
    loops = 1,
    restoresFrame = false,
  } = (Array.isArray(given) ? { frames: given } : Object(given)) as FrameList;
  if (!frames?.length)
    throw badValue("animate's frames", given, { expected: 'a list of frames, or atlas.animation(name)' });
  if (typeof first !== 'number' && second !== undefined)
    throw badValue("animate's second argument", second, { expected: 'animate(seconds, frames)' });
  const own = frames.map((_, i) => durations?.[i] ?? DEFAULT_FRAME_S);
  const ownTotal = loops * own.reduce((sum, seconds) => sum + seconds);
  const stretch = typeof first === 'number' ? first / (ownTotal || 1) : 1;
  const once = flipBook(
    [...frames],
    own.map((seconds) => seconds * stretch),
    restoresFrame,
  );
  return loops === 1 ? once : repeat(once, loops);
}
