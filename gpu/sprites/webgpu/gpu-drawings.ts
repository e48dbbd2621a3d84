import { TrifoldError, toTrifoldError } from '../../../common/errors.js';
import { watchForErrors } from '../../webgpu/errors.js';
import type { Command } from '../commands.js';
import type { Drawable, Effect, EffectFrame, GpuDrawing } from '../drawable.js';
import { mistakeIn } from './placed-pipelines.js';

type Owner = Drawable | Effect;

/** What can be told of an owner whose work the device has refused. */
export interface Blame {
  hasFailed(owner: Owner): boolean;
  fail(owner: Owner, error: TrifoldError): void;
}

const refusal = (reason: string): TrifoldError =>
  new TrifoldError('gpu', `The GPU refused a drawable or an effect. ${reason}`);

/**
 * What a stage's drawables and effects have made on one device.
 *
 * One invalid call spoils the whole frame, and the device says so only later. So the first frame of each is watched,
 * and whoever is to blame is left out of the frames after it.
 */
export class GpuDrawings {
  readonly #made = new Map<Owner, GpuDrawing<EffectFrame>>();
  /** Those that this frame is the first of. */
  readonly #newcomers = new Set<Owner>();
  #endFrameWatch: (() => Promise<string | undefined>) | undefined;
  readonly #checks: Promise<void>[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly blame: Blame,
  ) {}

  /** Frees what the owners that are no longer in the commands made. */
  keepOnly(commands: readonly Command[]): void {
    const owners = new Set(commands.map(ownerOf));
    for (const owner of this.#made.keys()) if (!owners.has(owner)) this.#free(owner);
  }

  /** An owner's drawing, which is made when it is first asked for. */
  of(owner: Owner): GpuDrawing<EffectFrame> {
    if (!this.#made.has(owner)) {
      if (!this.#newcomers.size) this.#endFrameWatch = watchForErrors(this.device);
      this.#newcomers.add(owner);
      this.watch(owner, () => this.#made.set(owner, owner.webgpu!(this.device)));
    }
    return this.#made.get(owner)!;
  }

  /** Runs an owner's work, and blames it for what the device refuses at once. The work adds its shaders to `codes`. */
  watch(owner: Owner, work: () => void, codes: readonly string[] = []): void {
    const { device } = this;
    const endWatch = watchForErrors(device);
    try {
      work();
    } finally {
      const judge = async (reason: string | undefined): Promise<void> => {
        if (reason === undefined) return;
        const mistakes = await Promise.all(codes.map((code) => mistakeIn(device, code)));
        this.blame.fail(owner, refusal(mistakes.find(Boolean) ?? reason));
      };
      this.#checks.push(endWatch().then(judge));
    }
  }

  isNew(owner: Owner): boolean {
    return this.#newcomers.has(owner);
  }

  /** Call after the frame is submitted. A bad draw is refused only then, and could be any newcomer's. */
  endFrame(): void {
    if (!this.#newcomers.size) return;
    const newcomers = [...this.#newcomers];
    this.#newcomers.clear();
    void Promise.all([this.#endFrameWatch!(), ...this.#checks.splice(0)]).then(([reason]) => {
      if (reason === undefined || newcomers.some((owner) => this.blame.hasFailed(owner))) return;
      for (const owner of newcomers) this.blame.fail(owner, refusal(reason));
    });
  }

  destroy(): void {
    for (const owner of this.#made.keys()) this.#free(owner);
  }

  #free(owner: Owner): void {
    const drawing = this.#made.get(owner);
    this.#made.delete(owner);
    try {
      drawing?.destroy?.();
    } catch (error) {
      this.blame.fail(owner, toTrifoldError(error));
    }
  }
}

function ownerOf(command: Command): Owner | undefined {
  if (command.kind === 'drawable') return command.drawable;
  return command.kind === 'effect' ? command.effect : undefined;
}
