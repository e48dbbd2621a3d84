// What reading and writing a node must do while the GPU plays some of its runs. Channels are a bit each, as in a form.
import type { GraphNode } from './graph-node.js';

export const ALL_CHANNELS = -1;

/** Before a read: brings some of a node's channels up to date. */
export function catchUp({ $extras }: GraphNode, channels: number): void {
  if ($extras === undefined || !($extras.offloadedChannels & channels)) return;
  for (const offload of $extras.offloads!) if (offload.channels & channels) offload.catchUp();
}

/** Before a write: gives the runs on those channels back to the CPU. It gives true if the write is such a run's own. */
export function claim({ $extras }: GraphNode, channels: number): boolean {
  if ($extras === undefined || !($extras.offloadedChannels & channels)) return false;
  for (const offload of $extras.offloads!) {
    if (!(offload.channels & channels)) continue;
    if (offload.isWriting) return true;
    offload.reclaim();
  }
  return false;
}

/** For a node that leaves its stage, or goes under a watch. Its runs go back to the GPU if they can. */
export function pauseOffloads({ $extras }: GraphNode): void {
  if ($extras?.offloadedChannels) for (const offload of $extras.offloads!) offload.pause();
}
