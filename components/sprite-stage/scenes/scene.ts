import type { Atlas } from '../assets/atlas/atlas.js';
import type { Texture } from '../assets/texture.js';
import type { TextureScope } from '../assets/textures.js';
import { Group } from '../nodes/group.js';
import { applyOptions, type NodeInit } from '../nodes/node.js';
import type { LoadedAssets, AssetList } from './preload.js';

export type SceneHooks = Pick<Scene, 'onLoad' | 'onEnter' | 'onEntered' | 'onLeaving' | 'onExit'>;

/** In its hooks, `this` is the scene. */
export type SceneOptions<Preload extends object> = NodeInit<Scene> &
  SceneHooks & { preload?: Preload } & ThisType<Scene<Preload>>;

/** One screen of a game. Its hooks are also events on it: `load`, `enter`, `entered`, `leaving` and `exit`. */
export class Scene<Preload extends object = object> extends Group {
  /** What to load before it is shown: a list, or an object that names each. */
  preload: AssetList = [];
  /** What `preload` brought, by name, or for a list by URL. */
  readonly assets = {} as LoadedAssets<this['preload']> & LoadedAssets<Preload> & Record<string, Texture | Atlas>;
  /** Holds what it loads until it leaves the stack. It is there from `onLoad` on. */
  textures!: TextureScope;
  /** It is not destroyed when it leaves the stack, so it can be shown again. */
  keep = false;
  /** @internal */
  $isBuilt = false;
  /** @internal While the promise from its `onLoad` is pending. */
  $isBuilding = false;
  /** The stage whose stack it is on, or is on its way to. */
  private $openOn: Group['stage'];

  constructor(options?: SceneOptions<Preload>) {
    super();
    applyOptions(this, options);
  }

  /** It has one from `onLoad` on, and also while it waits under another scene. */
  override get stage(): HTMLElementTagNameMap['sprite-stage'] | undefined {
    return super.stage ?? this.$openOn;
  }

  /** @internal It is about to load, on its way to a stage's stack. */
  $open(stage: Group['stage'], textures: TextureScope): void {
    this.$openOn = stage;
    this.textures = textures;
  }

  /** @internal It has left the stack, or has failed to load. */
  $close(): void {
    this.textures.dispose();
    this.$openOn = undefined;
  }

  /** Its assets are in: build it here. Called once. */
  onLoad?(): unknown;
  /** It is on the stage, and its transition is about to start. */
  onEnter?(): unknown;
  /** Its transition is over. */
  onEntered?(): unknown;
  /** A transition away from it is about to start. */
  onLeaving?(): unknown;
  /** It is about to be taken off the stage. */
  onExit?(): unknown;
}
