import { quote, TrifoldError } from '../../../common/errors.js';
import { parseJson } from '../../../common/parsing/json.js';
import { number } from '../../../common/parsing/values.js';
import { Slab } from '../../../common/slab.js';
import {
  badDrawing,
  countPoints,
  describeValue,
  field,
  numbersAsTextHint,
  readStroke,
  type Fields,
} from './read-stroke.js';
import { fromSignaturePad, padPointsOf } from './signature-pad.js';
import { MAX_POINTS, POINT_NUMBERS, type Stroke, type StrokeJSON } from './stroke.js';

/** Every version that has been released must open for good. See docs/drawing-format.md. */
const FORMAT_VERSION = 1;

export interface Drawing {
  /** The largest that the element was while it was drawn on, in CSS pixels; 0 if unknown. */
  readonly width: number;
  readonly height: number;
  readonly strokes: readonly Stroke[];
}

export interface DrawingJSON {
  /** The format's. */
  version: typeof FORMAT_VERSION;
  /** The largest that the element was while it was drawn on, in CSS pixels; 0 if unknown. */
  width: number;
  /** As `width`. */
  height: number;
  /** Bottom first. */
  strokes: StrokeJSON[];
}

export const BLANK: Drawing = { width: 0, height: 0, strokes: Object.freeze([]) };

export function refuseTooMany(points: number): void {
  if (points > MAX_POINTS)
    throw new TrifoldError('too-large', 'A drawing can have at most 5 million points. Split it up.');
}

/** Every number but the last has a comma after it, so an oversized text is known without parsing it. */
function parse(text: string): unknown {
  if (text.length > 8 * MAX_POINTS && /^\s*\{/.test(text)) {
    let numbers = 0;
    for (let comma = text.indexOf(','); comma >= 0; comma = text.indexOf(',', comma + 1)) {
      if (text[comma + 1] !== '"') numbers++;
    }
    // Twice the limit allows for the commas of colours and between strokes.
    refuseTooMany(numbers / 8);
  }
  try {
    return parseJson(text.trim());
  } catch (error) {
    throw badDrawing(`it is not valid JSON (${(error as Error).message})`);
  }
}

/** Checks and copies a drawing: ours or signature_pad's, as an object or as text. */
export function readDrawing(data: unknown): Drawing {
  const json = typeof data === 'string' ? (data.trim() ? parse(data) : []) : data;
  const { version, width = 0, height = 0, strokes = json } = Object(json) as Fields;
  if (!Array.isArray(json) && version !== FORMAT_VERSION) {
    if (!((version as number) > FORMAT_VERSION)) {
      const cure = numbersAsTextHint(version) || '. Use what toJSON() gives';
      throw badDrawing(`its version is ${describeValue(version)}, but must be the number ${FORMAT_VERSION}${cure}`);
    }
    throw new TrifoldError(
      'unsupported',
      `The drawing has format version ${quote(version)}, newer than this script's ${FORMAT_VERSION}. Update trifold-elements.`,
    );
  }
  if (!Array.isArray(strokes)) throw badDrawing('it has no list of strokes');
  const points = strokes.reduce((sum: number, stroke) => sum + countPoints(padPointsOf(stroke)), 0);
  refuseTooMany(points);
  const slab = new Slab<Float64Array>(Float64Array, POINT_NUMBERS * points);
  return {
    width: field(number(0), width, 'width'),
    height: field(number(0), height, 'height'),
    strokes: Object.freeze(
      Array.from(strokes === json ? fromSignaturePad(strokes) : strokes, (stroke, i) =>
        readStroke(stroke, `strokes[${i}]`, slab),
      ),
    ),
  };
}

export function drawingToJSON({ width, height, strokes }: Drawing): DrawingJSON {
  return { version: FORMAT_VERSION, width, height, strokes: strokes.map((stroke) => stroke.toJSON()) };
}

const strokeTexts = new WeakMap<Stroke, string>();

/** The same as stringifying `drawingToJSON`, but each stroke is written only once in its life. */
export function drawingToText(drawing: Drawing): string {
  const textOf = (stroke: Stroke): string =>
    strokeTexts.get(stroke) ?? strokeTexts.set(stroke, JSON.stringify(stroke)).get(stroke)!;
  const head = JSON.stringify(drawingToJSON({ ...drawing, strokes: [] })).slice(0, -2);
  return `${head}${drawing.strokes.map(textOf).join()}]}`;
}
