// The join to planck, which works best in metres and at a steady step.
import { Chain, Circle, World } from '../peers/planck.js';

const PIXELS_A_METRE = 64;
const STEP_S = 1 / 120;

const inMetres = ({ x, y }) => ({ x: x / PIXELS_A_METRE, y: y / PIXELS_A_METRE });

/** A ball in a map. Its `x` and `y` are pixels, and its body's velocity is metres a second. */
export class Ball {
  #world = new World({ gravity: { x: 0, y: 38 } });
  #owed = 0;

  constructor(map, radius) {
    const scenery = this.#world.createBody();
    for (const collider of map.tileLayer('ground').colliders())
      scenery.createFixture(new Chain(collider.points.map(inMetres), collider.isClosed), { userData: collider });
    for (const x of [0, map.width])
      scenery.createFixture(
        new Chain(
          [
            { x, y: -map.height },
            { x, y: map.height },
          ].map(inMetres),
        ),
      );
    this.body = this.#world.createDynamicBody({ fixedRotation: true, allowSleep: false, bullet: true });
    this.body.createFixture(new Circle(radius / PIXELS_A_METRE), { friction: 0, density: 1 });

    // A plank holds only what comes down on it from above.
    this.#world.on('pre-solve', (contact) => {
      const collider = contact.getFixtureA().getUserData();
      if (collider?.class === 'plank')
        contact.setEnabled(this.y + 0.7 * radius < collider.points[0].y && this.body.getLinearVelocity().y > -0.5);
    });
  }

  get x() {
    return this.body.getPosition().x * PIXELS_A_METRE;
  }

  get y() {
    return this.body.getPosition().y * PIXELS_A_METRE;
  }

  /** The way straight out of the ground, if it is standing on any. */
  get footing() {
    for (let edge = this.body.getContactList(); edge; edge = edge.next) {
      const normal =
        edge.contact.isTouching() && edge.contact.isEnabled() && edge.contact.getWorldManifold(null).normal;
      if (normal && normal.y < -0.6) return normal;
    }
    return undefined;
  }

  placeAt(point) {
    this.body.setPosition(inMetres(point));
    this.body.setLinearVelocity({ x: 0, y: 0 });
  }

  /** `steer` is called before each step, with its length. */
  advance(seconds, steer) {
    for (this.#owed += seconds; this.#owed >= STEP_S; this.#owed -= STEP_S) {
      steer(STEP_S);
      this.#world.step(STEP_S);
    }
  }
}
