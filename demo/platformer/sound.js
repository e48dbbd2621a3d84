// The join to Web Audio. Each sound is a few notes: when it starts, how long it is, and the pitches that it slides between.
const SOUNDS = {
  jump: ['triangle', [0, 0.16, 280, 620]],
  gem: ['sine', [0, 0.08, 988, 988], [0.07, 0.3, 1319, 1319]],
  stomp: ['square', [0, 0.12, 320, 90]],
  fizzle: ['sawtooth', [0, 0.45, 420, 50]],
  kindle: ['triangle', [0, 0.2, 392, 392], [0.1, 0.4, 587, 587]],
  win: ['triangle', ...[523, 659, 784, 1047].map((pitch, i) => [0.13 * i, 0.6, pitch, pitch])],
};

let audio;

/** A browser lets a page make sound only after a touch or a key. */
export function play(name) {
  if (!document.querySelector('#sound').checked || navigator.userActivation?.hasBeenActive === false) return;
  audio ??= new AudioContext();
  if (audio.state === 'suspended') audio.resume();
  const [type, ...notes] = SOUNDS[name];
  for (const [delay, seconds, from, to] of notes) {
    const start = audio.currentTime + delay;
    const [tone, volume] = [new OscillatorNode(audio, { type }), new GainNode(audio)];
    tone.frequency.setValueAtTime(from, start).exponentialRampToValueAtTime(to, start + seconds);
    volume.gain.setValueAtTime(0.12, start).exponentialRampToValueAtTime(0.001, start + seconds);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + seconds);
  }
}
