import { PROGRAM_STRIDE } from '../../../gpu/sprites/programs.js';
import { extentOf, type Extent } from '../../motion/actions/extent.js';
import { FRAME_BIT, type Form } from '../../motion/actions/forms.js';
import { Frame } from '../assets/texture.js';
import { Table } from '../graph/table.js';
import { compile, framesIn } from './program.js';

/** The 128 MB that every device can bind. */
const MAX_RECORDS = 2 ** 25 / PROGRAM_STRIDE;

/** One form on the GPU, for all the runs that play it. */
export class Program {
  users = 0;
  /** The longest side of any of its frames. */
  readonly frameSide: number;
  readonly #extents: Extent[] = [];

  constructor(
    readonly form: Form,
    readonly frames: readonly Frame[],
    /** Its records in the table. */
    readonly first: number,
    readonly count: number,
  ) {
    this.frameSide = frames.reduce((longest, { width, height }) => Math.max(longest, width, height), 0);
  }

  extentOf(channel: number): Extent {
    return (this.#extents[channel] ??= extentOf(this.form, channel));
  }
}

/** Whether the GPU can go from one frame to another by changing only which piece a sprite shows. */
export function isInterchangeable(frame: unknown, other: Frame): boolean {
  if (!(frame instanceof Frame) || frame.texture !== other.texture || !frame.texture.loaded) return false;
  const hasSameAnchor = frame.anchor?.x === other.anchor?.x && frame.anchor?.y === other.anchor?.y;
  return hasSameAnchor && frame.$cut().count === other.$cut().count && frame.$cut().variety === other.$cut().variety;
}

/** The programs of one stage. */
export class Programs {
  readonly table = new Table(PROGRAM_STRIDE, MAX_RECORDS, 'actions');
  readonly #inUse = new Map<Form, Program>();
  readonly #tooLarge = new WeakSet<Form>();

  /** Gives nothing if the GPU cannot play it. Otherwise the caller must release it. */
  obtain(form: Form): Program | undefined {
    const program = this.#inUse.get(form) ?? this.#add(form);
    if (program) program.users++;
    return program;
  }

  release(program: Program): void {
    if (--program.users) return;
    this.#inUse.delete(program.form);
    this.table.free(program.first, program.count);
  }

  #add(form: Form): Program | undefined {
    const { table } = this;
    const frames = (form.writes & FRAME_BIT ? framesIn(form) : []) as Frame[];
    if (this.#tooLarge.has(form) || !frames.every((frame) => isInterchangeable(frame, frames[0]))) return undefined;
    const words = compile(form);
    if (!words) return void this.#tooLarge.add(form);
    const count = Math.ceil(words.length / PROGRAM_STRIDE);
    if (table.length + count > MAX_RECORDS) return undefined;
    const program = new Program(form, frames, table.allocate(count), count);
    table.floats.set(words, program.first * PROGRAM_STRIDE);
    table.markRange(program.first, program.first + count);
    this.#inUse.set(form, program);
    return program;
  }
}
