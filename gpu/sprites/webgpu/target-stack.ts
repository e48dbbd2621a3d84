import { TRANSPARENT, type Rgba } from '../../../common/color.js';
import { isEmptyBox, type Box } from '../../../common/geometry/box.js';
import type { Size } from '../../../common/geometry/plane.js';
import { beginPass, canvasFormat, submit } from '../../webgpu/drawing.js';

export interface Target extends Size {
  texture: GPUTexture;
  view: GPUTextureView;
}

export function createTarget(device: GPUDevice, width: number, height: number): Target {
  const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
  const usage = RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC | COPY_DST;
  const texture = device.createTexture({ label: 'stage target', size: [width, height], format: canvasFormat(), usage });
  return { texture, view: texture.createView(), width, height };
}

/** The textures that one frame is drawn into, and the render pass on the topmost. The first is the canvas's. */
export class TargetStack {
  encoder!: GPUCommandEncoder;
  /** Rises whenever a pass begins, which forgets all bindings. */
  passCount = 0;
  readonly #targets: Target[] = [];
  readonly #canvas: Target = { texture: undefined!, view: undefined!, width: 0, height: 0 };
  #pass: GPURenderPassEncoder | undefined;
  /** What the topmost target has yet to be cleared to. */
  #background: Rgba | undefined;
  #scissor!: Box;

  constructor(private readonly device: GPUDevice) {}

  get top(): Target {
    return this.#targets[this.#targets.length - 1];
  }

  get isOnCanvas(): boolean {
    return this.#targets.length === 1;
  }

  get scissor(): Box {
    return this.#scissor;
  }

  get pass(): GPURenderPassEncoder {
    return this.#pass ?? this.#beginPass();
  }

  begin(encoder: GPUCommandEncoder, canvas: GPUTexture, background: Rgba, scissor: Box): void {
    this.encoder = encoder;
    this.#canvas.texture = canvas;
    this.#canvas.view = canvas.createView();
    this.#canvas.width = canvas.width;
    this.#canvas.height = canvas.height;
    this.#targets[0] = this.#canvas;
    this.#targets.length = 1;
    this.#pass = undefined;
    this.#background = background;
    this.#scissor = scissor;
  }

  /** Ends the frame, and submits it. */
  end(): void {
    this.endPass();
    submit(this.device, this.encoder);
    // They would keep an export's large texture alive.
    this.#canvas.texture = this.#canvas.view = undefined!;
  }

  setScissor(box: Box): void {
    this.#scissor = box;
    if (this.#pass) this.#applyScissor(this.#pass);
  }

  /** Lets the encoder be used for other work. The next draw goes on in a new pass. */
  endPass(): void {
    // A target that nothing was drawn on must still be cleared.
    if (this.#background) this.#beginPass();
    this.#pass?.end();
    this.#pass = undefined;
  }

  push(target: Target, scissor: Box): void {
    this.endPass();
    this.#targets.push(target);
    this.#background = TRANSPARENT;
    this.#scissor = scissor;
  }

  pop(scissor: Box): void {
    this.endPass();
    this.#targets.pop();
    this.#scissor = scissor;
  }

  #beginPass(): GPURenderPassEncoder {
    this.#pass = beginPass(this.encoder, this.top.view, this.#background);
    this.#background = undefined;
    this.passCount++;
    this.#applyScissor(this.#pass);
    return this.#pass;
  }

  #applyScissor(pass: GPURenderPassEncoder): void {
    const { left, top, right, bottom } = this.#scissor;
    if (isEmptyBox(this.#scissor)) pass.setScissorRect(0, 0, 0, 0);
    else pass.setScissorRect(left, top, right - left, bottom - top);
  }
}
