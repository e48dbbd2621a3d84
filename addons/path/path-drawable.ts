import { parseColor, type Drawable, type GpuDrawing, type Placement } from 'trifold-elements/extend';
import type { Bounds } from 'trifold-elements/sprite-stage/no-tags';
import type { Edges } from './edges.js';
import { GpuPath, type PathSource } from './gpu-path.js';
import { fillOutline, strokeOutline } from './outlines.js';
import { canvasPaint } from './paint.js';
import { Segments } from './segments.js';
import type { PathStyle, StrokeStyle } from './style.js';

/** How far a curve may stray, for bounds and hits, as a share of the path's size. */
const RELATIVE_TOLERANCE = 1 / 4000;

function windingAt({ items, length }: Edges, x: number, y: number): number {
  let winding = 0;
  for (let at = 0; at < length; at += 4) {
    const startY = items[at + 1];
    const endY = items[at + 3];
    if (startY <= y === endY <= y) continue;
    const crossing = items[at] + ((items[at + 2] - items[at]) * (y - startY)) / (endY - startY);
    if (crossing <= x) winding += Math.sign(endY - startY);
  }
  return winding;
}

function setLineStyle(context: OffscreenCanvasRenderingContext2D, style: StrokeStyle): void {
  context.lineWidth = style.width;
  context.lineJoin = style.join;
  context.lineCap = style.cap;
  context.miterLimit = style.miterLimit;
  context.lineDashOffset = style.dashOffset;
  context.setLineDash(style.dash);
}

/** Some segments and their style, on both back ends. */
export abstract class PathDrawable implements Drawable, PathSource {
  segments = new Segments();
  readonly style: PathStyle = { fill: undefined, fillRule: 'nonzero', stroke: undefined, isTinted: true };
  /** Whether the segments' y goes the other way from the box's. */
  isYUp = false;
  edition = 0;
  readonly #bounds = { x: 0, y: 0, width: 0, height: 0 };
  #tolerance = 1;
  #measuredEdition = -1;

  protected abstract get tint(): string;

  /** Catches up with what its node does not announce, and gives the edition. */
  abstract currentEdition(): number;

  get bounds(): Bounds {
    if (this.#measuredEdition !== this.currentEdition()) this.#measure();
    return this.#bounds;
  }

  contains(x: number, boxY: number): boolean {
    if (this.#measuredEdition !== this.currentEdition()) this.#measure();
    const { fill, fillRule, stroke } = this.style;
    const y = this.isYUp ? -boxY : boxY;
    const winding = fill ? windingAt(fillOutline(this.segments, this.#tolerance), x, y) : 0;
    if (fillRule === 'evenodd' ? winding % 2 : winding) return true;
    // As in SVG, the gaps between dashes count.
    return !!stroke && windingAt(strokeOutline(this.segments, { ...stroke, dash: [] }, this.#tolerance), x, y) !== 0;
  }

  canvas2d(context: OffscreenCanvasRenderingContext2D, { opacity }: Placement): void {
    this.currentEdition();
    const { fill, fillRule, stroke } = this.style;
    const { tint } = this;
    context.globalAlpha = opacity * parseColor(tint)![3];
    if (this.isYUp) context.scale(1, -1);
    this.segments.trace(context);
    if (fill) {
      context.fillStyle = canvasPaint(context, fill, tint);
      context.fill(fillRule);
    }
    if (!stroke) return;
    context.strokeStyle = canvasPaint(context, stroke.paint, tint);
    setLineStyle(context, stroke);
    context.stroke();
  }

  webgpu(device: GPUDevice): GpuDrawing {
    return new GpuPath(device, this);
  }

  #measure(): void {
    const { segments } = this;
    const { stroke } = this.style;
    const rough = fillOutline(segments, Infinity);
    // A curve can be a loop whose ends meet, which is cut as finely as any.
    this.#tolerance = Math.max(1e-6, RELATIVE_TOLERANCE * (rough.right - rough.left + rough.bottom - rough.top));
    const { left, top, right, bottom, length } = stroke
      ? strokeOutline(segments, { ...stroke, dash: [] }, this.#tolerance)
      : fillOutline(segments, this.#tolerance);
    const bounds = this.#bounds;
    bounds.x = length ? left : 0;
    bounds.y = length ? (this.isYUp ? -bottom : top) : 0;
    bounds.width = length ? right - left : 0;
    bounds.height = length ? bottom - top : 0;
    this.#measuredEdition = this.edition;
  }
}
