import type { Rgba } from '../../common/color.js';
import { TRANSPARENT } from '../../common/color.js';
import { combine } from '../../common/geometry/affine.js';
import type { Backend } from '../../gpu/backend.js';
import type { SpriteScene } from '../../gpu/sprites/sprite-scene.js';
import { make } from '../base/dom.js';
import type { View } from '../base/viewport.js';
import type { FrameCache } from './assets/frame-cache.js';
import { TextureWatch } from './assets/texture-watch.js';
import { fitStage, type Fit } from './fit.js';
import { FontWatch } from './graph/font-watch.js';
import type { FrameContext, GraphNode } from './graph/graph-node.js';
import { Projection } from './graph/projection.js';
import { looks, pieces, poses } from './graph/tables.js';
import type { SceneGraph } from './scene-graph.js';

/** Turns a stage's graph into the plain data that its painters draw. */
export class FrameBuilder implements FrameContext {
  readonly projection = new Projection();
  readonly fonts: FontWatch;
  readonly textures: TextureWatch;
  readonly overlay = make('div', { className: 'overlay' });
  isExporting = false;
  /** Whether all that is on show has loaded, as of the last `prepare`. */
  isLoaded = false;
  #wantsAnotherFrame = false;
  readonly #scene: SpriteScene;

  constructor(
    private readonly graph: SceneGraph,
    showsUnreadable: () => boolean,
    frames: FrameCache,
  ) {
    const { projection } = this;
    const report = (error: unknown): void => {
      graph.report(error);
      graph.invalidate();
    };
    this.fonts = new FontWatch(() => graph.invalidate());
    this.textures = new TextureWatch({
      showsUnreadable,
      report(error, url) {
        if (url) frames.$warnIfFrameName(url);
        graph.report(error);
      },
    });
    const order = graph.order.table;
    this.#scene = {
      backend: undefined!,
      poses,
      looks,
      pieces,
      order,
      commands: [],
      projection,
      report,
      background: TRANSPARENT,
    };
  }

  drawAgain(): void {
    this.#wantsAnotherFrame = true;
  }

  /** Brings the projection, the nodes, the draw order and the textures up to date for a view. */
  prepare(view: View, fit: Fit, backend: Backend | undefined): void {
    const { graph, projection } = this;
    projection.yUp = graph.yUp;
    projection.pixelRatio = view.pixelWidth / view.width;
    fitStage(graph.size, view, fit, graph.yUp, projection.screen, projection.area);
    combine(projection.screen, graph.camera.$toStage(projection.camera), projection.camera);
    graph.isPreparing = true;
    try {
      this.fonts.check();
      graph.preparers.forEach(this.#prepareNode);
      graph.order.checkSampling();
      if (graph.order.stale) graph.order.rebuild(graph.root);
      this.isLoaded = this.#prepareTextures(backend) && !this.fonts.isLoading;
    } finally {
      graph.isPreparing = false;
    }
  }

  /** Gives the frame that has been prepared. The same object serves every frame. */
  finish(backend: Backend, background: Rgba): SpriteScene {
    const { graph } = this;
    const scene = this.#scene;
    graph.stale = false;
    if (this.#wantsAnotherFrame) graph.invalidate();
    this.#wantsAnotherFrame = false;
    scene.backend = backend;
    scene.commands = graph.order.commands;
    scene.background = background;
    return scene;
  }

  readonly #prepareNode = (node: GraphNode): void => node.$prepare!(this);

  #prepareTextures(backend: Backend | undefined): boolean {
    let isLoaded = true;
    this.textures.begin();
    for (const { slots } of this.graph.order.batches) {
      // A slot outlives the last sprite that used it, and must not bring its texture back.
      for (const { texture } of slots)
        if (texture.$holders && !this.textures.prepare(texture, backend)) isLoaded = false;
    }
    return isLoaded;
  }
}
