import { ember } from './art.js';
import { Ball } from './physics.js';
import { play } from './sound.js';

const { adjust, Circle, Emitter, glow, Layer, scaleTo, sequence, Sprite } = Trifold;

const RADIUS = 22;
/** Metres a second. */
const [RUN, JUMP, BOUNCE, FASTEST_FALL] = [6.2, 15.4, 12, 20];
/** A jump still counts this long after leaving the ground, or before reaching it. */
const GRACE_S = 0.1;

export class Hero extends Circle {
  #ball;
  #sinceGround = 0;
  #sinceJumpAsked = Infinity;
  #isRising = false;
  #chill = adjust({});
  #look = this.add(new Layer({ effects: [this.#chill, glow({ radius: 14, color: '#ff8a3c' })] }));
  #flame = this.#look.add(new Sprite(ember(), { y: RADIUS + 1, anchorY: 0.97, width: 52, height: 67 }));
  #trail = this.add(new Emitter(undefined, { preset: 'fire', y: -26, z: -1, rate: 40, scale: 0.4 }));
  #dust = this.add(
    new Emitter(undefined, {
      y: RADIUS,
      rate: 0,
      life: [0.3, 0.5],
      angle: [-180, 0],
      speed: [40, 150],
      drag: 4,
      size: 10,
      endSize: 26,
      opacityOverLife: [0.5, 0],
      palette: ['#d8c8ff'],
    }),
  );

  constructor(map) {
    super({ name: 'hero', radius: RADIUS, color: 'transparent' });
    this.#ball = new Ball(map, RADIUS);
  }

  get isFalling() {
    return this.#ball.body.getLinearVelocity().y > 1;
  }

  /** It comes back grey, and warms up. */
  standAt({ x, y }) {
    this.#ball.placeAt(Object.assign(this, { x, y: y - RADIUS - 2 }));
    this.#trail.skipTrail();
    this.#dust.burst(14);
    this.stage.timeline.tween(this.#chill, { saturation: 1 }, { from: { saturation: 0 }, duration: 0.8 });
  }

  bounce() {
    this.#ball.body.setLinearVelocity({ x: this.#ball.body.getLinearVelocity().x, y: -BOUNCE });
  }

  /** `controls` has `way`, from -1 to 1, `jumps` and `holdsJump`. */
  move(seconds, controls) {
    if (controls.jumps) this.#sinceJumpAsked = 0;
    this.#ball.advance(seconds, (step) => this.#steer(step, controls));
    this.x = this.#ball.x;
    this.y = this.#ball.y;
    if (controls.way) this.#flame.flipX = controls.way < 0;
    this.#flame.skewX = 1.6 * this.#ball.body.getLinearVelocity().x;
  }

  #steer(seconds, { way, holdsJump }) {
    const { body, footing } = this.#ball;
    let { x, y } = body.getLinearVelocity();
    const stands = footing && !this.#isRising;
    x += (way * RUN - x) * (stands ? 16 : 9) * seconds;
    if (stands && this.#sinceGround > 0.25) this.#squash(1.25, 0.75);
    this.#sinceGround = stands ? 0 : this.#sinceGround + seconds;
    // On the ground it runs along the slope, and does not slide down it.
    if (stands) y = (-x * footing.x) / footing.y;
    body.setGravityScale(stands ? 0 : this.#isRising && !holdsJump ? 2.6 : 1);
    this.#isRising &&= y < 0;
    if (this.#sinceJumpAsked < GRACE_S && this.#sinceGround < GRACE_S) {
      [y, this.#isRising, this.#sinceJumpAsked, this.#sinceGround] = [-JUMP, true, Infinity, GRACE_S];
      this.#squash(0.8, 1.25);
      play('jump');
    }
    this.#sinceJumpAsked += seconds;
    body.setLinearVelocity({ x, y: Math.min(y, FASTEST_FALL) });
  }

  #squash(across, down) {
    this.#flame.run(sequence(scaleTo(0.05, across, down), scaleTo(0.3, 1).ease('back-out')), { track: 'squash' });
    this.#dust.burst(8);
  }
}
