import { TrifoldError } from 'trifold-elements/extend';
import { traceArc } from './arc.js';
import type { Pen } from './segments.js';

const MAX_LENGTH = 2_000_000;
/** The GPU's numbers would overflow further out. */
export const MAX_COORDINATE = 1e9;
const COMMANDS = 'MZLHVCSQTAmzlhvcsqta';
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;

class PathReader {
  #at = 0;
  /** The present point, and the start of its subpath. */
  #x = 0;
  #y = 0;
  #startX = 0;
  #startY = 0;
  /** The last control point of the command before, which a smooth curve mirrors. */
  #controlX = 0;
  #controlY = 0;
  #previous = '';
  #isRelative = false;

  constructor(
    private readonly data: string,
    private readonly pen: Pen,
  ) {}

  read(): void {
    while (this.#skipSpace()) {
      const letter = this.data[this.#at];
      if (!COMMANDS.includes(letter)) this.#fail('a command such as M, L or C');
      let command = letter.toUpperCase();
      if (!this.#previous && command !== 'M') this.#fail('M, which starts a path');
      this.#isRelative = letter !== command;
      this.#at++;
      do {
        if (this.#previous === 'Z' && command !== 'M') this.pen.moveTo(this.#x, this.#y);
        this.#draw(command);
        this.#previous = command;
        // The pairs that follow a move are lines.
        if (command === 'M') command = 'L';
      } while (command !== 'Z' && this.#hasNumber());
    }
  }

  #draw(command: string): void {
    const { pen } = this;
    const [fromX, fromY] = [this.#x, this.#y];
    switch (command) {
      case 'M':
        this.#readEnd();
        return pen.moveTo((this.#startX = this.#x), (this.#startY = this.#y));
      case 'Z':
        this.#x = this.#startX;
        this.#y = this.#startY;
        return pen.closePath();
      case 'C':
      case 'S': {
        this.#takeFirstControl(command === 'S', 'CS');
        const [firstX, firstY] = [this.#controlX, this.#controlY];
        this.#readControl();
        this.#readEnd();
        return pen.bezierCurveTo(firstX, firstY, this.#controlX, this.#controlY, this.#x, this.#y);
      }
      case 'Q':
      case 'T': {
        this.#takeFirstControl(command === 'T', 'QT');
        this.#readEnd();
        // The same curve as a cubic has its control points two thirds of the way to this one.
        const [pullX, pullY] = [(2 * this.#controlX) / 3, (2 * this.#controlY) / 3];
        return pen.bezierCurveTo(
          fromX / 3 + pullX,
          fromY / 3 + pullY,
          this.#x / 3 + pullX,
          this.#y / 3 + pullY,
          this.#x,
          this.#y,
        );
      }
      case 'A': {
        const arc = {
          radiusX: this.#number(),
          radiusY: this.#number(),
          rotation: this.#number(),
          isLarge: this.#flag(),
          isClockwise: this.#flag(),
        };
        this.#readEnd();
        return traceArc(pen, fromX, fromY, this.#x, this.#y, arc);
      }
      default:
        if (command !== 'V') this.#x = this.#coordinate(fromX);
        if (command !== 'H') this.#y = this.#coordinate(fromY);
        pen.lineTo(this.#x, this.#y);
    }
  }

  /** A smooth curve mirrors the control point before, if that was of one of the same `family`. */
  #takeFirstControl(isSmooth: boolean, family: string): void {
    if (!isSmooth) return this.#readControl();
    const mirrors = family.includes(this.#previous);
    this.#controlX = mirrors ? 2 * this.#x - this.#controlX : this.#x;
    this.#controlY = mirrors ? 2 * this.#y - this.#controlY : this.#y;
  }

  #readControl(): void {
    this.#controlX = this.#coordinate(this.#x);
    this.#controlY = this.#coordinate(this.#y);
  }

  #readEnd(): void {
    this.#x = this.#coordinate(this.#x);
    this.#y = this.#coordinate(this.#y);
  }

  #coordinate(present: number): number {
    return this.#number() + (this.#isRelative ? present : 0);
  }

  #number(): number {
    this.#hasNumber();
    NUMBER.lastIndex = this.#at;
    const digits = NUMBER.exec(this.data)?.[0] ?? this.#fail('a number');
    if (Math.abs(Number(digits)) > MAX_COORDINATE) this.#fail('a number within a billion');
    this.#at += digits.length;
    return Number(digits);
  }

  /** One digit, which needs nothing after it. */
  #flag(): boolean {
    this.#hasNumber();
    if (this.data[this.#at] !== '0' && this.data[this.#at] !== '1') this.#fail("0 or 1, for an arc's flag");
    return this.data[this.#at++] === '1';
  }

  #hasNumber(): boolean {
    if (this.#skipSpace() && this.data[this.#at] === ',') this.#at++;
    return this.#skipSpace() && '0123456789+-.'.includes(this.data[this.#at]);
  }

  /** Gives false at the end. */
  #skipSpace(): boolean {
    while (this.data[this.#at] <= ' ') this.#at++;
    return this.#at < this.data.length;
  }

  #fail(expected: string): never {
    const at = this.#at;
    const found = at < this.data.length ? `"${this.data.slice(at, at + 12)}"` : 'the end';
    throw new TrifoldError(
      'bad-value',
      `The path's data has a mistake at character ${at + 1}: expected ${expected}, but found ${found}.`,
    );
  }
}

/** Draws SVG's path data with a pen, or throws with the position of a mistake. */
export function tracePathData(data: string, pen: Pen): void {
  if (data.length > MAX_LENGTH)
    throw new TrifoldError('too-large', `A path's data can have at most ${MAX_LENGTH} characters.`);
  new PathReader(data, pen).read();
}
