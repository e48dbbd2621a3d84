import type { EffectFrame, EffectPlacement, Placement } from '../drawable.js';
import type { ImagePool } from '../image-pool.js';
import { BLENDS } from './blend-states.js';
import { placedPipeline } from './placed-pipelines.js';
import type { Target } from './target-stack.js';

/** What every draw of a drawable or an effect is given. */
export class ReusedFrame implements EffectFrame {
  placement!: EffectPlacement;
  source!: GPUTexture;
  mask: GPUTexture | undefined;
  readonly target = { width: 0, height: 0 };
  blend = BLENDS[0][0];
  /** Given while a first draw is watched: the shaders that it asks for. */
  codes: string[] | undefined;
  readonly #borrowed: Target[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly pool: ImagePool<Target>,
  ) {}

  /** Only an effect looks for more than a `Placement`, and it is given more. */
  begin(placement: Placement, source: GPUTexture, mask?: GPUTexture): void {
    this.placement = placement as EffectPlacement;
    this.source = source;
    this.mask = mask;
    this.codes = undefined;
  }

  end(): void {
    while (this.#borrowed.length) this.pool.giveBack(this.#borrowed.pop()!);
  }

  readonly pipeline: EffectFrame['pipeline'] = (code, layouts) => {
    this.codes?.push(code);
    return placedPipeline(this.device, code, this.blend, layouts);
  };

  readonly borrow: EffectFrame['borrow'] = (width, height) => {
    const target = this.pool.take(width, height);
    this.#borrowed.push(target);
    return target.texture;
  };
}
