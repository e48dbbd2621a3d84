/// <reference types="@webgpu/types" preserve="true" />
// What a page or an add-on implements to draw on a stage. docs/extending.md explains it.
import type { Affine } from '../../common/geometry/affine.js';
import type { Bounds } from '../../common/geometry/plane.js';

/** Where a node's box is on the canvas. It is good only during the call that it is given to. */
export interface Placement {
  /** From the box to the canvas's pixels. The box runs from (0, 0) to (`width`, `height`), with y down. */
  readonly matrix: Affine;
  /** The box's. */
  readonly width: number;
  /** The box's. */
  readonly height: number;
  /** Canvas pixels to one of the node's units. */
  readonly scale: number;
  /** The node's and its ancestors' together. Shaders and contexts are given it too. */
  readonly opacity: number;
}

/** Where the image of a subtree is. Its box is that image, in pixels. */
export interface EffectPlacement extends Placement {
  /** From the node's box to the image. */
  readonly toImage: Affine;
  /** The upright box round all that the subtree draws, in the image's pixels. It can reach beyond the image. */
  readonly content: Bounds;
  /** Whether the image is a kept one, with the same pixels as when the effect last had it. */
  readonly isKept: boolean;
}

/** A node's own way of drawing. It keeps the truth on the CPU, and can draw it again at any time. */
export interface Drawable {
  /** The part of its box's space that it draws in, for `bounds` and hit tests. Absent: the box. */
  readonly bounds?: Bounds | undefined;
  /** Narrows a hit within `bounds`. Absent: all of that counts. */
  contains?(x: number, y: number): boolean;
  /** Draws in the box's space. The context has the node's opacity and blend mode, and its tint as fill and stroke. */
  canvas2d(context: OffscreenCanvasRenderingContext2D, placement: Placement): void;
  /** Makes what it needs on a device. It is called again for each stage, and after a device has been lost. */
  webgpu(device: GPUDevice): GpuDrawing;
}

/** A way to show a subtree, which is first drawn into an image of its own. The placement's box is that image. */
export interface Effect {
  /** How far it moves or spreads a pixel, in the node's units. The image then holds only what can show. Absent: it is of the canvas's size. */
  readonly reach?: number | undefined;
  /** Draws `source`, changed as it likes, at (0, 0). Absent: it is drawn as it is. */
  canvas2d?(
    context: OffscreenCanvasRenderingContext2D,
    source: OffscreenCanvas,
    placement: EffectPlacement,
    mask?: OffscreenCanvas,
  ): void;
  /** As a drawable's. Its shader reads the image as `source`. Absent: it is drawn as it is. */
  webgpu?(device: GPUDevice): GpuDrawing<EffectFrame>;
}

/** A drawable or an effect on one device. */
export interface GpuDrawing<Frame = GpuFrame> {
  /** Work outside the stage's render pass: uploads, compute passes, or passes of its own. Having it splits that pass. */
  prepare?(encoder: GPUCommandEncoder, frame: Frame): void;
  /** Sets a pipeline from `frame.pipeline()`, and draws. Group 0, the viewport and the scissor are the stage's. */
  draw(pass: GPURenderPassEncoder, frame: Frame): void;
  /** Frees what it made. It has left its stage, or the stage has left the device. */
  destroy?(): void;
}

/** What one draw is given. It is good only during the call. */
export interface GpuFrame {
  /** Where the box is. */
  readonly placement: Placement;
  /** The image of an effect's subtree, with premultiplied alpha. A drawable gets one transparent pixel. */
  readonly source: GPUTexture;
  /** The size of what is being drawn into, in the pixels that `placement.matrix` leads to. */
  readonly target: { readonly width: number; readonly height: number };
  /**
   * A pipeline for WGSL with one vertex and one fragment function, in the node's blend mode. `layouts` are those of
   * groups 1 and up. It is made once for each `code`, so ask for it at every draw.
   */
  pipeline(code: string, layouts?: readonly GPUBindGroupLayout[]): GPURenderPipeline;
}

/** What one draw of an effect is given. */
export interface EffectFrame extends GpuFrame {
  /** Where the image is. */
  readonly placement: EffectPlacement;
  /** The image of its mask, if it has one, over the same pixels as `source`. */
  readonly mask: GPUTexture | undefined;
  /** A pooled texture in the format of `source`, with whatever it last held. It is good until this draw ends. */
  borrow(width: number, height: number): GPUTexture;
}
