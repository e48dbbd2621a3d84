import type { Rgba } from '../../common/color.js';
import { TRANSPARENT } from '../../common/color.js';
import { combine } from '../../common/geometry/affine.js';
import type { Backend } from '../../gpu/backend.js';
import type { Capture } from '../../gpu/sprites/commands.js';
import type { SpriteScene } from '../../gpu/sprites/sprite-scene.js';
import { make } from '../base/dom.js';
import type { View } from '../base/viewport.js';
import type { FrameCache } from './assets/frame-cache.js';
import { type ResidentTexture, residency } from './assets/residency.js';
import { TextureWatch } from './assets/texture-watch.js';
import type { Texture } from './assets/texture.js';
import { fitStage, type Fit } from './fit.js';
import { FontWatch } from './graph/font-watch.js';
import type { FrameContext, GraphNode } from './graph/graph-node.js';
import { Projection } from './graph/projection.js';
import { looks, pieces, poses } from './graph/tables.js';
import { noticeChanges } from './input/child-index.js';
import { NodeNeeds } from './node-needs.js';
import type { SceneGraph } from './scene-graph.js';
import { LabelPainter } from './text/label-painter.js';

/** Turns a stage's graph into the plain data that its painters draw. */
export class FrameBuilder implements FrameContext {
  readonly projection: Projection;
  readonly fonts: FontWatch;
  readonly labels = new LabelPainter();
  readonly textures: TextureWatch;
  readonly needs: NodeNeeds;
  readonly overlay = make('div', { className: 'overlay' });
  isExporting = false;
  /** Whether all that is on show has loaded, as of the last `prepare`. */
  isLoaded = false;
  #wantsAnotherFrame = false;
  readonly #scene: SpriteScene;
  readonly #announced = new WeakMap<Texture, number | undefined>();

  constructor(
    private readonly graph: SceneGraph,
    showsUnreadable: () => boolean,
    frames: FrameCache,
  ) {
    const projection = (this.projection = new Projection(graph.gpuActions));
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
    this.needs = new NodeNeeds(graph, this.textures, projection);
    const order = graph.order.table;
    this.#scene = {
      backend: undefined!,
      poses,
      looks,
      pieces,
      order,
      actions: graph.gpuActions,
      commands: [],
      captures: [],
      projection,
      report,
      background: TRANSPARENT,
    };
  }

  drawAgain(): void {
    this.#wantsAnotherFrame = true;
  }

  /** A texture has arrived, failed, been dropped, or has new pixels or settings. */
  textureChanged(texture: ResidentTexture): void {
    if (!this.textures.hasShown(texture)) return;
    this.graph.order.outdateImages(texture);
    this.needs.textureChanged(texture);
    this.graph.invalidate();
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
      if (backend?.kind === 'canvas2d') graph.gpuActions.catchUpAll();
      this.textures.begin();
      // First, since a callback may move, add or remove nodes.
      const needsAreMet = this.needs.gather(backend);
      this.labels.begin(backend, this.fonts.edition);
      graph.preparers.forEach(this.#prepareNode);
      this.labels.finish();
      graph.order.update(graph.root);
      const hasTextures = this.#prepareTextures(backend);
      this.isLoaded = needsAreMet && hasTextures && !this.fonts.isLoading;
      graph.order.captures.forEach(this.#announceCapture);
    } finally {
      graph.isPreparing = false;
    }
  }

  /** Gives the frame that has been prepared. The same object serves every frame. */
  finish(backend: Backend, background: Rgba): SpriteScene {
    const { graph } = this;
    const scene = this.#scene;
    graph.stale = false;
    noticeChanges();
    if (this.#wantsAnotherFrame) graph.invalidate();
    this.#wantsAnotherFrame = false;
    scene.backend = backend;
    scene.commands = graph.order.commands;
    scene.captures = graph.order.captures;
    scene.background = background;
    return scene;
  }

  /** The painter is about to give the texture new pixels. */
  readonly #announceCapture = ({ texture, changes }: Capture & { texture: Texture }): void => {
    if (changes && this.#announced.get(texture) === changes.edition) return;
    this.#announced.set(texture, changes?.edition);
    residency.announce(texture);
  };

  readonly #prepareNode = (node: GraphNode): void => node.$prepare!(this);

  #prepareTextures(backend: Backend | undefined): boolean {
    let isLoaded = true;
    for (const { slots } of this.graph.order.batches) {
      // A slot outlives the last sprite that used it, and must not bring its texture back.
      for (const { texture } of slots)
        if (texture.$holders && !this.textures.prepare(texture, backend)) isLoaded = false;
    }
    return isLoaded;
  }
}
