// Turns an action's form into the steps that act.wgsl plays. To show a time, it goes through the steps in order, and applies
// each that has begun, as far as it has got.
import * as P from '../../../gpu/sprites/programs.js';
import { FRAME_CHANNEL, type Form } from '../../motion/actions/forms.js';
import { netChangeOf } from '../../motion/actions/net-change.js';
import { MAX_REWINDABLE_TIMES } from '../../motion/actions/runners.js';
import type { Frame } from '../assets/texture.js';

/** A shader's numbers tell times apart by 0.1 ms up to here. Only an outermost repeat has a finer clock. */
const LATEST_START_S = 1024;
/** Every frame goes through them all, for every node. */
const MAX_WORDS = 1024;

/** Where a form stands among those round it. Sequences, spawns and speeds come down to this, and need no steps. */
interface Timing {
  /** Which of the shader's clocks it reads. A repeat or an easing sets the next one. */
  depth: number;
  start: number;
  /** The clock's seconds to one of the form's. */
  scale: number;
  flags: number;
  isEased: boolean;
}

const pieceOf = (frame: unknown): number => (frame as Frame).$cut().first;

class Compiler {
  readonly words: number[];
  fits = true;

  constructor(form: Form) {
    this.words = [form.writes, 0];
    this.#add(form, { depth: 0, start: 0, scale: 1, flags: 0, isEased: false });
    this.words[1] = this.words.length;
  }

  #add(form: Form, timing: Timing): void {
    if (!form.writes || !(this.fits &&= this.words.length < MAX_WORDS)) return;
    if (form.kind === 'speed') return this.#add(form.part, { ...timing, scale: timing.scale / form.factor });
    if (form.kind === 'sequence' || form.kind === 'spawn') return this.#addParts(form, timing);
    const { depth, start, scale, flags } = timing;
    const { words } = this;
    const at = words.length;
    this.fits = start <= LATEST_START_S && depth < P.CLOCKS - 1;
    words.push(0, 0, depth, flags, start, Math.min(P.NEVER, form.duration * scale));
    words[at + P.KIND] = this.#addDetail(form, timing);
    words[at + P.LENGTH] = words.length - at;
  }

  #addParts({ kind, parts, duration }: Form & { parts: readonly Form[] }, timing: Timing): void {
    let { start } = timing;
    parts.forEach((part, i) => {
      const endsEarly = kind === 'spawn' ? part.duration < duration : i < parts.length - 1;
      const flags =
        timing.flags | (endsEarly ? P.STOPS_AT_END : 0) | (kind === 'sequence' && i ? P.WAITS_FOR_START : 0);
      if (start < Infinity) this.#add(part, { ...timing, start, flags });
      if (kind === 'sequence') start += part.duration * timing.scale;
    });
  }

  /** Adds what follows a step's head, and gives its kind. */
  #addDetail(form: Form, timing: Timing): number {
    const { words } = this;
    const inner = { ...timing, depth: timing.depth + 1, start: 0, flags: 0 };
    switch (form.kind) {
      case 'curve': {
        const { shape, channel, axes, isRelative, isReversed, numbers } = form.curve;
        words.push(shape, channel, axes, Number(isRelative), Number(isReversed), ...numbers.slice(0, MAX_WORDS));
        return P.CURVE;
      }
      case 'tint':
        words.push(Number(form.adds), ...form.amounts);
        return P.TINT;
      case 'frames':
        form.frames.slice(0, MAX_WORDS).forEach((frame, i) => words.push(form.ends[i] * timing.scale, pieceOf(frame)));
        return P.FRAMES;
      case 'ease':
        words.push(form.easing);
        this.#add(form.part, { ...inner, isEased: true });
        return P.EASE;
      default:
        this.#addRepeat(form as Form & { kind: 'repeat' }, inner);
        return P.REPEAT;
    }
  }

  #addRepeat({ part, times, duration }: Form & { kind: 'repeat' }, inner: Timing): void {
    const { words } = this;
    const period = part.duration * inner.scale;
    if (inner.depth > 1 && duration * inner.scale > LATEST_START_S) this.fits = false;
    if (inner.isEased && times > MAX_REWINDABLE_TIMES) this.fits = false;
    const changes = Array.from({ length: FRAME_CHANNEL + 1 }, (_, channel) => ({
      channel,
      ...netChangeOf(part, channel, pieceOf),
    }));
    const lasting = changes.filter(({ factor, shift, least }) => factor !== 1 || shift || least >= 0);
    words.push(period, Math.min(P.NEVER, times), ...P.splitFactor(1 / period), lasting.length);
    for (const { channel, factor, shift, least, most } of lasting) words.push(channel, factor, shift, least, most);
    this.#add(part, inner);
  }
}

/** Gives nothing for a form that is too long or too deep. Its frames must be `Frame`s. */
export function compile(form: Form): number[] | undefined {
  const { words, fits } = new Compiler(form);
  return fits && words.length <= MAX_WORDS ? words : undefined;
}

/** Every frame that a form can show. */
export function framesIn(form: Form): readonly unknown[] {
  if (form.kind === 'frames') return form.frames;
  return 'parts' in form ? form.parts.flatMap(framesIn) : 'part' in form ? framesIn(form.part) : [];
}
