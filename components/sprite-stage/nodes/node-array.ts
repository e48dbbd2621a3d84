import { badValue, notFinite } from '../../../common/errors.js';
import * as R from '../../../gpu/sprites/records.js';
import { CHANNELS } from '../../motion/actions/curves.js';
import { graphChanges, type Graph } from '../graph/graph-node.js';
import { CHANNEL_FIELDS } from '../graph/node-fields.js';
import { catchUp, claim } from '../graph/offloads.js';
import { looks, poses } from '../graph/tables.js';
import { StageNode } from './node.js';

/** The numbers of a node that a `NodeArray` can read and write. */
export type NodeField = 'x' | 'y' | 'rotation' | 'opacity' | 'scaleX' | 'scaleY' | 'skewX' | 'skewY';

type Numbers = { [index: number]: number; readonly length: number };

function firstNotFinite(values: ArrayLike<number>, count: number): number {
  for (let i = 0; i < count; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

/** Reads and writes some numbers of many nodes at once, from and to a typed array: for physics engines and simulations. */
export class NodeArray {
  /** Its own copy of the list. */
  readonly nodes: readonly StageNode[];
  private readonly $ids: Int32Array;
  private readonly $channels: number[];
  private readonly $channelBits: number;
  /** Whether the nodes' records are side by side, in order. */
  private readonly $isRun: boolean;
  /** The graphs that its nodes are in, and the nodes that the GPU moves, as of a count of changes. */
  private $graphs: Graph[] = [];
  private $offloaded: StageNode[] = [];
  private $surveyedAt = -1;

  /** An array holds the first node's `fields` in turn, then the second's, and so on. */
  constructor(nodes: Iterable<StageNode>, fields: readonly NodeField[] = ['x', 'y']) {
    this.nodes = Object.freeze([...nodes]);
    const stray = this.nodes.findIndex((node) => !(node instanceof StageNode));
    if (stray >= 0)
      throw badValue(`A NodeArray's node ${stray}`, this.nodes[stray], {
        expected: 'a Sprite, a Group or another node',
      });
    this.$channels = Array.from(fields, (field) => CHANNELS.indexOf(field));
    if (!fields.length || this.$channels.includes(-1))
      throw badValue("A NodeArray's fields", fields, { expected: `a list of any of ${CHANNELS.join(', ')}` });
    this.$channelBits = this.$channels.reduce((bits, channel) => bits | (1 << channel), 0);
    this.$ids = Int32Array.from(this.nodes, ({ $id }) => $id);
    this.$isRun = this.$ids.every((id, i) => id === this.$ids[0] + i);
  }

  /** Sets the nodes from an array, as setting each property would. */
  write(values: ArrayLike<number>): void {
    const { $ids, $channels } = this;
    this.$check(values);
    const bad = firstNotFinite(values, $ids.length * $channels.length);
    if (bad >= 0)
      notFinite(
        `The ${CHANNELS[$channels[bad % $channels.length]]} of node ${Math.floor(bad / $channels.length)}`,
        values[bad],
      );
    this.$survey();
    for (const node of this.$offloaded) claim(node, this.$channelBits);
    for (const graph of this.$graphs) graph.invalidate();
    if (this.$channelBits & (2 ** R.POSE - 1)) this.$mark(poses);
    if (this.$channelBits >> R.POSE) this.$mark(looks);
    for (let column = 0; column < $channels.length; column++) this.$writeColumn(values, column);
  }

  /** Gives the nodes' present values, in `into` or in a new array. */
  read<Into extends Numbers = Float32Array>(into?: Into): Into {
    const { $ids, $channels } = this;
    const values: Numbers = into ?? new Float32Array($ids.length * $channels.length);
    this.$check(values);
    this.$survey();
    for (const node of this.$offloaded) catchUp(node, this.$channelBits);
    $channels.forEach((channel, column) => {
      const { floats, stride } = channel < R.POSE ? poses : looks;
      for (let i = 0; i < $ids.length; i++)
        values[i * $channels.length + column] = floats[$ids[i] * stride + CHANNEL_FIELDS[channel]];
    });
    return values as Into;
  }

  private $writeColumn(values: ArrayLike<number>, column: number): void {
    const { $ids, $channels } = this;
    const [channel, width] = [$channels[column], $channels.length];
    const { floats, stride } = channel < R.POSE ? poses : looks;
    const field = CHANNEL_FIELDS[channel];
    // The usual case needs neither the ids nor a clamp, and is quicker without them.
    if (this.$isRun && channel !== R.OPACITY) {
      const end = $ids.length * width;
      for (let from = column, to = $ids[0] * stride + field; from < end; from += width, to += stride)
        floats[to] = values[from];
      return;
    }
    for (let i = 0; i < $ids.length; i++) {
      const value = values[i * width + column];
      floats[$ids[i] * stride + field] = channel === R.OPACITY ? Math.min(1, Math.max(0, value)) : value;
    }
  }

  private $check(values: ArrayLike<number>): void {
    const length = this.$ids.length * this.$channels.length;
    if (!(values?.length >= length))
      throw badValue("The length of a NodeArray's values", values?.length, { expected: `at least ${length}` });
  }

  private $mark(table: typeof poses): void {
    const { $ids } = this;
    if (this.$isRun) table.markRange($ids[0], $ids[0] + $ids.length);
    else for (let i = 0; i < $ids.length; i++) table.mark($ids[i]);
  }

  /** Looking at each node would take as long as writing it, so that is done only when something has joined a stage. */
  private $survey(): void {
    if (this.$surveyedAt === graphChanges.count) return;
    this.$surveyedAt = graphChanges.count;
    this.$graphs = [];
    this.$offloaded = [];
    for (const node of this.nodes) {
      if (node.$graph !== this.$graphs.at(-1) && !this.$graphs.includes(node.$graph)) this.$graphs.push(node.$graph);
      if (node.$extras?.offloadedChannels) this.$offloaded.push(node);
    }
  }
}
