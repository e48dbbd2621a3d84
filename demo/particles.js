import { pauseButton } from './pause-button.js';

const [stage, choices, numbers, code] = ['sprite-stage', '#choices', '#numbers', '#code'].map((selector) =>
  document.querySelector(selector),
);

/** Where each preset is shown. */
const PRESETS = {
  fire: { x: 480, y: 440, scale: 2 },
  smoke: { x: 480, y: 480, scale: 1.5 },
  sparks: { x: 480, y: 220 },
  snow: { x: 480, y: -10, width: 1000 },
  confetti: { x: 480, y: 520, rate: 40 },
};
const CHOICES = { shape: ['box', 'disc', 'ring'], blend: ['normal', 'add', 'screen'], space: ['world', 'local'] };
/** The ends of each slider. A range gets two. */
const NUMBERS = {
  rate: [0, 2000],
  width: [0, 1000],
  height: [0, 540],
  gravityX: [-600, 600],
  gravityY: [-600, 600],
  drag: [0, 6],
};
const RANGES = {
  life: [0, 12],
  speed: [0, 1400],
  angle: [-270, 90],
  size: [0, 200],
  endSize: [0, 200],
  spin: [-720, 720],
  radialAcceleration: [-600, 600],
  tangentialAcceleration: [-600, 600],
};

let tag;

const make = (name, properties, ...children) => {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
};
const hyphenated = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const words = (name) => hyphenated(name).replaceAll('-', ' ').replace('acceleration', 'pull');
const row = (name, ...controls) =>
  make('label', {}, words(name), make('span', { style: 'display: flex; gap: 6px' }, ...controls));

function set(name, value) {
  tag.setAttribute(hyphenated(name), value);
  code.textContent = tag.outerHTML;
}

function menu(name, options, chosen, onChange) {
  const select = make(
    'select',
    { onchange: () => onChange(select.value) },
    ...options.map((option) => new Option(option)),
  );
  select.value = chosen;
  return row(name, select);
}

function sliders(name, [min, max], values) {
  const inputs = values.map((value, i) =>
    make('input', {
      ...{ type: 'range', min, max, step: max > 20 ? 1 : 0.05, value, style: 'flex: 1; width: 0' },
      ariaLabel: values.length > 1 ? `${i ? 'Most' : 'Least'} ${words(name)}` : words(name),
      oninput: () => set(name, [...new Set(inputs.map((input) => input.value))].join(' ')),
    }),
  );
  return row(name, ...inputs);
}

function colors(name) {
  const inputs = tag.node[name].slice(0, 4).map((color, i) =>
    make('input', {
      ...{
        type: 'color',
        value: color.startsWith('#') ? color.slice(0, 7) : '#ffffff',
        ariaLabel: `${words(name)} ${i + 1}`,
      },
      oninput: () => set(name, inputs.map((input) => input.value).join(' ')),
    }),
  );
  return row(name, ...inputs);
}

function start(preset) {
  tag?.remove();
  tag = stage.appendChild(document.createElement('stage-emitter'));
  for (const [name, value] of Object.entries({ preset, ...PRESETS[preset] })) set(name, value);
  const { node } = tag;
  const rangeOf = (name) => [node[name] ?? (name === 'angle' ? RANGES.angle : node.size)].flat();
  numbers.replaceChildren(
    ...Object.entries(CHOICES).map(([name, options]) => menu(name, options, node[name], (value) => set(name, value))),
    ...Object.entries(NUMBERS).map(([name, ends]) => sliders(name, ends, [node[name]])),
    ...Object.entries(RANGES).map(([name, ends]) => sliders(name, ends, [rangeOf(name)[0], rangeOf(name).at(-1)])),
    colors(node.palette.length > 1 ? 'palette' : 'colorOverLife'),
  );
  // A paused stage would otherwise be empty.
  if (stage.paused) node.prewarm = 1;
}

function follow({ x, y }) {
  set('x', Math.round(x));
  set('y', Math.round(y));
}

stage.addEventListener('touchbegan', follow);
stage.addEventListener('touchmoved', follow);
document.querySelector('#burst').onclick = () => tag.node.burst(200);
document.querySelector('#restart').onclick = () => tag.node.restart();
pauseButton(document.querySelector('#pause'), [stage]);
choices.append(menu('preset', Object.keys(PRESETS), 'fire', start));
start('fire');
