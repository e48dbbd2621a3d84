const $ = (selector) => document.querySelector(selector);
const [scope, player, microphone] = ['kaleido-scope', 'audio', '#microphone'].map($);

/** In hertz. */
const BANDS = { bass: [30, 200], middle: [200, 2000], treble: [2000, 8000] };
const levels = { bass: 0, middle: 0, treble: 0 };

let analyser;
let heard;

/** Browsers start audio only after a click or a choice, so the graph is made then. */
function openAudio() {
  if (!analyser) {
    const context = new AudioContext();
    analyser = new AnalyserNode(context, {
      fftSize: 1024,
      smoothingTimeConstant: 0.6,
      minDecibels: -85,
      maxDecibels: -20,
    });
    const music = context.createMediaElementSource(player);
    music.connect(analyser);
    music.connect(context.destination);
    follow(new Uint8Array(analyser.frequencyBinCount), performance.now());
  }
  void analyser.context.resume();
  $('#problem').textContent = '';
  return analyser.context;
}

function follow(spectrum, lastMs) {
  requestAnimationFrame((nowMs) => {
    const seconds = Math.min(0.1, Math.max(0, nowMs - lastMs) / 1000);
    const binOf = (hertz) => Math.ceil((hertz * analyser.fftSize) / analyser.context.sampleRate);
    analyser.getByteFrequencyData(spectrum);
    for (const [band, range] of Object.entries(BANDS)) {
      const bins = spectrum.subarray(...range.map(binOf));
      const level = bins.reduce((sum, value) => sum + value) / bins.length / 255;
      // A level rises at once and falls slowly, so that a beat shows as a pulse.
      $(`#${band}`).value = levels[band] = Math.max(level, levels[band] - 1.5 * seconds);
    }
    if (!scope.paused) {
      scope.zoom = 0.85 + 0.5 * levels.bass ** 2;
      scope.speed = 0.3 + 4 * levels.middle;
      scope.angle = (scope.angle + 40 * levels.treble * seconds) % 360;
    }
    follow(spectrum, nowMs);
  });
}

function stopListening() {
  heard?.disconnect();
  for (const track of heard?.mediaStream.getTracks() ?? []) track.stop();
  heard = undefined;
  microphone.textContent = 'Use the microphone';
}

const showProblem = ({ message }) => ($('#problem').textContent = message);

async function listen() {
  const context = openAudio();
  // These are made for speech, and would take the music out.
  const audio = { echoCancellation: false, noiseSuppression: false };
  const stream = await navigator.mediaDevices.getUserMedia({ audio });
  stopListening();
  player.pause();
  heard = context.createMediaStreamSource(stream);
  heard.connect(analyser);
  microphone.textContent = 'Stop listening';
}

microphone.onclick = () => (heard ? stopListening() : listen().catch(showProblem));

$('#file').onchange = ({
  target: {
    files: [file],
  },
}) => {
  if (!file) return;
  openAudio();
  stopListening();
  URL.revokeObjectURL(player.src);
  Object.assign(player, { src: URL.createObjectURL(file), hidden: false });
  player.play().catch(showProblem);
};
