// Keys, a gamepad and fingers, as one set of wishes.
const { Circle, Group, Label } = Trifold;

const LEFT = ['ArrowLeft', 'KeyA', 'GamepadLeft'];
const RIGHT = ['ArrowRight', 'KeyD', 'GamepadRight'];
const JUMP = ['Space', 'ArrowUp', 'KeyW', 'GamepadA'];
const RESTART = ['KeyR', 'GamepadStart'];

/** Where each pad is. A finger works the nearest, so it can slide from one to the next. */
const PADS = { left: [110, '◀'], right: [290, '▶'], jump: [1150, '▲'] };

export class Controls {
  way = 0;
  jumps = false;
  holdsJump = false;
  restarts = false;
  #stage;
  #wasTapped = false;
  #pads = new Group({ name: 'pads', fixed: true, y: 620, z: 2, visible: matchMedia('(pointer: coarse)').matches });

  constructor(stage) {
    this.#stage = stage;
    for (const [name, [x, text]] of Object.entries(PADS))
      this.#pads
        .add(new Circle({ name, x, radius: 72, color: '#ffffff40' }))
        .add(new Label(text, { font: '48px sans-serif', color: 'white' }));
    stage.add(this.#pads);
    stage.addEventListener('touchbegan', (touch) => {
      this.#pads.visible ||= touch.pointerType !== 'mouse';
      this.#wasTapped ||= this.#padAt(touch) === 'jump';
    });
  }

  /** Call once a frame. */
  read() {
    const { keys, activeTouches } = this.#stage;
    const touched = activeTouches.map((touch) => this.#padAt(touch));
    for (const pad of this.#pads.children) pad.opacity = touched.includes(pad.name) ? 1 : 0.55;
    // Every key is asked about, which keeps it from scrolling the page.
    const isDown = (codes, pad) => codes.filter((code) => keys.isDown(code)).length > 0 || touched.includes(pad);
    this.way = isDown(RIGHT, 'right') - isDown(LEFT, 'left') || keys.axis('GamepadLeftX');
    this.holdsJump = isDown(JUMP, 'jump');
    this.jumps = this.#wasTapped || JUMP.some((code) => keys.wasPressed(code));
    this.restarts = RESTART.some((code) => keys.wasPressed(code));
    this.#wasTapped = false;
    return this;
  }

  #padAt({ x }) {
    if (!this.#pads.visible) return undefined;
    return this.#pads.children.reduce((a, b) => (Math.abs(a.x - x) < Math.abs(b.x - x) ? a : b)).name;
  }
}
