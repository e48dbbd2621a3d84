import type { GpuDrawing, GpuFrame } from 'trifold-elements/extend';
import { oncePer, Storage, storageLayout } from '../shared/gpu.js';
import { Mesh } from './mesh.js';
import { fillOutline, strokeOutline } from './outlines.js';
import code from './path.wgsl';
import type { Segments } from './segments.js';
import type { PathStyle } from './style.js';

export interface PathSource {
  readonly segments: Segments;
  readonly style: PathStyle;
  readonly isYUp: boolean;
  /** Rises when any of those changes. */
  currentEdition(): number;
}

/** How far a curve may stray. */
const TOLERANCE_PX = 0.08;
/** One frame can draw a path at several scales, as when a minimap shows it too. */
const KEPT_SCALES = 3;

const mesh = new Mesh();
const layoutsOn = oncePer((device: GPUDevice) => [storageLayout(device)]);

/** The path as it was cut for the scales between two powers of two. */
class Cut {
  edition = -1;
  most = 0;
  least = 0;
  firstVertex = 0;
  vertexCount = 0;

  constructor(readonly storage: Storage) {}
}

export class GpuPath implements GpuDrawing {
  /** The latest to be used is first. */
  readonly #cuts: Cut[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly source: PathSource,
  ) {}

  draw(pass: GPURenderPassEncoder, frame: GpuFrame): void {
    const { matrix, scale } = frame.placement;
    const narrowest = Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) / scale;
    if (!(narrowest > 0 && scale > 0)) return;
    // With a little slack, or turning at a scale of exactly 1 would flicker between two cuts.
    const cut = this.#cutFor(2 ** Math.ceil(Math.log2(scale) - 0.01), 2 ** Math.floor(Math.log2(narrowest) + 0.01));
    const edition = this.source.currentEdition();
    if (cut.edition !== edition) this.#fill(cut);
    cut.edition = edition;
    pass.setPipeline(frame.pipeline(code, layoutsOn(this.device)));
    pass.setBindGroup(1, cut.storage.group);
    if (cut.vertexCount) pass.draw(cut.vertexCount, 1, cut.firstVertex);
  }

  destroy(): void {
    for (const { storage } of this.#cuts) storage.destroy();
  }

  #cutFor(most: number, least: number): Cut {
    const cuts = this.#cuts;
    let index = 0;
    while (index < cuts.length && (cuts[index].most !== most || cuts[index].least !== least)) index++;
    if (index === cuts.length) {
      if (index < KEPT_SCALES) cuts.push(new Cut(new Storage(this.device)));
      index = cuts.length - 1;
      Object.assign(cuts[index], { most, least, edition: -1 });
    }
    if (index) cuts.unshift(...cuts.splice(index, 1));
    return cuts[0];
  }

  #fill(cut: Cut): void {
    const { segments, style, isYUp } = this.source;
    const tolerance = TOLERANCE_PX / cut.most;
    mesh.begin(isYUp, cut.most, 0.75 / cut.least, style.isTinted);
    if (style.fill) mesh.add(fillOutline(segments, tolerance), style.fill, style.fillRule === 'evenodd');
    if (style.stroke) mesh.add(strokeOutline(segments, style.stroke, tolerance), style.stroke.paint, false);
    mesh.end();
    cut.storage.write(mesh.floats, mesh.length);
    cut.firstVertex = mesh.firstVertex;
    cut.vertexCount = mesh.vertexCount;
  }
}
