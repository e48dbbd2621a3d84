import { badValue, finite, numbers, within, type Check } from '../shared/checks.js';
import { field } from '../shared/field.js';
import * as matrices from './color-matrices.js';
import type { Matrix } from './color-matrices.js';
import code from './color.wgsl';
import { LayerEffect, withOptions, type EffectInit } from './layer-effect.js';
import type { Passes, Program } from './passes.js';
import { PixelGrid } from './pixel-grid.js';

/** As in color.wgsl, where each has five columns of four. */
const [MATRICES_AT, MATRIX_FLOATS, MATRICES_A_PASS] = [4, 20, 9];

const RECOLOR: Program = {
  code,
  canvas2d(context, values, image) {
    const grid = PixelGrid.of(image);
    const { data } = grid;
    const end = MATRICES_AT + values[0] * MATRIX_FLOATS;
    for (let at = 0; at < data.length; at += 4) {
      if (!data[at + 3]) continue;
      for (let i = at; i < at + 3; i++) data[i] /= data[at + 3];
      for (let matrix = MATRICES_AT; matrix < end; matrix += MATRIX_FLOATS) transform(data, at, values, matrix);
      for (let i = at; i < at + 3; i++) data[i] *= data[at + 3];
    }
    grid.put(context);
  },
};

function transform(colors: Float32Array, at: number, values: Float32Array, matrix: number): void {
  const red = colors[at];
  const green = colors[at + 1];
  const blue = colors[at + 2];
  const alpha = colors[at + 3];
  for (let row = matrix, i = at; i < at + 4; row++, i++) {
    const sum = values[row] * red + values[row + 4] * green + values[row + 8] * blue + values[row + 12] * alpha;
    colors[i] = Math.min(1, Math.max(0, sum + values[row + 16]));
  }
}

/** An effect on each pixel alone. */
export abstract class ColorEffect extends LayerEffect {
  /** @internal */
  abstract get $matrices(): readonly Matrix[];

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    return new ColorRun([this]).$apply(passes, image);
  }
}

/** @internal Neighbouring colour effects, which share a pass. */
export class ColorRun extends LayerEffect {
  constructor(readonly effects: ColorEffect[]) {
    super();
  }

  $apply<Image>(passes: Passes<Image>, source: Image): Image {
    const { values } = passes;
    let image = source;
    values[0] = 0;
    for (const effect of this.effects) {
      for (const matrix of effect.$matrices) {
        const at = MATRICES_AT + values[0]++ * MATRIX_FLOATS;
        for (let i = 0; i < MATRIX_FLOATS; i++) values[at + 4 * (i % 5) + Math.floor(i / 5)] = matrix[i];
        if (values[0] < MATRICES_A_PASS) continue;
        image = passes.run(RECOLOR, image);
        values[0] = 0;
      }
    }
    return values[0] ? passes.run(RECOLOR, image) : image;
  }
}

/** What `adjust()` gives. Each value is that of CSS's filter of the same name, and they apply in this order. */
export class Adjust extends ColorEffect {
  /** 0 is black. */
  @field(1, within(0)) brightness!: number;
  /** 0 is grey. */
  @field(1, within(0)) contrast!: number;
  /** As `saturate()`. */
  @field(1, within(0)) saturation!: number;
  /** Degrees, as `hue-rotate()`. */
  @field(0, finite) hue!: number;
  /** From 0 to 1. */
  @field(0, within(0, 1)) grayscale!: number;
  /** From 0 to 1. */
  @field(0, within(0, 1)) sepia!: number;
  /** From 0 to 1. */
  @field(0, within(0, 1)) invert!: number;
  private $made: Matrix[] | undefined = undefined;

  /** @internal */
  get $matrices(): readonly Matrix[] {
    return (this.$made ??= [
      this.brightness !== 1 && matrices.brightness(this.brightness),
      this.contrast !== 1 && matrices.contrast(this.contrast),
      this.saturation !== 1 && matrices.saturation(this.saturation),
      this.hue !== 0 && matrices.hue(this.hue),
      this.grayscale !== 0 && matrices.saturation(1 - this.grayscale),
      this.sepia !== 0 && matrices.sepia(this.sepia),
      this.invert !== 0 && matrices.invert(this.invert),
    ].filter((matrix) => matrix !== false));
  }

  /** @internal */
  override $changed(): void {
    this.$made = undefined;
    super.$changed();
  }
}

/** Changes its colours, as CSS's filters do. */
export function adjust(options?: EffectInit<Adjust>): Adjust {
  return withOptions('adjust', new Adjust(), options);
}

const twentyNumbers: Check<Matrix> = (value, name) => {
  const matrix = numbers(value, name);
  if (matrix.length !== MATRIX_FLOATS) throw badValue(name, value, '20 numbers, in four rows of five');
  return matrix;
};

/** What `colorMatrix()` gives. */
export class ColorMatrix extends ColorEffect {
  /** Four rows of five: the weights of red, green, blue and alpha, and an offset from 0 to 1. */
  @field(matrices.IDENTITY, twentyNumbers) matrix!: readonly number[];

  /** @internal */
  get $matrices(): readonly Matrix[] {
    return [this.matrix];
  }
}

/** Mixes its channels, as SVG's `feColorMatrix` does. What is fully transparent stays so. */
export function colorMatrix(matrix?: readonly number[]): ColorMatrix {
  return withOptions('colorMatrix', new ColorMatrix(), { matrix });
}
