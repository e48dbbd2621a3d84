import { TrifoldError } from '../../../common/errors.js';
import { combine, IDENTITY, invert, type Affine } from '../../../common/geometry/affine.js';
import { transformBox, UNIT_BOX, type Box } from '../../../common/geometry/box.js';
import type { Size, Bounds } from '../../../common/geometry/plane.js';
import { parseOrThrow, number } from '../../../common/parsing/values.js';
import { FRAMES, TEXTURE_PART, WHOLE_TEXTURE, WHOLE_TEXTURES } from '../../../gpu/sprites/records.js';
import { Pieces } from '../graph/pieces.js';

export interface Borders {
  /** In the frame's units. */
  left: number;
  /** In the frame's units. */
  top: number;
  /** In the frame's units. */
  right: number;
  /** In the frame's units. */
  bottom: number;
}

/** A frame as a sheet describes it, in the sheet's pixels with y down. */
export interface FrameData {
  name: string;
  /** Where the trimmed part is stored, and its size upright. */
  x: number;
  y: number;
  width: number;
  height: number;
  /** Quarter turns clockwise that it was given when it was stored. */
  turns?: number;
  /** The size before trimming, and the trimmed part's place in that. */
  fullWidth?: number;
  fullHeight?: number;
  left?: number;
  top?: number;
  /** Shares of the full size. */
  anchor?: { x: number; y: number } | undefined;
  borders?: Borders | undefined;
  /** x and y of each vertex in the full image and in the sheet, and three indices for each triangle. */
  polygon?: { vertices: number[]; sheetVertices: number[]; triangles: number[] } | undefined;
}

export interface SheetImage extends Size {
  /** @internal */
  readonly $edition: number;
}

/** All of `Frame` that does not depend on what a texture is. */
export class SheetPart<Sheet extends SheetImage> {
  /** Absent unless it is an atlas's. */
  readonly name: string | undefined;
  /** From 0 to 1, measured from the top left, if the atlas gives one. */
  readonly anchor: { x: number; y: number } | undefined;
  /** Nine-slice borders, if the atlas gives them. */
  readonly borders: Borders | undefined;
  /** @internal Finds another frame of its atlas, by its number. */
  $sibling: ((number: number) => unknown) | undefined;
  #pieces?: Pieces;
  #edition = -1;

  /** @internal `scale` is sheet pixels to a stage unit. */
  constructor(
    /** What it is part of. */
    readonly texture: Sheet,
    /** @internal */
    readonly $data?: FrameData,
    private readonly $scale = 1,
  ) {
    this.name = $data?.name || undefined;
    this.anchor = $data?.anchor;
    const edges = $data?.borders;
    this.borders = edges && {
      left: edges.left / $scale,
      top: edges.top / $scale,
      right: edges.right / $scale,
      bottom: edges.bottom / $scale,
    };
  }

  /** Before trimming. */
  get width(): number {
    return (this.$data?.fullWidth ?? this.$data?.width ?? this.texture.width) / this.$scale;
  }

  /** As `width`. */
  get height(): number {
    return (this.$data?.fullHeight ?? this.$data?.height ?? this.texture.height) / this.$scale;
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Frame';
  }

  /** @internal The part of its box, from 0 to 1, that was not trimmed away. */
  get $outline(): Box {
    if (!this.$data) return UNIT_BOX;
    const { width, height, left = 0, top = 0 } = this.$data;
    const [fullWidth, fullHeight] = [this.width * this.$scale || 1, this.height * this.$scale || 1];
    return {
      left: left / fullWidth,
      top: top / fullHeight,
      right: (left + width) / fullWidth,
      bottom: (top + height) / fullHeight,
    };
  }

  /** @internal From its box to its texture, both from 0 to 1. */
  get $toTexture(): Affine {
    if (!this.$data) return IDENTITY;
    const { x, y, width, height, turns = 0, left = 0, top = 0 } = this.$data;
    const stored: Affine[] = [
      [1, 0, 0, 1, x, y],
      [0, 1, -1, 0, x + height, y],
      [-1, 0, 0, -1, x + width, y + height],
      [0, -1, 1, 0, x, y + width],
    ];
    const toTrimmed: Affine = [this.width * this.$scale, 0, 0, this.height * this.$scale, -left, -top];
    return combine(this.#sheetToTexture, combine(stored[turns], toTrimmed));
  }

  /** @internal Its pieces, which every sprite that shows it shares, brought up to date with the texture's size. */
  $cut(): Pieces {
    const { texture, $data } = this;
    const run = (this.#pieces ??= new Pieces(
      $data?.polygon ? $data.polygon.triangles.length / 3 : 1,
      $data ? FRAMES : WHOLE_TEXTURES,
    ));
    if (this.#edition === texture.$edition) return run;
    this.#edition = texture.$edition;
    const { $outline, $toTexture } = this;
    const common = {
      kind: $data ? TEXTURE_PART : WHOLE_TEXTURE,
      natural: this,
      sheet: texture,
      region: transformBox($outline, $toTexture),
    };
    if (!$data?.polygon) return run.write(0, { ...common, outline: $outline, toTexture: $toTexture });
    const { vertices, sheetVertices, triangles } = $data.polygon;
    const toBox = [this.width * this.$scale, this.height * this.$scale];
    // The map that takes the corners (0,0), (1,0) and (0,1) to a triangle's.
    const span = ([x, y, x1, y1, x2, y2]: number[]): Affine => [x1 - x, y1 - y, x2 - x, y2 - y, x, y];
    for (let i = 0; i < run.count; i++) {
      const pick = (points: number[]): number[] =>
        triangles.slice(3 * i, 3 * i + 3).flatMap((index) => points.slice(2 * index, 2 * index + 2));
      const corners = pick(vertices).map((value, axis) => value / toBox[axis % 2]);
      const toSheet = combine(span(pick(sheetVertices)), invert(span(corners)));
      run.write(i, { ...common, outline: corners, toTexture: combine(this.#sheetToTexture, toSheet) });
    }
    return run;
  }

  get #sheetToTexture(): Affine {
    return [1 / this.texture.width, 0, 0, 1 / this.texture.height, 0, 0];
  }
}

/** Checks a page's own rectangle of a sheet, as far as the sheet's size is known. */
export function rectangleWithin(rectangle: Bounds, sheet: Size): FrameData {
  const [x, y, width, height] = (['x', 'y', 'width', 'height'] as const).map((name) =>
    parseOrThrow(number(0), `A frame's ${name}`, rectangle?.[name]),
  );
  if (sheet.width && (x + width > sheet.width || y + height > sheet.height))
    throw new TrifoldError(
      'bad-value',
      `A frame of ${width}×${height} at ${x},${y} is outside its ${sheet.width}×${sheet.height} texture.`,
    );
  return { name: '', x, y, width, height };
}
