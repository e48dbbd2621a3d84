import type { Atlas } from '../assets/atlas/atlas.js';
import type { AtlasOptions } from '../assets/atlas/load-atlas.js';
import type { Texture } from '../assets/texture.js';
import type { TextureScope } from '../assets/textures.js';
import { Group } from '../nodes/group.js';
import { configure, type NodeOptions } from '../nodes/node.js';

/** An image's URL, an atlas's URL (told by its extension), or an atlas's URL with options. */
export type Asset = string | (AtlasOptions & { url: string });

export type SceneHooks = Pick<Scene, 'onLoad' | 'onEnter' | 'onEntered' | 'onLeaving' | 'onExit'>;

/** One screen of a game. Its hooks are also events on it: `load`, `enter`, `entered`, `leaving` and `exit`. */
export class Scene extends Group {
  /** What to load before it is shown: a list, or an object that names each. */
  preload: readonly Asset[] | Record<string, Asset> = [];
  /** What `preload` brought, by name, or for a list by URL. */
  readonly assets: Record<string, Texture | Atlas> = {};
  /** Holds what it loads until it leaves the stack. It is there from `onLoad` on. */
  textures!: TextureScope;
  /** It is not destroyed when it leaves the stack, so it can be shown again. */
  keep = false;
  /** @internal */
  $isBuilt = false;
  /** The stage whose stack it is on, or is on its way to. */
  private $openOn: Group['stage'];

  constructor(options?: NodeOptions<Scene> & SceneHooks) {
    super();
    configure(this, options);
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
