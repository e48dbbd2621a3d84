import type { Size } from '../../common/geometry/plane.js';
import type { TouchPhase } from '../input/touch-tracker.js';
import type { Sample } from './ink/stroke-smoother.js';

const STEP_PX = 10;
const DIRECTIONS: Record<string, number[] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Drawing without a pointer: the arrow keys move a cursor, and Space or Enter lowers and lifts it. */
export class KeyPen {
  /** Absent until a key has been used. */
  place: Sample | undefined;
  isDown = false;

  constructor(private readonly act: (phase: TouchPhase, sample: Sample) => void) {}

  /** Whether the key was one of its own. */
  press({ key, timeStamp, repeat }: KeyboardEvent, { width, height }: Size): boolean {
    const [dx, dy] = DIRECTIONS[key] ?? [0, 0];
    const toggles = key === ' ' || key === 'Enter';
    if (!dx && !dy && !toggles) return false;
    const { x, y } = this.place ?? { x: width / 2, y: height / 2 };
    const within = (value: number, most: number): number => Math.min(most, Math.max(0, value));
    const moved = { x: within(x + dx * STEP_PX, width), y: within(y + dy * STEP_PX, height) };
    this.place = { ...moved, pressure: 0, time: timeStamp / 1000, pointerType: 'keyboard' };
    if (toggles && !repeat) {
      this.isDown = !this.isDown;
      this.act(this.isDown ? 'began' : 'ended', this.place);
    } else if (this.isDown) this.act('moved', this.place);
    return true;
  }

  putAway(): void {
    if (this.isDown) this.act('ended', this.place!);
    this.isDown = false;
    this.place = undefined;
  }
}
