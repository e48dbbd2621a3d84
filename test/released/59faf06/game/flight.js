import { HEIGHT, Screen, WIDTH } from './screen.js';

const { animate, blink, call, Group, moveBy, repeatForever, scaleTo, sequence, spawn, Sprite } = Trifold;

const SHIP_SPEED = 420;
const SHOT_SPEED = 900;
const RELOAD_S = 0.14;
const JELLY_TINTS = ['#7df0d4', '#ffd27a', '#ff9ecb', '#b7a6ff'];
const SHAKE = sequence(moveBy(0.04, 9, 4), moveBy(0.08, -18, -8), moveBy(0.04, 9, 4));
const SWAY = sequence(moveBy(0.9, 0, 70).ease('sine-in-out'), moveBy(0.9, 0, -70).ease('sine-in-out'));

const clamp = (value, least, most) => Math.min(most, Math.max(least, value));
const touching = (a, b, reach) => Math.hypot(a.x - b.x, a.y - b.y) < reach;

let seed = Number(new URLSearchParams(location.search).get('seed') ?? Date.now() % 1e6) + 1;
const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;

/** The game itself. It calls `onOver` with the score. */
export class Flight extends Screen {
  name = 'flight';
  scrollSpeed = 110;
  points = 0;
  age = 0;
  reload = 0;
  safeUntil = 0;

  build(atlas) {
    this.atlas = atlas;
    [this.shots, this.jellies, this.bursts, this.hearts] = ['shots', 'jellies', 'bursts', 'hearts'].map((name) =>
      this.add(new Group({ name })),
    );
    this.ship = this.add(new Sprite(atlas.frame('ship_0'), { name: 'ship', x: 150, y: HEIGHT / 2 }));
    this.ship.run(repeatForever(animate(0.25, atlas.animation('ship'))));
    for (let i = 0; i < 3; i++) this.hearts.create(atlas.frame('heart_0'), { x: 36 + 34 * i, y: 36 });
    this.score = this.write('0', 36, 30, { name: 'score', x: WIDTH - 28, anchorX: 1 });
  }

  onEntered() {
    this.stage.focus({ preventScroll: true });
    this.schedule((dt) => this.update(dt));
    this.schedule(() => this.launchJellies(), 0.8);
  }

  launchJellies() {
    for (let i = 0; i < 1 + this.age / 20; i++) {
      const place = { x: WIDTH + 50 + 90 * i, y: 50 + random() * (HEIGHT - 200) };
      const jelly = this.jellies.obtain(this.atlas.frame('jelly_0'), {
        ...place,
        tint: JELLY_TINTS[Math.floor(random() * 4)],
      });
      const crossing = moveBy(Math.max(3, 7 - this.age / 18 - random() * 1.5), -place.x - 60, 0);
      jelly.stopAll();
      jelly.run(
        spawn(
          repeatForever(animate(this.atlas.animation('jelly'))),
          repeatForever(SWAY),
          sequence(
            crossing,
            call(() => jelly.kill()),
          ),
        ),
      );
    }
  }

  update(dt) {
    this.age += dt;
    this.steer(dt);
    this.shots.forEachAlive((shot) => {
      shot.x += SHOT_SPEED * dt;
      if (shot.x > WIDTH + 30) shot.kill();
    });
    this.jellies.forEachAlive((jelly) => {
      const shot = this.shots.children.find((one) => one.alive && touching(one, jelly, 36));
      if (shot) this.pop(jelly, shot);
      else if (this.age > this.safeUntil && touching(jelly, this.ship, 48)) this.crash(jelly);
    });
  }

  steer(dt) {
    const { ship } = this;
    const { keys, activeTouches } = this.stage;
    const axis = (less, more) => more.some((code) => keys.isDown(code)) - less.some((code) => keys.isDown(code));
    const [touch] = activeTouches;
    const step = SHIP_SPEED * dt;
    // The ship flies a little ahead of a finger, where it can be seen.
    const dx = touch
      ? clamp(touch.x + 70 - ship.x, -2 * step, 2 * step)
      : step * axis(['ArrowLeft', 'KeyA'], ['ArrowRight', 'KeyD']);
    const dy = touch
      ? clamp(touch.y - ship.y, -2 * step, 2 * step)
      : step * axis(['ArrowUp', 'KeyW'], ['ArrowDown', 'KeyS']);
    ship.x = clamp(ship.x + dx, 50, WIDTH - 50);
    ship.y = clamp(ship.y + dy, 40, HEIGHT - 40);
    ship.rotation += (12 * Math.sign(Math.round(dy)) - ship.rotation) * Math.min(1, 10 * dt);
    this.reload -= dt;
    if (!(keys.isDown('Space') || touch) || this.reload > 0) return;
    this.reload = RELOAD_S;
    this.shots.obtain(this.atlas.frame('shot_0'), { x: ship.x + 44, y: ship.y, blend: 'add' });
  }

  explode(jelly) {
    const burst = this.bursts.obtain(this.atlas.frame('burst_0'), { x: jelly.x, y: jelly.y, blend: 'add' });
    burst.run(
      sequence(
        animate(0.4, this.atlas.animation('burst')),
        call(() => burst.kill()),
      ),
    );
    jelly.kill().stopAll();
  }

  pop(jelly, shot) {
    this.explode(jelly);
    shot.kill();
    this.score.text = this.points += 10;
    this.score.run(sequence(scaleTo(0.05, 1.3), scaleTo(0.15, 1)));
  }

  crash(jelly) {
    this.explode(jelly);
    this.safeUntil = this.age + 1.5;
    this.ship.run(blink(1.4, 7));
    this.run(SHAKE);
    this.hearts.children.at(-1).destroy();
    if (this.hearts.length) return;
    this.safeUntil = Infinity;
    this.ship.destroy();
    this.stopAll();
    this.onOver(this.points);
  }
}
