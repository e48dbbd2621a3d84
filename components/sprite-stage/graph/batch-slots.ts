import { samplingOf, type Filter, type Sampling } from '../../../gpu/sampling.js';
import type { Batch, Slot } from '../../../gpu/sprites/commands.js';
import * as R from '../../../gpu/sprites/records.js';
import type { Texture } from '../assets/texture.js';
import type { GraphNode } from './graph-node.js';
import { heldTexture } from './node-records.js';
import { looks } from './tables.js';

export const NO_ROOM = -1;
const [NORMAL, ADD] = [0, 1];

interface TextureSlot extends Slot {
  readonly texture: Texture;
  /** The texture's, when `sampling` was worked out. */
  readonly samplingEdition: number;
  /** Its pixels, when it was given the slot. */
  readonly area: number;
}

export interface TextureBatch extends Batch<TextureSlot> {
  /** Each texture's first slot. */
  readonly slotOf: Map<Texture, number>;
}

export const newBatch = (start: number, blend: number): TextureBatch => ({
  ...{ kind: 'quads', start, count: 0, blend, slots: [], slotOf: new Map() },
  ...{ variety: R.WHOLE_TEXTURES, isMixed: false },
});

function canBePaged({ texture, sampling }: TextureSlot): boolean {
  const isClamped = sampling.wrapX === 'clamp' && sampling.wrapY === 'clamp';
  return isClamped && texture.$mipmaps && Math.max(texture.width, texture.height) <= R.MAX_PAGED_SIDE_PX;
}

function hasRoomFor(slot: TextureSlot, { slots }: TextureBatch): boolean {
  const area = slots.reduce((sum, other) => sum + other.area, slot.area);
  return slots.length < R.MAX_PAGED_SLOTS && area <= R.MAX_PAGED_AREA && canBePaged(slot) && slots.every(canBePaged);
}

/** Whether one of a batch's textures has changed in a way that its slot cannot follow. */
export function isOutdated({ slots }: TextureBatch): boolean {
  for (let i = 0; i < slots.length; i++) {
    const { texture, samplingEdition, area } = slots[i];
    if (texture.$samplingEdition !== samplingEdition) return true;
    if (slots.length > R.SLOTS_PER_BATCH && texture.width * texture.height > area) return true;
  }
  return false;
}

/** Says which nodes can share a batch, and gives them their slots in it. */
export class BatchSlots {
  /** The stage's, for sprites and textures with none of their own. */
  filter: Filter = 'linear';
  /** Whether a batch may page its textures, and mix normal and additive nodes. Both have a cost, which few draws would not repay. */
  merges = false;
  /** Most sprites are sampled and slotted as the one before them. */
  readonly #latest = {
    batch: undefined as TextureBatch | undefined,
    texture: undefined as Texture | undefined,
    edition: 0,
    bits: 0,
  };

  /** The low bits of a node's entry in a batch, which gains the node's texture if it has room. */
  bitsFor(node: GraphNode, batch: TextureBatch): number {
    const blend = R.blendIn(looks, node.$id);
    const mixes = blend !== batch.blend;
    if (mixes && !(this.merges && blend + batch.blend === NORMAL + ADD)) return NO_ROOM;
    const texture = heldTexture(node.$id);
    const bits = texture ? this.#textureBits(node, texture, batch) : 0;
    if (bits === NO_ROOM) return NO_ROOM;
    batch.variety = Math.max(batch.variety, node.$pieces!.variety);
    batch.isMixed ||= mixes;
    return blend === ADD ? bits | R.ADDITIVE : bits;
  }

  #textureBits({ $extras, $usualWrap }: GraphNode, texture: Texture, batch: TextureBatch): number {
    const latest = this.#latest;
    const edition = texture.$samplingEdition;
    const isUsual = !$extras?.wrap && !$extras?.filter && $usualWrap === 'clamp';
    if (isUsual && latest.texture === texture && latest.batch === batch && latest.edition === edition)
      return latest.bits;
    const sampling = samplingOf(
      $extras?.wrap ?? texture.wrap ?? $usualWrap,
      $extras?.filter ?? texture.filter ?? this.filter,
    );
    const slot = this.#slotFor(texture, sampling, batch);
    if (slot === NO_ROOM) return NO_ROOM;
    const bits =
      slot | (sampling.min === 'nearest' ? R.UNSMOOTHED : 0) | (sampling.mag === 'nearest' ? R.PIXELATED : 0);
    if (isUsual) {
      latest.batch = batch;
      latest.texture = texture;
      latest.edition = edition;
      latest.bits = bits;
    }
    return bits;
  }

  #slotFor(texture: Texture, sampling: Sampling, batch: TextureBatch): number {
    const { slots, slotOf } = batch;
    let index = slotOf.get(texture) ?? slots.length;
    while (index < slots.length && (slots[index].texture !== texture || slots[index].sampling !== sampling)) index++;
    if (index < slots.length) return index;
    const slot = { texture, sampling, samplingEdition: texture.$samplingEdition, area: texture.width * texture.height };
    if (index >= R.SLOTS_PER_BATCH && !(this.merges && hasRoomFor(slot, batch))) return NO_ROOM;
    slots.push(slot);
    if (!slotOf.has(texture)) slotOf.set(texture, index);
    return index;
  }
}
