import { Flight } from './flight.js';
import { Screen, WIDTH } from './screen.js';

const { animate, Button, moveBy, repeatForever, sequence, Sprite, TextField } = Trifold;
const stage = document.querySelector('sprite-stage');
const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
const highScores = [];

class Menu extends Screen {
  name = 'menu';

  build(atlas) {
    this.write('Moon Courier', 105, 68, { color: '#ffe9a8', strokeColor: '#1a1240', strokeWidth: 6 });
    this.write('Arrows or WASD to fly, Space to fire. Or hold a finger down.', 172, 28, { font: '28px system-ui' });
    const ship = this.add(new Sprite(atlas.frame('ship_0'), { x: WIDTH / 2, y: 240, scale: 1.3 }));
    this.write(highScores.map(({ name, points }) => `${name}  ${points}`).join('\n'), 390, 24, {
      name: 'best',
      anchorY: 0,
    });
    this.add(
      new Button({
        name: 'start',
        text: 'Fly',
        x: WIDTH / 2,
        y: 335,
        width: 130,
        scale: 1.6,
        color: '#d92e6d',
        onClick: fly,
      }),
    );
    if (isCalm) return void (this.scrollSpeed = 0);
    const bob = moveBy(1.1, 0, 12).ease('sine-in-out');
    ship.run(repeatForever(sequence(bob, bob.reverse())));
    ship.run(repeatForever(animate(0.25, atlas.animation('ship'))));
  }
}

class Over extends Screen {
  name = 'over';

  build() {
    const save = () => {
      if (stage.scenes.current !== this) return;
      highScores.push({ name: this.field.value.trim() || 'Pilot', points: this.points });
      highScores.sort((a, b) => b.points - a.points).splice(5);
      stage.scenes.replace(new Menu(), isCalm ? 'fade' : 'slide-right');
    };
    this.write(`${this.points} points`, 160, 60, { color: '#ffe9a8' });
    this.field = this.add(
      new TextField({
        x: WIDTH / 2,
        y: 255,
        width: 280,
        height: 52,
        placeholder: 'Your name',
        maxLength: 12,
        align: 'center',
        font: '24px system-ui',
      }),
    );
    this.field.addEventListener('submit', save);
    this.add(
      new Button({ text: 'Save', x: WIDTH / 2, y: 345, width: 130, scale: 1.6, color: '#d92e6d', onClick: save }),
    );
  }

  onEntered() {
    this.field.focus();
  }
}

function fly() {
  const onOver = (points) => stage.scenes.replace(Object.assign(new Over(), { points }), 'fade');
  stage.scenes.replace(Object.assign(new Flight(), { onOver }), isCalm ? 'fade' : 'zoom');
}

stage.scenes.push(new Menu());
