import { badValue, TrifoldError } from '../../../common/errors.js';
import { startTimer } from '../../../common/waiting.js';
import { warnOnce } from '../../../common/warn.js';
import { Timeline } from '../../motion/timeline.js';
import type { Textures } from '../assets/textures.js';
import { destroyedError } from '../graph/node-runs.js';
import { dispatch } from '../input/dispatch.js';
import { Group } from '../nodes/group.js';
import type { SceneGraph } from '../scene-graph.js';
import { loadScene } from './load-scene.js';
import { Scene } from './scene.js';
import { readTransition, type TransitionChoice } from './transitions.js';

const HOOKS = { enter: 'onEnter', entered: 'onEntered', leaving: 'onLeaving', exit: 'onExit' } as const;

/** A scene whose `onLoad` has gone on this long, with another change waiting, is probably waiting for that change. */
const STUCK_AFTER_S = 3;

function warnIfStuck(scene: Scene): void {
  startTimer(STUCK_AFTER_S, () => {
    if (scene.$isBuilding)
      warnOnce(
        "A change of scene is waiting for another scene's onLoad() to end. If onLoad() awaits that change, neither can: leave out the `await`, or change scene in onEntered().",
      );
  });
}

/** A stage's stack of scenes. Only the top one is on the stage. Changes take place in the order they were asked for. */
export class Scenes {
  /** @internal Apart from the stage's timeline, which a game may pause or clear. */
  readonly $clock = new Timeline();
  readonly #stack: Scene[] = [];
  readonly #graph: SceneGraph;
  readonly #textures: Textures;
  #latest: Promise<unknown> | undefined;
  #loading: Scene | undefined;

  /** @internal */
  constructor(graph: SceneGraph, textures: Textures) {
    this.#graph = graph;
    this.#textures = textures;
  }

  /** The one on top, which is on the stage. */
  get current(): Scene | undefined {
    return this.#stack.at(-1);
  }

  /** How many are on the stack. */
  get length(): number {
    return this.#stack.length;
  }

  /** @internal From when a change is asked for, through its loading, to its end. The stage takes no input meanwhile. */
  get $isChanging(): boolean {
    return this.#latest !== undefined;
  }

  /** @internal */
  get $all(): readonly Scene[] {
    return this.#stack;
  }

  /** Shows a scene over the present one, which waits as it is. Resolves when the transition is over. */
  push(scene: Scene, how?: TransitionChoice): Promise<void> {
    return this.#inTurn(() => this.#change(this.#checked(scene), false, how));
  }

  /** Shows a scene in place of the present one. */
  replace(scene: Scene, how?: TransitionChoice): Promise<void> {
    return this.#inTurn(() =>
      scene === this.current ? Promise.resolve() : this.#change(this.#checked(scene), true, how),
    );
  }

  /** Goes back to the scene below, or to none. */
  pop(how?: TransitionChoice): Promise<void> {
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
    if (this.#loading) warnIfStuck(this.#loading);
    let release!: () => void;
    // In place before the change starts, since one of its hooks may ask for another.
    const turn = new Promise<void>((resolve) => (release = resolve));
    this.#latest = turn;
    const done = (async () => {
      if (ahead) await ahead;
      await change();
    })().finally(() => {
      if (this.#latest === turn) this.#latest = undefined;
      release();
    });
    done.catch((error) => this.#graph.report(error));
    return done;
  }

  #checked(scene: Scene): Scene {
    if (!(scene instanceof Scene)) throw badValue('A scene', scene, { expected: 'a Scene' });
    if (scene.destroyed) throw destroyedError();
    if (this.#stack.includes(scene))
      throw new TrifoldError('bad-value', 'That scene is on the stack already. Use pop() to go back to it.');
    return scene;
  }

  async #change(added: Scene | undefined, dropsCurrent: boolean, how: TransitionChoice = {}): Promise<void> {
    const transition = readTransition(how);
    added?.$open(this.#graph.stage, this.#textures.scope());
    this.#loading = added;
    try {
      const loading = added && loadScene(added);
      if (loading) await loading;
    } finally {
      this.#loading = undefined;
    }
    const [graph, stack] = [this.#graph, this.#stack];
    const leaving = dropsCurrent ? stack.pop() : stack.at(-1);
    if (added) stack.push(added);
    const entering = stack.at(-1);
    // Transitions move a holder, so that a scene's own position is left alone. Nodes outside scenes stay on top.
    const oldHolder = leaving?.parent;
    const newHolder = entering && graph.root.add(new Group(), oldHolder ? 1 : 0);
    newHolder?.add(entering!);
    this.#signal(leaving, 'leaving');
    this.#signal(entering, 'enter');
    const showAt = transition.start(oldHolder, newHolder, graph);
    const finish = (): void => {
      showAt(1);
      this.#signal(leaving, 'exit');
      leaving?.remove();
      oldHolder?.destroy();
      if (dropsCurrent && !leaving?.keep) leaving?.destroy();
      if (dropsCurrent) leaving?.$close();
      this.#signal(entering, 'entered');
    };
    const { duration } = transition;
    if (!duration) return finish();
    showAt(0);
    await this.$clock.tween(
      {},
      {},
      { duration, onUpdate: (progress) => progress < 1 && showAt(progress), onFinish: finish },
    ).finished;
  }

  #signal(scene: Scene | undefined, type: keyof typeof HOOKS): void {
    if (!scene) return;
    try {
      scene[HOOKS[type]]?.();
    } catch (error) {
      this.#graph.report(error);
    }
    dispatch(type, scene, {}, false);
  }
}
