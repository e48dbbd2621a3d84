const { Button, Circle, Group, Label, overlaps, Rectangle, Scene, ScrollView, Sprite } = Trifold;
const { destroySelf, fadeOut, moveTo, rotateTo, scaleTo, sequence, shake, spawn, tintTo } = Trifold;
const stage = document.querySelector('sprite-stage');

const TINTS = [
  'White',
  'Gold',
  'Coral',
  'Orchid',
  'Sky blue',
  'Aquamarine',
  'Pale green',
  'Khaki',
  'Pink',
  'Plum',
  'Salmon',
  'Silver',
];
const LEANS = [-12, 0, 12].map((degrees) => rotateTo(0.4, degrees).ease('sine-out'));
const POP = sequence(spawn(scaleTo(0.3, 3), fadeOut(0.3)), destroySelf());
const SPEED = 320;
const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;

class Sky extends Scene {
  preload = { sky: 'art/sunset.svg', balloon: 'art/balloon.svg' };
  gathered = 0;

  onLoad() {
    this.add(new Sprite(this.assets.sky, { x: 480, y: 270, width: 1000, height: 580 }));
    this.sparks = this.add(new Group());
    this.balloon = this.add(new Sprite(this.assets.balloon, { x: 560, y: 240, scale: 0.6 }));
    this.score = this.add(
      new Label('0', { x: 930, y: 40, anchorX: 1, fixed: true, color: 'white', font: '700 36px system-ui' }),
    );
    for (let i = 0; i < 7; i++) this.addSpark();
    this.addList();
    this.addEventListener('tap', ({ worldX, worldY }) => {
      if (worldX > 240) this.balloon.run(moveTo(0.8, worldX, worldY).ease('sine-in-out'), { track: 'flight' });
    });
    this.schedule((dt) => this.fly(dt));
  }

  addSpark() {
    this.sparks.add(
      new Circle({ x: 290 + 620 * Math.random(), y: 80 + 400 * Math.random(), radius: 9, color: 0xfff3b0 }),
    );
  }

  addList() {
    const panel = { x: 24, y: 24, width: 200, height: 492, anchorX: 0, anchorY: 0, fixed: true };
    this.add(new Rectangle({ ...panel, radius: 16, color: '#120b2ecc' }));
    const list = this.add(new ScrollView({ ...panel, contentHeight: 58 * TINTS.length + 14 }));
    TINTS.forEach((text, row) => {
      const color = text.replace(' ', '');
      const onClick = () => this.balloon.run(tintTo(0.3, color), { track: 'tint' });
      list.add(new Button({ text, color, onClick, x: 100, y: 36 + 58 * row, width: 176, height: 48 })).label.color =
        '#120b2e';
    });
  }

  fly(dt) {
    const { balloon } = this;
    const { keys } = stage;
    const across = keys.axis('KeyD') - keys.axis('KeyA') + keys.axis('GamepadLeftX');
    const down = keys.axis('KeyS') - keys.axis('KeyW') + keys.axis('GamepadLeftY');
    if (across) balloon.x = Math.min(940, Math.max(260, balloon.x + SPEED * across * dt));
    if (down) balloon.y = Math.min(520, Math.max(20, balloon.y + SPEED * down * dt));
    const lean = LEANS[1 + Math.sign(across)];
    if (across || balloon.rotation) balloon.run(lean, { track: 'lean' });
    this.sparks.forEach((spark) => overlaps(spark, balloon) && this.gather(spark));
  }

  gather(spark) {
    // Out of the group, it cannot be gathered twice.
    this.add(spark).run(POP);
    this.score.text = String(++this.gathered);
    if (!isCalm) stage.camera.run(shake(0.25, 5));
    this.addSpark();
  }
}

await stage.scenes.push(new Sky());
