// The data of all nodes on the page.
import { LOOK, PIECE, POSE } from '../../../gpu/sprites/records.js';
import { Table } from './table.js';

/** At 32 bytes each, the largest table still fits the 128 MB that every device can bind. */
const MAX_NODES = 2 ** 21;

export const poses = new Table(POSE, MAX_NODES, 'nodes');
export const looks = new Table(LOOK, MAX_NODES, 'nodes');
export const pieces = new Table(PIECE, 2 ** 20, 'frames and slices');

// Record 0 stays blank: it means "no parent", "no piece", and a hole in the draw order.
for (const table of [poses, looks, pieces]) table.extend(1);
