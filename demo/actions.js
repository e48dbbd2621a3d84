import { ASSETS } from './game/art.js';
import { pauseButton } from './pause-button.js';

const TRAVELLING = [
  'moveBy(1.5, 180, 0)',
  'moveTo(1.5, 250, 40)',
  'jumpBy(1.5, 180, 0, 55, 3)',
  'jumpTo(1.5, 250, 130, 70, 1)',
  'bezierBy(2, 60, -140, 120, 140, 180, 0)',
  'bezierTo(2, 330, 0, 330, 180, 70, 140)',
  'splineBy(2, [[60, -50], [120, 50], [180, 0]])',
  'splineTo(2, [[160, 40], [250, 90], [160, 140]])',
  'place(250, 90)',
  "moveBy(1.5, 180, 0).ease('bounce-out')",
  "moveBy(1.5, 160, 0).ease('elastic-out')",
  'sequence(moveBy(1, 180, 0), rotateBy(0.5, 180))',
  'spawn(moveBy(1.5, 180, 0), rotateBy(1.5, 360))',
  'repeat(jumpBy(0.4, 45, 0, 30), 4)',
  'speed(moveBy(1.5, 180, 0), 3)',
  'reverse(jumpBy(1.5, -180, 0, 50, 2))',
  'sequence(delay(1), moveBy(0.3, 180, 0))',
  'tween(0.7, { x: 250 }, { yoyo: true, repeat: 1 })',
];
const IN_PLACE = [
  'rotateBy(1.5, 360)',
  'rotateTo(1, 270)',
  'scaleBy(1, 2)',
  'scaleTo(1, 2, 0.6)',
  'skewBy(1, 35, 0)',
  'skewTo(1, 0, -30)',
  "tintTo(1, 'lime')",
  'tintBy(1, 0, -120, -255)',
  'sequence(fadeOut(1), fadeIn(1))',
  'fadeTo(1, 0.3)',
  'blink(1.5, 4)',
  'sequence(hide(), delay(0.6), show())',
  "flip('x')",
  "animate(1.5, 'burst')",
  "repeatForever(animate('jelly'))",
  "call('cheer')",
  'removeSelf()',
];
const RESET =
  "tween(0, { rotation: 0, scaleX: 1, scaleY: 1, skewX: 0, skewY: 0, opacity: 1, tint: 'white' }), flip('x', false), animate(0, ['ship_0'])";

function addCard(caption, action) {
  const card = document.importNode(document.querySelector('template').content, true).firstElementChild;
  Object.assign(card.querySelector('stage-atlas'), { src: ASSETS.atlas.url, image: ASSETS.atlas.image });
  card.querySelector('code').textContent = caption;
  document.querySelector('.cards').append(card);
  const [stage, sprite] = [
    card.firstElementChild,
    Object.assign(card.querySelector('stage-sprite'), { action, x: 160, y: 90 }),
  ];
  return { stage, ship: sprite.node };
}

for (const expression of [...TRAVELLING, ...IN_PLACE]) {
  const start = `place(${TRAVELLING.includes(expression) ? 70 : 160}, 90)`;
  const { stage, ship } = addCard(
    expression,
    `repeatForever(sequence(${RESET}, ${start}, delay(0.6), ${expression}, delay(0.8)))`,
  );
  stage.addEventListener('cheer', () => (stage.background = `hsl(${Math.random() * 360} 45% 25%)`));
  if (expression === 'removeSelf()') stage.root.schedule(() => ship.parent || stage.add(ship), 1);
}

const { stage, ship } = addCard(
  'stage.camera.run(follow(ship, { lag: 0.4 }))',
  'repeatForever(splineBy(5, [[300, -90], [500, 60], [200, 160], [0, 0]]))',
);
stage.add(
  new Trifold.TilingSprite(ASSETS.sky, { x: 400, y: 100, width: 1400, height: 800, tileY: -150, wrap: 'mirror' }),
  0,
);
stage.camera.run(Trifold.follow(ship, { lag: 0.4 }));

pauseButton(document.querySelector('#pause'), [...document.querySelectorAll('sprite-stage')]);
