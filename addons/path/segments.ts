import { FloatList } from './float-list.js';

const [MOVE, LINE, CUBIC, CLOSE] = [0, 1, 2, 3];

/** The same methods as a `Path2D` has. */
export type Pen = Pick<CanvasPath, 'moveTo' | 'lineTo' | 'bezierCurveTo' | 'closePath'>;

/** A path in its plainest form: each verb, then its absolute coordinates. Every subpath starts with a move. */
export class Segments extends FloatList implements Pen {
  moveTo(x: number, y: number): void {
    this.push(MOVE);
    this.pushPair(x, y);
  }

  lineTo(x: number, y: number): void {
    this.push(LINE);
    this.pushPair(x, y);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.push(CUBIC);
    this.pushPair(x1, y1);
    this.pushPair(x2, y2);
    this.pushPair(x, y);
  }

  closePath(): void {
    this.push(CLOSE);
  }

  trace(pen: Pen): void {
    const { items } = this;
    for (let at = 0; at < this.length;) {
      const verb = items[at++];
      if (verb === MOVE) pen.moveTo(items[at++], items[at++]);
      else if (verb === LINE) pen.lineTo(items[at++], items[at++]);
      else if (verb === CUBIC)
        pen.bezierCurveTo(items[at++], items[at++], items[at++], items[at++], items[at++], items[at++]);
      else pen.closePath();
    }
  }
}
