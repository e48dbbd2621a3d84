import { TRANSPARENT, type Rgba } from '../../../common/color.js';
import { isEmptyBox, type Box } from '../../../common/geometry/box.js';
import { beginPass, submit } from '../../webgpu/drawing.js';

export interface Target {
  texture: GPUTexture;
  view: GPUTextureView;
}

/**
 * The textures that one frame is drawn into, and the render pass on the topmost. The first is the canvas's. The others
 * are of its size, and are kept for as long as each frame uses them.
 */
export class TargetStack {
  encoder!: GPUCommandEncoder;
  /** Rises whenever a pass begins, which forgets all bindings. */
  passCount = 0;
  readonly #targets: Target[] = [];
  readonly #spare: Target[] = [];
  /** How many of the spare ones this frame holds now, and has held at most. */
  #borrowed = 0;
  #mostBorrowed = 0;
  readonly #canvas: Target = { texture: undefined!, view: undefined! };
  #pass: GPURenderPassEncoder | undefined;
  /** What the topmost target has yet to be cleared to. */
  #background: Rgba | undefined;
  #scissor!: Box;

  constructor(private readonly device: GPUDevice) {}

  get bytes(): number {
    return this.#spare.reduce((sum, { texture }) => sum + 4 * texture.width * texture.height, 0);
  }

  get top(): Target {
    return this.#targets[this.#targets.length - 1];
  }

  get pass(): GPURenderPassEncoder {
    return this.#pass ?? this.#beginPass();
  }

  begin(encoder: GPUCommandEncoder, canvas: GPUTexture, background: Rgba, scissor: Box): void {
    this.encoder = encoder;
    this.#canvas.texture = canvas;
    this.#canvas.view = canvas.createView();
    this.#targets[0] = this.#canvas;
    this.#targets.length = 1;
    this.#pass = undefined;
    this.#background = background;
    this.#scissor = scissor;
    this.#borrowed = this.#mostBorrowed = 0;
  }

  /** Ends the frame, and submits it. */
  end(): void {
    this.endPass();
    submit(this.device, this.encoder);
    this.#trim(this.#mostBorrowed);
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

  push(scissor: Box): void {
    this.endPass();
    this.#targets.push(this.borrow());
    this.#background = TRANSPARENT;
    this.#scissor = scissor;
  }

  pop(scissor: Box): void {
    this.endPass();
    this.#targets.pop();
    this.#scissor = scissor;
  }

  /** A texture of the canvas's size, with whatever it last held. They come back in the opposite order. */
  borrow(): Target {
    const { width, height, format } = this.top.texture;
    const index = this.#borrowed++;
    this.#mostBorrowed = Math.max(this.#mostBorrowed, this.#borrowed);
    const kept = this.#spare.at(index)?.texture;
    if (kept?.width !== width || kept.height !== height) {
      kept?.destroy();
      const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
      const usage = RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC | COPY_DST;
      const texture = this.device.createTexture({ label: 'stage target', size: [width, height], format, usage });
      this.#spare[index] = { texture, view: texture.createView() };
    }
    return this.#spare[index];
  }

  /** Gives the latest one that was borrowed. It keeps its pixels until another is. */
  giveBack(): Target {
    return this.#spare[--this.#borrowed];
  }

  destroy(): void {
    this.#trim(0);
  }

  #trim(count: number): void {
    while (this.#spare.length > count) this.#spare.pop()!.texture.destroy();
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
