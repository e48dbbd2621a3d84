import type { TrifoldError } from '../../../common/errors.js';
import type { Affine } from '../../../common/geometry/affine.js';
import { transformBox, type Box } from '../../../common/geometry/box.js';
import { Slab } from '../../../common/slab.js';
import { reachOf } from '../../../gpu/ink/ink-painter.js';
import type { InkGround, InkScene } from '../../../gpu/ink/ink-scene.js';
import type { Stroke, StrokeStyle } from '../drawing/stroke.js';
import { Brushes, type BrushHost } from './brushes.js';
import { inkColorOf, Line, roomForJoints } from './line.js';

/** A line's curve is cut again once it is shown this much larger than it was cut for. */
const COARSENESS_TOLERANCE = 1.5;
/** Off screen nothing collects the damage, so past this much it is replaced by a full repaint. */
const MAX_DAMAGE = 2000;

const styleOf = ({ style }: Line): StrokeStyle => style;

/** What is on show: the lines of finished strokes, the live lines above them, and where those have changed. */
export class InkLines {
  readonly brushes: Brushes;
  /** Canvas pixels to a CSS pixel. */
  scale = 1;
  #live: Line[] = [];
  #damage: Box[] = [];
  #edition = 0;
  #isOnDark = false;
  #lines = new WeakMap<Stroke, Line>();
  #settled: { strokes: readonly Stroke[]; scale: number; lines: Line[] } | undefined;

  constructor(private readonly on: Omit<BrushHost, 'settled'> & { changed(): void }) {
    const settled = (): void => {
      this.#edition++;
      on.changed();
    };
    this.brushes = new Brushes({ ...on, settled });
  }

  /** The lines that are being drawn, replayed or faded. */
  get live(): readonly Line[] {
    return this.#live;
  }

  /** Why some of the ink cannot be read, if some cannot. */
  refusalFor(strokes: readonly Stroke[]): TrifoldError | undefined {
    return (
      this.brushes.refusalAmong(strokes) ??
      (this.#live.length ? this.brushes.refusalAmong(this.#live.map(styleOf)) : undefined)
    );
  }

  /** Says what adaptive ink is shown on. */
  setOnDark(isOnDark: boolean): void {
    if (isOnDark === this.#isOnDark) return;
    this.#isOnDark = isOnDark;
    this.#forgetLines();
  }

  /** Starts a live line. */
  open(style: StrokeStyle): Line {
    const line = new Line(style, inkColorOf(style, this.#isOnDark), this.brushes.get(style), this.scale);
    this.#live.push(line);
    return line;
  }

  trace(line: Line, points: ArrayLike<number>, count: number, fixed?: number): void {
    const changed = line.trace(points, count, fixed);
    for (const copy of line.copies) this.#damaged(transformBox(changed, copy));
  }

  setOpacity(line: Line, opacity: number): void {
    line.opacity = opacity;
    this.#damaged(reachOf(line));
  }

  close(line: Line): void {
    this.#live = this.#live.filter((other) => other !== line);
    this.#damaged(reachOf(line));
  }

  linesOf(strokes: readonly Stroke[], scale = this.scale): Line[] {
    const isOnScreen = scale === this.scale;
    if (this.#settled?.strokes === strokes && this.#settled.scale === scale) return this.#settled.lines;
    const room = strokes.reduce((sum, one) => sum + (this.#lines.has(one) ? 0 : roomForJoints(one.$pointCount)), 0);
    const slab = new Slab<Float32Array>(Float32Array, room);
    const lines = strokes.map((stroke) => {
      let line = this.#lines.get(stroke);
      if (line && line.scale * COARSENESS_TOLERANCE >= scale) return line;
      const { $style } = stroke;
      line = new Line(
        $style,
        inkColorOf($style, this.#isOnDark),
        this.brushes.get($style),
        Math.max(1, scale),
        slab.take(roomForJoints(stroke.$pointCount)),
      );
      line.trace(stroke.$numbers, stroke.$pointCount);
      if (isOnScreen) this.#lines.set(stroke, line);
      return line;
    });
    if (isOnScreen) this.#settled = { strokes, scale, lines };
    return lines;
  }

  /** The next frame on screen. */
  frame(strokes: readonly Stroke[], transform: Affine, { background, underlay }: InkGround): InkScene {
    const damage = this.#damage;
    this.#damage = [];
    return {
      transform,
      background,
      underlay,
      settled: this.linesOf(strokes),
      live: this.#live,
      damage,
      edition: this.#edition,
    };
  }

  /** Drops everything that can be made again. */
  release(): void {
    this.brushes.clear();
    this.#forgetLines();
  }

  #forgetLines(): void {
    this.#lines = new WeakMap();
    this.#settled = undefined;
    this.#edition++;
  }

  #damaged(box: Box): void {
    if (this.#damage.push(box) > MAX_DAMAGE) this.#damage = [{ left: 0, top: 0, right: 1e6, bottom: 1e6 }];
    this.on.changed();
  }
}
