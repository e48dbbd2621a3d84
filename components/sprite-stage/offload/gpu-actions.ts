import { Heap } from '../../../common/heap.js';
import * as P from '../../../gpu/sprites/programs.js';
import type { SceneActions } from '../../../gpu/sprites/sprite-scene.js';
import type { Offloader, RunList } from '../../motion/actions/run-list.js';
import type { Run, RunTarget } from '../../motion/actions/run.js';
import type { Frame } from '../assets/texture.js';
import { graphChanges, type Graph, type GraphNode } from '../graph/graph-node.js';
import { Table } from '../graph/table.js';
import { OffloadedRun, type OffloadHost } from './offloaded-run.js';
import { isInterchangeable, Programs, type Program } from './programs.js';

/** The 128 MB that every device can bind. */
const MAX_PLAYS = 2 ** 25 / P.PLAY;
/** A shorter run is over before handing it over has paid. */
const SHORTEST_S = 0.5;
const MAX_SPEED = 1024;

type Target = GraphNode & RunTarget & { readonly $swappableFrame?: Frame | undefined };

/** The runs of one stage that the GPU plays. They cost the CPU nothing in a frame. */
export class GpuActions implements Offloader, OffloadHost, SceneActions {
  readonly plays = new Table(P.PLAY, MAX_PLAYS, 'actions');
  readonly #programs = new Programs();
  readonly #alarms = new Heap<OffloadedRun>();
  /** By their ids. */
  #nodes: (GraphNode | undefined)[] = [];

  constructor(
    private readonly graph: Graph,
    readonly list: RunList,
  ) {
    list.offloader = this;
  }

  get programs(): Table {
    return this.#programs.table;
  }

  get clock(): number {
    return this.list.clock;
  }

  get isPlaying(): boolean {
    return this.list.offloaded > 0;
  }

  take(run: Run): void {
    if (run.$offload?.isPlaying) return;
    const node = run.$target as Target;
    const program = this.#canPlay(run, node) ? this.#programs.obtain(run.action.$form!) : undefined;
    if (program && (!program.frames.length || isInterchangeable(node.$swappableFrame, program.frames[0]))) {
      this.list.offloaded++;
      this.#nodes[node.$id] = node;
      graphChanges.count++;
      ((run.$offload as OffloadedRun | undefined) ?? new OffloadedRun(run, node)).play(this, program);
    } else {
      if (program) this.#programs.release(program);
      run.$offload?.reclaim();
    }
  }

  wakeLater(run: OffloadedRun): void {
    this.#alarms.push(run.dueAt, run);
  }

  wakeDue(): void {
    const alarms = this.#alarms;
    const { clock } = this.list;
    while (alarms.leastKey <= clock) {
      const dueAt = alarms.leastKey;
      const offloaded = alarms.pop();
      // An alarm is not taken back when its run pauses or stops.
      const isCurrent = offloaded.isPlaying && offloaded.dueAt === dueAt && offloaded.node.$graph === this.graph;
      if (isCurrent) this.list.takeBack(offloaded.run);
    }
  }

  release({ node }: OffloadedRun, program: Program, record: number): void {
    const { plays } = this;
    this.#programs.release(program);
    plays.words[record * P.PLAY + P.NODE] = 0;
    plays.mark(record);
    plays.free(record);
    if (!node.$extras!.offloads!.some(({ isPlaying }) => isPlaying)) this.#nodes[node.$id] = undefined;
    if (--this.list.offloaded) return;
    this.#alarms.clear();
    this.#nodes = [];
    plays.clear();
    this.programs.clear();
  }

  /** Brings a node's values in the tables up to date. */
  catchUp(id: number): void {
    const offloads = this.#nodes[id]?.$extras!.offloads;
    if (offloads) for (const offload of offloads) offload.catchUp();
  }

  /** For a back end that draws from the tables. */
  catchUpAll(): void {
    const { words, length } = this.plays;
    for (let record = 0; record < length; record++) this.catchUp(words[record * P.PLAY + P.NODE]);
  }

  #canPlay({ action, speed, $offload }: Run, node: Target): boolean {
    const channels = action.$form?.writes;
    if (!channels || action.duration < SHORTEST_S || speed > MAX_SPEED || speed < 1 / MAX_SPEED) return false;
    // A camera is needed on the CPU in every frame, and a kept image must hear of every change.
    if (node.$actionShift || node.$graph !== this.graph || this.plays.length >= MAX_PLAYS) return false;
    return !!$offload || !(node.$extras!.offloadedChannels & channels);
  }
}
