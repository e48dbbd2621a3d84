import { download } from './download.js';
import { drawBloom, drawWelcome, opalBrush } from './sketch-art.js';

const $ = (selector) => document.querySelector(selector);
const [sketch, mandala] = [$('#sketch'), $('#mandala')];

sketch.brush = opalBrush();
sketch.wrap = 'mirror';
$('#tools').oninput = ({ target }) =>
  (sketch[target.name] = target.type === 'checkbox' ? target.checked : target.value);

const COMMANDS = {
  undo: () => sketch.undo(),
  redo: () => sketch.redo(),
  clear: () => sketch.clear(),
  replay: () => sketch.replay(),
  png: async () => download(await sketch.toBlob({ trim: true }), 'drawing.png'),
  svg: async () => download(await sketch.toBlob({ type: 'image/svg+xml' }), 'drawing.svg'),
  json: () => download(new Blob([JSON.stringify(sketch)]), 'drawing.json'),
};
for (const button of document.querySelectorAll('#commands button')) button.onclick = COMMANDS[button.value];

$('#open').onchange = async ({ target }) => {
  $('#problem').textContent = '';
  sketch.value = await target.files[0].text();
};
sketch.addEventListener('error', ({ message }) => ($('#problem').textContent = message));

mandala.addEventListener('touchesbegan', () => (mandala.color = `oklch(0.8 0.17 ${Math.round(Math.random() * 360)})`));

$('#contract').onsubmit = (event) => {
  event.preventDefault();
  const src = new FormData(event.target).get('signature');
  $('output').value = 'The server would get this PNG:';
  Object.assign($('#received'), { src, hidden: false });
};

const notes = $('#notes');
$('#photo').onchange = ({ target }) => {
  URL.revokeObjectURL(notes.src);
  notes.src = target.files[0] && URL.createObjectURL(target.files[0]);
};
$('#save-notes').onclick = async () =>
  download(await notes.toBlob({ type: 'image/jpeg', fullSize: true }), 'notes.jpg');

drawWelcome(sketch);
drawBloom(mandala);
