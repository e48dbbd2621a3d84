// While the GPU plays a run, the run's own runner stays the truth, but is left behind. It is brought up to date when a value
// is read. Since one large step equals many small ones, that gives just what stepping it all along would have.
import type { Box } from '../../../common/geometry/box.js';
import * as P from '../../../gpu/sprites/programs.js';
import * as R from '../../../gpu/sprites/records.js';
import { CHANNELS } from '../../motion/actions/curves.js';
import type { RunList } from '../../motion/actions/run-list.js';
import type { Offload, Run } from '../../motion/actions/run.js';
import type { GraphNode, NodeOffload } from '../graph/graph-node.js';
import { setFlag } from '../graph/node-fields.js';
import type { Table } from '../graph/table.js';
import { looks, poses } from '../graph/tables.js';
import type { Program } from './programs.js';

const [SCALE_CHANNEL, SKEW_BITS] = [CHANNELS.indexOf('scaleX'), 3 << CHANNELS.indexOf('skewX')];

/** The stage's side of it. */
export interface OffloadHost {
  readonly list: RunList;
  readonly plays: Table;
  /** Asks for the run to be given a turn once the clock has reached its `dueAt`. */
  wakeLater(run: OffloadedRun): void;
  release(run: OffloadedRun, program: Program, record: number): void;
}

/** One run that the GPU plays, or that is paused and can go back to it. */
export class OffloadedRun implements Offload, NodeOffload {
  readonly channels: number;
  /** When it next needs the CPU: for an instant, or for its end. */
  dueAt = 0;
  #host: OffloadHost | undefined;
  #program!: Program;
  #record = 0;
  /** The clock at which the run's time would have been 0, at its present speed. */
  #origin = 0;
  /** The clock that the runner has got to. */
  #reached = 0;
  #isSeeking = false;
  /** While it is paused: the node's values when the run began, as the GPU's record had them. */
  #firstValues: Uint32Array | undefined;

  constructor(
    readonly run: Run,
    readonly node: GraphNode,
  ) {
    const extras = node.$extras!;
    this.channels = run.action.$form!.writes;
    extras.offloads = extras.offloads ? [...extras.offloads, this] : [this];
    extras.offloadedChannels |= this.channels;
    setFlag(node, R.OFFLOADED, true);
    run.$offload = this;
  }

  get isPlaying(): boolean {
    return this.#host !== undefined;
  }

  get isWriting(): boolean {
    return this.#isSeeking && !this.run.$isCallingBack;
  }

  /** Call at its turn in a step. */
  play(host: OffloadHost, program: Program): void {
    const { run, node } = this;
    const { plays, list } = (this.#host = host);
    this.#program = program;
    this.#reached = list.clockBefore;
    this.#origin = list.clockBefore - run.$time / run.speed;
    plays.mark((this.#record = plays.allocate()));
    const at = this.#record * P.PLAY;
    const { floats, words } = plays;
    if (this.#firstValues) words.set(this.#firstValues, at);
    else {
      for (let i = 0; i < R.POSE; i++) floats[at + P.FIRST_VALUES + i] = poses.floats[node.$id * R.POSE + i];
      LOOK_FIELDS.forEach(
        (field, i) => (words[at + P.FIRST_VALUES + R.POSE + i] = looks.words[node.$id * R.LOOK + field]),
      );
    }
    this.#firstValues = undefined;
    words[at + P.NODE] = node.$id;
    words[at + P.PROGRAM] = program.first * P.PROGRAM_STRIDE;
    floats[at + P.ORIGIN] = Math.floor(this.#origin);
    floats[at + P.ORIGIN + 1] = this.#origin - Math.floor(this.#origin);
    floats[at + P.SPEED] = run.speed;
    words[at + P.SPEED + 1] = P.fractionBits(run.speed);
    // Its bounds are now those of the whole run.
    looks.mark(node.$id);
    this.#findDue();
  }

  step(): void {
    const host = this.#host!;
    if (this.dueAt <= host.list.clock) {
      this.#seek(host.list.clock);
      // A step so large that the runner left out rounds has put it somewhere that the GPU would not.
      if (this.run.$allowance <= 0) this.reclaim();
      if (this.isPlaying) this.#findDue();
    }
    if (this.isPlaying && this.dueAt < Infinity) host.wakeLater(this);
  }

  catchUp(): void {
    if (!this.#host || this.#isSeeking) return;
    const clock = this.#host.list.clockFor(this.run);
    if (clock > this.#reached) this.#seek(clock);
  }

  pause(): void {
    const host = this.#host;
    if (!host) return;
    this.catchUp();
    this.#firstValues = host.plays.words.slice(this.#record * P.PLAY, (this.#record + 1) * P.PLAY);
    this.#host = undefined;
    host.release(this, this.#program, this.#record);
    poses.mark(this.node.$id);
    looks.mark(this.node.$id);
    if (!this.run.$stopped) host.list.takeBack(this.run);
  }

  reclaim(): void {
    const extras = this.node.$extras!;
    if (this.run.$offload !== this) return;
    this.pause();
    this.run.$offload = undefined;
    extras.offloads = extras.offloads!.filter((other) => other !== this);
    extras.offloadedChannels &= ~this.channels;
    setFlag(this.node, R.OFFLOADED, extras.offloads.length > 0);
  }

  widen(place: Box, limits: { scale: number; side: number }): void {
    if (!this.#host) return;
    const { floats } = this.#host.plays;
    const first = this.#record * P.PLAY + P.FIRST_VALUES;
    for (let axis = 0; axis < 2; axis++) {
      if (this.channels & (1 << axis)) {
        const { least, most, shift, swing } = this.#program.extentOf(axis);
        const low = Math.min(least, floats[first + axis]);
        const high = Math.max(most, floats[first + axis]);
        const reach = ((high - low) / 2 + shift) * swing;
        place[axis ? 'top' : 'left'] = (low + high) / 2 - reach;
        place[axis ? 'bottom' : 'right'] = (low + high) / 2 + reach;
      }
      if (this.channels & (1 << (SCALE_CHANNEL + axis))) {
        const { least, most, factor, swing } = this.#program.extentOf(SCALE_CHANNEL + axis);
        const largest = Math.max(Math.abs(floats[first + SCALE_CHANNEL + axis]), most, -least);
        limits.scale = Math.max(limits.scale, largest * factor * swing);
      }
    }
    if (this.channels & SKEW_BITS) limits.scale = Infinity;
    limits.side = Math.max(limits.side, this.#program.frameSide);
  }

  #seek(clock: number): void {
    this.#reached = clock;
    this.#isSeeking = true;
    try {
      this.run.$seek((clock - this.#origin) * this.run.speed);
    } finally {
      this.#isSeeking = false;
    }
  }

  /** A little early does no harm, and makes sure that rounding never makes it late. */
  #findDue(): void {
    this.dueAt = this.#origin + this.run.$nextEvent / this.run.speed - 1e-6;
  }
}

/** The rest of a record's first values, after the pose. */
const LOOK_FIELDS = [R.SCALE_X, R.SCALE_Y, R.SKEW_X, R.SKEW_Y, R.TINT, R.FIRST_PIECE];
