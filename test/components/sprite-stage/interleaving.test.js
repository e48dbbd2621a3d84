// Random changes, in mid-action and mid-gesture, to a stage on each back end and to a plain model of one.
import {
  call,
  destroySelf,
  Group,
  moveBy,
  Rectangle,
  repeatForever,
  Scene,
  sequence,
} from '../../../dist/sprite-stage.js';
import { expect, exported, seededRandom } from '../../support/index.js';
import { newStage } from './support.js';

const [SIDE, HALF, STEP_S] = [20, 10, 0.25];
const [WIDTH, HEIGHT] = [160, 120];

/** Each moves at 16 units a second, so that a step is whole pixels. */
const ACTIONS = {
  walk: { action: moveBy(1, 16, 0), seconds: 1 },
  fly: {
    action: sequence(
      moveBy(0.5, 8, 0),
      call((node) => node.kill()),
    ),
    seconds: 0.5,
    ending: 'kill',
  },
  burst: { action: sequence(moveBy(0.75, 12, 0), destroySelf()), seconds: 0.75, ending: 'destroy' },
  drift: { action: repeatForever(moveBy(1, 16, 0)), seconds: Infinity },
};

const subtreeOf = (item) => [item, ...item.children.flatMap(subtreeOf)];
const ancestryOf = (item) => (item ? [item, ...ancestryOf(item.parent)] : []);
const worldOf = (item) => ['x', 'y'].map((axis) => ancestryOf(item).reduce((sum, one) => sum + one[axis], 0));

class Model {
  /** Of scenes, each of which has a pool for its first child. */
  stack = [];
  items = [];
  /** In the order that the stage steps them. */
  runs = [];

  get shown() {
    const visible = (item) => (item.alive ? [item, ...item.children.flatMap(visible)] : []);
    return visible(this.stack.at(-1)).filter(({ id }) => id !== undefined);
  }

  isOnStage = (item) => ancestryOf(item).at(-1) === this.stack.at(-1);

  at(x, y) {
    return this.shown.findLast((item) => worldOf(item).every((middle, axis) => Math.abs([x, y][axis] - middle) < HALF));
  }

  detach(item) {
    item.parent?.children.splice(item.parent.children.indexOf(item), 1);
    item.parent = undefined;
  }

  attach(item, parent) {
    this.detach(item);
    item.parent = parent;
    parent.children.push(item);
  }

  stop(which) {
    this.runs = this.runs.filter((run) => !which(run));
  }

  destroy(item) {
    this.detach(item);
    for (const one of subtreeOf(item)) one.destroyed = true;
    this.stop((run) => run.item.destroyed);
  }

  step() {
    const running = this.runs.filter(({ item }) => this.isOnStage(item));
    for (const run of running) {
      run.item.x += 16 * STEP_S;
      run.seconds -= STEP_S;
    }
    for (const { item, seconds, ending } of running) {
      if (seconds <= 0 && ending === 'kill') item.alive = false;
      if (seconds <= 0 && ending === 'destroy') this.destroy(item);
    }
    this.stop(({ seconds }) => seconds <= 0);
  }
}

function sendPointer(stage, type, x, y) {
  const { left, top } = stage.getBoundingClientRect();
  const init = { pointerId: 3, pointerType: 'touch', clientX: left + x, clientY: top + y };
  stage.shadowRoot.querySelector('.surface').dispatchEvent(new PointerEvent(`pointer${type}`, init));
}

