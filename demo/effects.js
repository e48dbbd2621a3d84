import { cast, sky, waves } from './looks-art.js';
import { pauseButton } from './pause-button.js';

const { adjust, bloom, blur, colorMatrix, displace, dropShadow, glow, kaleidoscope, Layer, outline, pixelate } =
  Trifold;
const [stage, form, whole, code] = ['sprite-stage', 'form', '#whole', '#code'].map((selector) =>
  document.querySelector(selector),
);

/** Each effect, and the range of each of its numbers. */
const CHOICES = {
  outline: [outline({ width: 4, color: '#2b1055' }), { width: [0, 20], color: [] }],
  dropShadow: [dropShadow(8, 14, 8, '#12062e'), { x: [-40, 40], y: [-40, 40], blur: [0, 30], color: [] }],
  glow: [glow({ radius: 14, color: '#ffd27a' }), { radius: [0, 40], strength: [0, 6], color: [] }],
  bloom: [bloom({ radius: 16 }), { threshold: [0, 1], radius: [0, 40], strength: [0, 4] }],
  blur: [blur(6), { radius: [0, 40] }],
  adjust: [
    adjust({ hue: 120 }),
    { brightness: [0, 2], contrast: [0, 2], saturation: [0, 3], hue: [-180, 180], sepia: [0, 1], invert: [0, 1] },
  ],
  colorMatrix: [colorMatrix([0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0]), {}],
  pixelate: [pixelate(10), { size: [1, 40] }],
  displace: [displace(waves(), { scale: 2 }), { amount: [0, 40], scale: [0.5, 6], x: [0, 500] }],
  kaleidoscope: [kaleidoscope({ size: 180 }), { size: [40, 400], rotation: [0, 360], x: [-300, 300] }],
};

const backdrop = stage.add(sky());
const layer = stage.add(new Layer());
layer.add(cast());

function labelled(words, properties) {
  const label = Object.assign(document.createElement('label'), { textContent: words });
  label.append(Object.assign(document.createElement('input'), properties));
  return label;
}

const rows = Object.entries(CHOICES).map(([name, [effect, ranges]]) => {
  const tick = labelled(name, { type: 'checkbox', checked: name === 'outline' || name === 'dropShadow' });
  tick.style.color = 'var(--accent)';
  const sliders = Object.entries(ranges).map(([key, [min, max]]) => {
    const kind = key === 'color' ? { type: 'color' } : { type: 'range', min, max, step: max > 10 ? 1 : 0.05 };
    const oninput = ({ target }) => (effect[key] = key === 'color' ? target.value : target.valueAsNumber);
    return labelled(key, { ...kind, value: effect[key], oninput });
  });
  const fieldset = Object.assign(document.createElement('fieldset'), { ariaLabel: name, style: 'margin: 0' });
  form.appendChild(fieldset).append(tick, ...sliders);
  return { name, effect, keys: Object.keys(ranges), tick: tick.lastChild, sliders };
});

function update() {
  const chosen = rows.filter(({ tick }) => tick.checked);
  for (const { tick, sliders } of rows) for (const slider of sliders) slider.hidden = !tick.checked;
  layer.effects = chosen.map(({ effect }) => effect);
  (whole.checked ? layer : stage).add(backdrop, 0);
  const describe = ({ name, effect, keys }) => [name, ...keys.map((key) => `${key} ${effect[key]}`)].join(', ');
  code.textContent = chosen.map(describe).join('\n') || 'No effects';
}

form.oninput = whole.oninput = update;
update();
pauseButton(document.querySelector('#pause'), [stage]);
