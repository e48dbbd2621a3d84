import { badValue, TrifoldError } from '../../../common/errors.js';
import { keyword, parseOrThrow, seconds } from '../../../common/parsing/values.js';
import { Timeline } from '../../motion/timeline.js';
import { allWithProgress, type Textures } from '../assets/textures.js';
import type { World } from '../graph/world.js';
import { dispatch } from '../input/dispatch.js';
import { Group } from '../nodes/group.js';
import { destroyedError } from '../nodes/node-behaviour.js';
import { Scene, type Asset } from './scene.js';
import { TRANSITIONS, type TransitionName } from './transitions.js';

export interface TransitionOptions {
  /** `none` (the default), `fade`, `zoom`, `slide`, or `slide-` with `left`, `right`, `up` or `down`. */
  transition?: TransitionName | undefined;
  /** Seconds. Default 0.5. */
  duration?: number | undefined;
}

type How = TransitionName | TransitionOptions;

export const transitionName = keyword(Object.keys(TRANSITIONS) as TransitionName[]);
const HOOKS = { enter: 'onEnter', entered: 'onEntered', leaving: 'onLeaving', exit: 'onExit' } as const;
const ATLAS_URL = /\.(json|plist|xml|atlas|txt)($|[?#])/i;

/** A stage's stack of scenes. Only the top one is on the stage. Changes take place in the order they were asked for. */
export class Scenes {
  /** @internal Apart from the stage's timeline, which a game may pause or clear. */
  readonly $clock = new Timeline();
  readonly #stack: Scene[] = [];
  readonly #world: World;
  readonly #textures: Textures;
  #latest: Promise<unknown> | undefined;

  /** @internal */
  constructor(world: World, textures: Textures) {
    this.#world = world;
    this.#textures = textures;
  }

  get current(): Scene | undefined {
    return this.#stack.at(-1);
  }

  get length(): number {
    return this.#stack.length;
  }

  /** Shows a scene over the present one, which waits as it is. Resolves when the transition is over. */
  push(scene: Scene, how?: How): Promise<void> {
    return this.#inTurn(() => this.#change(this.#checked(scene), false, how));
  }

  /** Shows a scene in place of the present one. */
  replace(scene: Scene, how?: How): Promise<void> {
    return this.#inTurn(() =>
      scene === this.current ? Promise.resolve() : this.#change(this.#checked(scene), true, how),
    );
  }

  /** Goes back to the scene below, or to none. */
  pop(how?: How): Promise<void> {
    return this.#inTurn(() => this.#change(undefined, true, how));
  }

  /** @internal */
  $popIfCurrent(scene: Scene): Promise<void> {
    return this.#inTurn(() => (scene === this.current ? this.#change(undefined, true) : Promise.resolve()));
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Scenes';
  }

  /** With nothing ahead of it a change starts at once, so that `step()` on the next line sees it. */
  #inTurn(change: () => Promise<void>): Promise<void> {
    const ahead = this.#latest;
    let release!: () => void;
    // In place before the change starts, since one of its hooks may ask for another.
    const turn = (this.#latest = new Promise<void>((resolve) => (release = resolve)));
    const done = (async () => {
      if (ahead) await ahead;
      await change();
    })().finally(() => {
      if (this.#latest === turn) this.#latest = undefined;
      release();
    });
    done.catch((error) => this.#world.report(error));
    return done;
  }

  #checked(scene: Scene): Scene {
    if (!(scene instanceof Scene)) throw badValue('A scene', scene, { expected: 'a Scene' });
    if (scene.destroyed) throw destroyedError();
    if (typeof scene.preload === 'function')
      throw badValue("A scene's preload", 'a method', {
        expected: 'a list or an object of URLs, and build in onLoad()',
      });
    if (this.#stack.includes(scene))
      throw new TrifoldError('bad-value', 'That scene is on the stack already. Use pop() to go back to it.');
    return scene;
  }

  async #change(added: Scene | undefined, dropsCurrent: boolean, how: How = {}): Promise<void> {
    const options = typeof how === 'string' ? { transition: how } : how;
    const name = parseOrThrow(transitionName, 'transition', options.transition ?? 'none');
    const duration = name === 'none' ? 0 : parseOrThrow(seconds, 'duration', options.duration ?? 0.5);
    const loading = added && this.#load(added);
    if (loading) await loading;
    const [world, stack] = [this.#world, this.#stack];
    const leaving = dropsCurrent ? stack.pop() : stack.at(-1);
    if (added) stack.push(added);
    const entering = stack.at(-1);
    // Transitions move a holder, so that a scene's own position is left alone. Nodes outside scenes stay on top.
    const [oldHolder, newHolder] = [leaving?.parent, entering && world.root.add(new Group(), leaving?.parent ? 1 : 0)];
    newHolder?.add(entering!);
    this.#signal(leaving, 'leaving');
    this.#signal(entering, 'enter');
    const pose = (progress: number): void => {
      if (oldHolder) TRANSITIONS[name](oldHolder, -progress, world.size);
      if (newHolder) TRANSITIONS[name](newHolder, 1 - progress, world.size);
    };
    const finish = (): void => {
      pose(1);
      world.blocksInput = false;
      this.#signal(leaving, 'exit');
      leaving?.remove();
      oldHolder?.destroy();
      if (dropsCurrent && !leaving?.keep) leaving?.destroy();
      if (dropsCurrent && leaving) {
        leaving.textures.dispose();
        leaving.$stackOwner = undefined;
      }
      this.#signal(entering, 'entered');
    };
    if (!duration) return finish();
    const state = { progress: 0 };
    world.blocksInput = true;
    pose(0);
    await this.$clock.tween(
      state,
      { progress: 1 },
      { duration, ease: 'cubic-in-out', onUpdate: () => pose(state.progress), onFinish: finish },
    ).finished;
  }

  /** Gives a promise only if there is something to wait for. */
  #load(scene: Scene): Promise<unknown> | undefined {
    const scope = (scene.textures = this.#textures.scope());
    scene.$stackOwner = this.#world.stage;
    const fetch = async ([key, asset]: [string, Asset]): Promise<void> => {
      const { url, ...options } = typeof asset === 'string' ? { url: asset } : asset;
      const isAtlas = typeof asset !== 'string' || ATLAS_URL.test(url);
      scene.assets[Array.isArray(scene.preload) ? url : key] = await (isAtlas
        ? scope.loadAtlas(url, options)
        : scope.load(url));
    };
    const build = (): Promise<void> | undefined => {
      if (scene.$isBuilt) return undefined;
      const building = scene.onLoad?.();
      const built = (): void => void ((scene.$isBuilt = true), dispatch('load', scene, {}, false));
      return building instanceof Promise ? building.then(built) : void built();
    };
    const loads = Object.entries(scene.preload).map(fetch);
    const onProgress = (loaded: number, total: number): unknown =>
      dispatch('progress', scene, { loaded, total }, false);
    return (loads.length ? allWithProgress(loads, onProgress).then(build) : build())?.catch((error) => {
      scope.dispose();
      scene.$stackOwner = undefined;
      throw error;
    });
  }

  #signal(scene: Scene | undefined, type: keyof typeof HOOKS): void {
    if (!scene) return;
    try {
      scene[HOOKS[type]]?.();
    } catch (error) {
      this.#world.report(error);
    }
    dispatch(type, scene, {}, false);
  }
}