async function play(seed) {
  const random = seededRandom(seed);
  const whole = (least, most) => Math.floor(random(least, most));
  const pick = (list) => list[whole(0, list.length)];
  const style = `style="width: ${WIDTH}px; height: ${HEIGHT}px"`;
  const stages = [await newStage(`${style} renderer="webgpu"`), await newStage(`${style} renderer="canvas2d"`)];
  const model = new Model();
  /** Each item of the model has a node on each stage. */
  const itemOf = (nodes, more) => ({ nodes, x: 0, y: 0, alive: true, children: [], ...more });
  const onEach = (item, work) => item.nodes.forEach(work);
  const usable = () => model.items.filter(({ destroyed }) => !destroyed);
  const pressed = [];

  function makeItem() {
    const id = model.items.length;
    const nodes = stages.map(() => new Rectangle({ width: SIDE, height: SIDE, color: id + 1, name: String(id) }));
    for (const node of nodes) node.addEventListener('touchbegan', (event) => event.node === node && pressed.push(id));
    model.items.push(itemOf(nodes, { id }));
    return model.items[id];
  }

  function placeIn(item, parent) {
    const place =
      parent.id === undefined
        ? { x: whole(0, WIDTH - 30), y: whole(0, HEIGHT) }
        : { x: whole(-15, 15), y: whole(-15, 15) };
    model.attach(Object.assign(item, place), parent);
    onEach(item, (node, i) => Object.assign(parent.nodes[i].add(node), place));
  }

  async function enterScene(way) {
    const scene = itemOf(stages.map(() => new Scene()));
    model.attach(itemOf(scene.nodes.map((node) => node.add(new Group()))), scene);
    if (way === 'replace') model.destroy(model.stack.pop());
    model.stack.push(scene);
    await Promise.all(stages.map((stage, i) => stage.scenes[way](scene.nodes[i])));
  }

  const anyParent = () => pick([model.stack.at(-1), ...usable()]);
  const CHANGES = {
    add: (item, parent = random() < 0.5 ? model.stack.at(-1) : anyParent()) => placeIn(makeItem(), parent),
    reparent(item, parent = anyParent()) {
      if (!ancestryOf(parent).includes(item)) placeIn(item, parent);
    },
    remove: (item) => (model.detach(item), onEach(item, (node) => node.remove())),
    destroy: (item) => (model.destroy(item), onEach(item, (node) => node.destroy())),
    kill: (item) => ((item.alive = false), onEach(item, (node) => node.kill())),
    obtain() {
      const [pool] = model.stack.at(-1).children;
      const dead = pool.children.filter(({ alive }) => !alive);
      const made = dead.length ? undefined : makeItem();
      const place = { x: whole(0, WIDTH), y: whole(0, HEIGHT) };
      const names = pool.nodes.map((group, i) => group.obtain(() => made.nodes[i], place).name);
      const item = made ?? dead.find(({ id }) => String(id) === names[0]);
      expect(names).to.eql([String(item.id), String(item.id)]);
      if (made) model.attach(made, pool);
      Object.assign(item, place, { alive: true });
      model.stop((run) => run.seconds < Infinity && subtreeOf(item).includes(run.item));
    },
    run(item, { action, ...rest } = pick(Object.values(ACTIONS))) {
      model.runs.push({ item, ...rest });
      onEach(item, (node) => node.run(action));
    },
    stop(item, descendants = random() < 0.5) {
      model.stop((run) => (descendants ? subtreeOf(item) : [item]).includes(run.item));
      onEach(item, (node) => node.stopAll({ descendants }));
    },
    step: () => (model.step(), stages.forEach((stage) => stage.step(STEP_S))),
    /** A touch stays down through other changes, until the next. */
    touch() {
      const [x, y] = (model.shown.length ? worldOf(pick(model.shown)) : [0, 0]).map(
        (middle) => middle + whole(-12, 12) + 0.5,
      );
      pressed.length = 0;
      for (const stage of stages) for (const type of ['move', 'up', 'down']) sendPointer(stage, type, x, y);
      const hit = model.at(x, y)?.id;
      expect(pressed).to.eql(hit === undefined ? [] : [hit, hit]);
    },
    async scene(item, way = pick(['push', 'replace', 'pop'])) {
      if (way !== 'pop' || model.stack.length === 1) return enterScene(way === 'pop' ? 'push' : way);
      model.destroy(model.stack.pop());
      await Promise.all(stages.map((stage) => stage.scenes.pop()));
    },
  };
  const WEIGHTS = {
    add: 8,
    reparent: 4,
    remove: 1,
    destroy: 1,
    kill: 4,
    obtain: 5,
    run: 7,
    stop: 1,
    step: 6,
    touch: 3,
    scene: 0.5,
  };
  const deck = Object.entries(WEIGHTS).flatMap(([name, weight]) => Array(2 * weight).fill(name));

  function expectState(history) {
    for (const item of usable()) {
      for (const node of item.nodes) {
        const facts = [node.x, node.y, node.alive, node.destroyed, !!node.stage, node.children.map(({ name }) => name)];
        expect(facts, `Node ${item.id} after ${history}`).to.eql([
          item.x,
          item.y,
          item.alive,
          false,
          model.isOnStage(item),
          item.children.map(({ id }) => String(id)),
        ]);
      }
    }
    for (const item of model.items) expect(item.nodes[0].destroyed).to.equal(!!item.destroyed);
  }

  async function expectPixels(history) {
    const expected = new Uint8Array(WIDTH * HEIGHT);
    for (const item of model.shown) {
      const [x, y] = worldOf(item);
      for (let row = Math.max(0, y - HALF); row < Math.min(HEIGHT, y + HALF); row++)
        expected.fill(
          item.id + 1,
          row * WIDTH + Math.min(WIDTH, Math.max(0, x - HALF)),
          row * WIDTH + Math.max(0, Math.min(WIDTH, x + HALF)),
        );
    }
    for (const stage of stages) {
      const { data } = await exported(stage);
      const wrong = expected.findIndex((blue, i) => data[4 * i + 2] !== blue);
      expect(wrong, `A pixel on ${stage.backend} after ${history}`).to.equal(-1);
    }
  }

  await enterScene('push');
  CHANGES.add();
  const history = [];
  for (let turn = 1; turn <= 240; turn++) {
    const name = usable().length ? pick(deck) : 'add';
    history.push(name);
    await CHANGES[name](pick(usable()));
    expectState(history.slice(-6));
    if (turn % 12 === 0) await expectPixels(history.slice(-12));
  }
}

describe('Interleaved changes', () => {
  for (let seed = 1; seed <= 8; seed++)
    it(`match a model, and its pixels on both back ends, with seed ${seed}`, () => play(seed));
});
