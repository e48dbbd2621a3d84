// How far apart two back ends or engines may draw one scene. docs/hosting.md states it too.
import { expect } from 'chai';
import { difference } from './pixels.js';

export const MAX_MEAN_DIFFERENCE = 3;
/** Of pixels that differ by more than a quarter: those on edges, which only Canvas 2D antialiases. */
const MAX_SHARE_FAR_OFF = 0.03;

/** Of a 10×10 block's colour. The other two are over the whole picture, where a small object is lost. */
const MAX_BLOCK_DIFFERENCE = 24;

export function expectAlike(a, b) {
  const { mean, share, worstBlock } = difference(a, b, 64);
  expect(mean, 'mean').to.be.below(MAX_MEAN_DIFFERENCE);
  expect(share, 'share').to.be.below(MAX_SHARE_FAR_OFF);
  expect(worstBlock, 'worst block').to.be.below(MAX_BLOCK_DIFFERENCE);
}
