import { cast, sky } from './looks-art.js';
import { pauseButton } from './pause-button.js';

const { Layer, shader } = Trifold;
const [stage, editor, amount, ink, problem] = ['sprite-stage', 'textarea', '#amount', '#ink', '#problem'].map(
  (selector) => document.querySelector(selector),
);

const layer = stage.add(new Layer());
layer.add(sky());
layer.add(cast());

const values = { amount: amount.valueAsNumber, ink: ink.value, pointer: [0.5, 0.4] };
const setValues = (changed) => Object.assign(layer.effects[0].values, Object.assign(values, changed));

function compile() {
  problem.textContent = stage.backend === 'canvas2d' ? 'This browser has no WebGPU, so the picture is plain.' : '';
  layer.effects = shader(editor.value, values);
}

stage.addEventListener('error', (event) => {
  event.preventDefault();
  problem.textContent = event.message;
});
stage.addEventListener('pointermove', ({ offsetX, offsetY }) =>
  setValues({ pointer: [offsetX / stage.clientWidth, offsetY / stage.clientHeight] }),
);
amount.oninput = ink.oninput = () => setValues({ amount: amount.valueAsNumber, ink: ink.value });
editor.oninput = compile;
compile();
pauseButton(document.querySelector('#pause'), [stage]);
await stage.ready;
if (stage.backend === 'canvas2d') compile();
