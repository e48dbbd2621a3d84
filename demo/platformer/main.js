import { makeFont } from '../make-font.js';
import { pauseButton } from '../pause-button.js';
import { drip } from './art.js';
import { Controls } from './controls.js';
import { Hero } from './hero.js';
import { makeLevel } from './level.js';
import { play } from './sound.js';

const { BitmapLabel, Emitter, loadBitmapFont, loadTileMap, overlaps, Sprite } = Trifold;
const { destroySelf, fadeOut, flip, follow, moveBy, repeatForever, scaleTo, sequence, shake, spawn } = Trifold;

const [stage, status] = ['sprite-stage', '[role=status]'].map((selector) => document.querySelector(selector));
pauseButton(document.querySelector('#pause'), [stage]);
const [level, font] = await Promise.all([makeLevel(), makeFont().then(loadBitmapFont)]);
const controls = new Controls(stage);
const dripImage = drip();

const text = (options) => stage.add(new BitmapLabel('', { font, fixed: true, z: 1, ...options }));
const score = text({ name: 'score', x: 36, y: 22, size: 46, anchorX: 0, anchorY: 0 });
const banner = text({ name: 'banner', x: 640, y: 170, size: 64, align: 'center' });

function patrolling({ x, y, properties: { patrol } }) {
  const sprite = new Sprite(dripImage, { name: 'drip', x: x - patrol, y, anchorY: 1, width: 52, height: 48 });
  const walk = (dx) => sequence(moveBy(2, dx, 0).ease('sine-in-out'), flip('x'));
  sprite.run(repeatForever(sequence(walk(2 * patrol), walk(-2 * patrol))));
  sprite.run(repeatForever(sequence(scaleTo(0.2, 1.06, 0.92), scaleTo(0.2, 1))));
  return sprite;
}

class Trail {
  constructor(map) {
    this.map = stage.add(map);
    // In a layer of the map, so that the plants and the water are in front.
    const things = (this.things = map.layer('things'));
    this.drips = new Set(map.findObjects('drip').map((object) => things.add(patrolling(object))));
    this.gems = new Set(map.findObjects('gem').map(({ node }) => node));
    this.campfires = new Set(map.findObjects('campfire').map(({ node }) => node));
    this.beacon = map.findObjects('beacon')[0].node;
    this.hero = things.add(new Hero(map));
    this.sparks = map.add(new Emitter(undefined, { preset: 'sparks', rate: 0, scale: 0.7 }));
    this.splash = map.add(
      new Emitter(undefined, { preset: 'sparks', rate: 0, angle: [-150, -30], colorOverLife: ['#d8f6ff', '#3f8cf0'] }),
    );
    map.add(
      new Emitter(undefined, {
        ...{
          x: map.width / 2,
          y: 430,
          width: map.width,
          height: 330,
          rate: 22,
          life: [3, 6],
          prewarm: 6,
          speed: [4, 16],
        },
        ...{
          radius: [6, 22],
          orbitSpeed: [-90, 90],
          size: [6, 13],
          opacityOverLife: [0, 1, 0.3, 1, 0],
          palette: ['#d6ff8a'],
          blend: 'add',
        },
      }),
    );
    this.hero.standAt((this.camp = map.findObject('start')));
    this.showScore();
    banner.text = status.textContent = '';
    stage.camera.stopAll();
    Object.assign(stage.camera, { x: 0, y: map.height - stage.height });
    stage.camera.run(follow(this.hero, { lag: 0.15, bounds: { x: 0, y: 0, width: map.width, height: map.height } }));
  }

  showScore() {
    const total = this.map.findObjects('gem').length;
    score.text = `Gems ${total - this.gems.size} / ${total}`;
  }

  kindle({ x, y }, scale) {
    this.things.add(new Emitter(undefined, { preset: 'fire', x, y, scale }), 0);
    this.things.add(new Emitter(undefined, { preset: 'smoke', x, y: y - 70 * scale, scale, opacity: 0.35 }), 0);
  }

  fizzle() {
    this.splash.burst(50, this.hero);
    stage.camera.run(shake(0.35, 10));
    play('fizzle');
    this.hero.standAt(this.camp);
  }

  collect(gem) {
    this.sparks.burst(24, gem.toWorld(32, -32));
    gem.run(sequence(spawn(moveBy(0.3, 0, -50).ease('quad-out'), fadeOut(0.3)), destroySelf()));
    this.showScore();
    play('gem');
  }

  meet(enemy) {
    if (!this.hero.isFalling) return this.fizzle();
    this.drips.delete(enemy);
    this.splash.burst(30, enemy);
    enemy.destroy();
    this.hero.bounce();
    play('stomp');
  }

  win() {
    this.kindle(this.beacon.toWorld(0, -166), 1.5);
    this.map.add(new Emitter(undefined, { preset: 'confetti', ...this.beacon.toWorld(0, -60), removeWhenDone: true }));
    this.beacon = undefined;
    banner.text = 'The beacon is lit!\nJump to play again';
    banner.run(sequence(scaleTo(0, 0), scaleTo(0.6, 1).ease('back-out')));
    status.textContent = `The beacon is lit. ${score.text}.`;
    this.wonAt = stage.timeline.time;
    play('win');
  }

  update(seconds) {
    const { hero, map } = this;
    hero.move(seconds, controls);
    for (const gem of this.gems) if (overlaps(hero, gem) && this.gems.delete(gem)) this.collect(gem);
    for (const enemy of this.drips) if (overlaps(hero, enemy)) this.meet(enemy);
    for (const logs of this.campfires) {
      if (hero.x < logs.x) continue;
      this.campfires.delete(logs);
      this.camp = logs.toWorld(32, 0);
      this.kindle(logs.toWorld(32, -14), 0.7);
      play('kindle');
    }
    const { column, row } = map.worldToCell(hero.x, hero.y - 20);
    if (map.tileLayer('water').getTile(column, row)) this.fizzle();
    if (this.beacon && overlaps(hero, this.beacon)) this.win();
  }
}

let trail;

async function start() {
  const finished = trail;
  trail = undefined;
  const map = await loadTileMap(level, { name: 'map' });
  finished?.map.destroy();
  trail = new Trail(map);
}

stage.addEventListener('update', ({ dt }) => {
  const { restarts, jumps } = controls.read();
  if (trail && (restarts || (jumps && stage.timeline.time > trail.wonAt + 1.5))) start();
  trail?.update(dt);
});
await start();
stage.focus({ preventScroll: true });
