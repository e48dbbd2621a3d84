import { pauseButton } from '../pause-button.js';
import { Ripple } from './ripple.js';
import { Star } from './star.js';

const {
  Clip,
  customAction,
  Group,
  invalidate,
  moveBy,
  Rectangle,
  repeatForever,
  rotateBy,
  sequence,
  setEffect,
  Sprite,
} = Trifold;
const stages = document.querySelectorAll('sprite-stage');
const [clips, stars, ripple] = stages;

const toAndFro = (there) => repeatForever(sequence(there.ease('sine-in-out'), there.ease('sine-in-out').reverse()));

function sunset(options) {
  const view = new Group(options);
  view.add(new Sprite('art/sunset.svg', { scale: 0.6 }));
  view.add(new Sprite('art/balloon.svg', { x: -90, y: -10, scale: 0.26 })).run(toAndFro(moveBy(6, 180, -15)));
  return view;
}

function postcard(options) {
  const card = clips.add(
    new Rectangle({ width: 250, height: 180, radius: 6, color: '#fff6e6', draggable: true, ...options }),
  );
  const picture = card.add(new Clip({ width: 230, height: 160 }));
  picture.add(sunset()).run(toAndFro(moveBy(5, 40, 20)));
  return picture;
}

postcard({ x: 165, y: 125, rotation: -9 });
const stamp = postcard({ x: 235, y: 275, rotation: 7 }).add(
  new Rectangle({ x: -85, y: 50, width: 96, height: 96, rotation: -20, color: '#fff6e6' }),
);
stamp
  .add(new Clip({ width: 86, height: 86 }))
  .add(new Sprite('art/balloon.svg', { scale: 0.3 }))
  .run(toAndFro(moveBy(2, 0, 22)));
stamp.run(toAndFro(rotateBy(4, 35)));

/** Fattens a star and lets it go again. */
const puff = customAction(0.8, (star) => ({
  update: (progress) => (star.waist = 0.5 + 0.35 * Math.sin(Math.PI * progress)),
}));

const wheel = stars.add(new Group({ x: 200, y: 200 }));
wheel.run(repeatForever(rotateBy(90, 360)));
for (let i = 0; i < 55; i++) {
  const [angle, reach, size] = [2.39996 * i, 24 * Math.sqrt(i + 0.4), 20 + 0.42 * i];
  const place = { x: reach * Math.cos(angle), y: reach * Math.sin(angle), width: size, height: size, rotation: 40 * i };
  const star = wheel.add(
    new Star({ ...place, tint: `oklch(${86 - 0.35 * i}% 0.15 ${90 - 3 * i})`, cursor: 'pointer' }),
  );
  star.addEventListener('tap', () => star.run(puff.ease('quad-out')));
}

const water = new Ripple();
const shore = ripple.add(sunset({ x: 200, y: 130, scale: 1.3 }));
setEffect(shore, water);
shore.schedule((dt) => {
  water.time += dt;
  invalidate(shore);
});

pauseButton(document.querySelector('#pause'), [...stages]);
document.querySelector('#flat').onchange = ({ target }) => {
  for (const stage of stages) stage.renderer = target.checked ? 'canvas2d' : 'auto';
};
