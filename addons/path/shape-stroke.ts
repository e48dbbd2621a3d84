import { setDrawable } from 'trifold-elements/extend';
import { Circle, Rectangle } from 'trifold-elements/sprite-stage/no-tags';
import { badValue, within } from '../shared/checks.js';
import { traceArc } from './arc.js';
import { paint, type Gradient } from './paint.js';
import { PathDrawable } from './path-drawable.js';
import type { Pen } from './segments.js';

function traceRoundedBox(pen: Pen, width: number, height: number, radius: number): void {
  const arc = { radiusX: radius, radiusY: radius, rotation: 0, isLarge: false, isClockwise: true };
  const corners = [
    [width - radius, 0, width, radius],
    [width, height - radius, width - radius, height],
    [radius, height, 0, height - radius],
    [0, radius, radius, 0],
  ];
  pen.moveTo(radius, 0);
  for (const [fromX, fromY, toX, toY] of corners) {
    pen.lineTo(fromX, fromY);
    traceArc(pen, fromX, fromY, toX, toY, arc);
  }
  pen.closePath();
}

/** A stroke along the edge of a shape's box, whatever size that comes to have. */
class ShapeStroke extends PathDrawable {
  #width = -1;
  #height = -1;
  #radius = -1;

  constructor(private readonly shape: Rectangle | Circle) {
    super();
    this.style.isTinted = false;
  }

  protected get tint(): string {
    return 'white';
  }

  currentEdition(): number {
    const { width, height } = this.shape;
    const radius = Math.min(this.shape.radius, width / 2, height / 2);
    if (width === this.#width && height === this.#height && radius === this.#radius) return this.edition;
    this.#width = width;
    this.#height = height;
    this.#radius = radius;
    this.segments.length = 0;
    traceRoundedBox(this.segments, width, height, radius);
    return ++this.edition;
  }

  /** The shape is still hit inside its stroke. */
  override contains(x: number, y: number): boolean {
    this.currentEdition();
    const beyondX = Math.abs(x - this.#width / 2) - this.#width / 2 + this.#radius;
    const beyondY = Math.abs(y - this.#height / 2) - this.#height / 2 + this.#radius;
    return Math.hypot(Math.max(0, beyondX), Math.max(0, beyondY)) <= this.#radius || super.contains(x, y);
  }
}

/** Gives a rectangle or a circle an outline, half inside its edge and half outside. With no colour, it takes that away. */
export function setStroke<Shape extends Rectangle | Circle>(
  shape: Shape,
  color?: string | number | Gradient,
  width = 1,
): Shape {
  if (!(shape instanceof Rectangle || shape instanceof Circle))
    throw badValue("setStroke's shape", shape, 'a Rectangle or a Circle');
  const ink = paint(color ?? 'none', "A stroke's colour");
  const stroke = { paint: ink, width: within(0)(width, "A stroke's width"), miterLimit: 10, dash: [], dashOffset: 0 };
  const drawable = ink === 'none' || !stroke.width ? undefined : new ShapeStroke(shape);
  if (drawable) drawable.style.stroke = { ...stroke, join: 'miter', cap: 'butt' };
  setDrawable(shape, drawable);
  return shape;
}
