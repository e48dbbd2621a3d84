import { download } from './download.js';

const $ = (selector) => document.querySelector(selector);
const [scope, plain, form, kind] = ['#scope', '#plain', 'form', '#kind'].map($);
const SERVICES = ['commons', 'mastodon', 'openverse'];
form.elements.seed.value = Math.floor(Math.random() * 1000);

/** A field's value as an attribute, or null where the element's default already says the same. */
function attributeOf(field) {
  if (field.closest('[hidden]')) return null;
  if (field.type === 'checkbox') return field.checked ? '' : null;
  const isDefault = field.value === (field.options?.[0].value ?? field.defaultValue) && !('always' in field.dataset);
  return field.value && !isDefault ? field.value : null;
}

function applyForm() {
  for (const label of form.querySelectorAll('[data-for]')) label.hidden = !label.dataset.for.includes(kind.value);
  const attributes = [...form.querySelectorAll('[name]')].map((field) => [field.name, attributeOf(field)]);
  attributes.unshift(['provider', SERVICES.includes(kind.value) ? kind.value : null]);
  for (const [name, value] of attributes) {
    if (value === null) scope.removeAttribute(name);
    else if (value !== scope.getAttribute(name)) scope.setAttribute(name, value);
  }
  const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const written = attributes.map(([name, value]) =>
    value === null ? '' : `\n  ${name}${value && `="${escape(value)}"`}`,
  );
  $('#markup').textContent =
    `<script src="kaleido-scope.js"></script>\n<kaleido-scope${written.join('')}\n></kaleido-scope>`;
  $('#problem').textContent = '';
}

async function showingProblems(work) {
  try {
    await work();
  } catch (error) {
    $('#problem').textContent = error.message;
  }
}

form.onsubmit = (event) => event.preventDefault();
form.onchange = applyForm;
form.oninput = ({ target }) => target.type === 'range' && applyForm();
kind.onchange = () =>
  showingProblems(async () => {
    for (const track of scope.source?.getTracks?.() ?? []) track.stop();
    scope.source = undefined;
    if (kind.value === 'camera') scope.source = await navigator.mediaDevices.getUserMedia({ video: true });
  });
$('#files').onchange = ({ target }) => (scope.source = [...target.files]);
scope.addEventListener('error', ({ message }) => ($('#problem').textContent = message));
applyForm();

$('#save').onclick = () =>
  showingProblems(async () => download(await scope.toBlob({ width: 3840, height: 2160 }), 'kaleidoscope.png'));
$('#tile').onclick = () => showingProblems(async () => download(await scope.toTile({ width: 2048 }), 'tile.png'));
$('#copy').onclick = () => showingProblems(() => navigator.clipboard.writeText($('#markup').textContent));

let filming;
async function saveLoop(button, bar) {
  // The picture loops while it is filmed, whether or not the form asks for that.
  const { loop } = scope;
  scope.loop ??= 8;
  filming = new AbortController();
  button.textContent = 'Cancel';
  Object.assign(bar, { hidden: false, value: 0 });
  try {
    // A fade that is under way would not be there at the loop's end.
    if (scope.phase.startsWith('fade')) scope.step(1.2 / (scope.speed || 1));
    const onProgress = (share) => (bar.value = share);
    const clip = await Trifold.toVideo(scope, { width: 1920, height: 1080, signal: filming.signal, onProgress });
    download(clip, `kaleidoscope.${clip.type.split('/')[1]}`);
  } catch (error) {
    if (error.code !== 'aborted') throw error;
  } finally {
    scope.loop = loop;
    filming = undefined;
    button.textContent = 'Save looping video';
    bar.hidden = true;
  }
}
$('#film').onclick = ({ target }) =>
  filming ? filming.abort() : showingProblems(() => saveLoop(target, $('#filmed')));

let recorder;
$('#record').onclick = ({ target }) =>
  showingProblems(() => {
    if (recorder?.state === 'recording') return recorder.stream.getTracks()[0].stop();
    recorder = new MediaRecorder(scope.captureStream(), { videoBitsPerSecond: 12e6 });
    recorder.ondataavailable = ({ data }) =>
      download(data, `kaleidoscope.${data.type.includes('mp4') ? 'mp4' : 'webm'}`);
    recorder.onstop = () => (target.textContent = 'Record');
    recorder.start();
    target.textContent = 'Stop and save';
  });

let lastLookMs = 0;
async function showSource() {
  lastLookMs = performance.now();
  const previous = plain.src;
  plain.src = URL.createObjectURL(await scope.toStill({ width: 480 }));
  URL.revokeObjectURL(previous);
}
scope.addEventListener('photochange', () => showingProblems(showSource));
const outline = $('polygon');
(function followSample() {
  outline.setAttribute('points', scope.sample.map(({ x, y }) => `${x},${y}`).join(' '));
  // A camera changes without a photochange.
  if (kind.value === 'camera' && scope.sample.length && performance.now() - lastLookMs > 500)
    showingProblems(showSource);
  requestAnimationFrame(followSample);
})();
