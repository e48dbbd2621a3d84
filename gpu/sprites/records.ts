// The layouts of the records that sprites are drawn from. records.wgsl declares the same.

/** What changes every frame has a small record of its own. */
export const POSE = 4;
export const X = 0;
export const Y = 1;
export const ROTATION = 2;
export const OPACITY = 3;

export const LOOK = 12;
export const SCALE_X = 0;
export const SCALE_Y = 1;
export const ANCHOR_X = 2;
export const ANCHOR_Y = 3;
export const SKEW_X = 4;
export const SKEW_Y = 5;
export const WIDTH = 6;
export const HEIGHT = 7;
/** A width or height that is as its first piece says. */
export const NATURAL = -1;
export const PARENT = 8;
export const FIRST_PIECE = 9;
/** Straight RGBA, red in the low byte. */
export const TINT = 10;
export const FLAGS = 11;

export const HIDDEN = 1;
export const FLIP_X = 2;
export const FLIP_Y = 4;
export const FIXED = 8;
/** An anchor that the page has not set comes from the atlas, and is measured from the top whatever the origin. */
export const OWN_ANCHOR_Y = 16;
export const OWN_ANCHOR_X = 32;
export const DEAD = 64;
/** Registered to be freed when its node is collected. */
export const WATCHED = 128;
/** Two bits: an index into `BLEND_MODES`. */
export const BLEND_SHIFT = 8;
export const BLEND_BITS = 3 << BLEND_SHIFT;
/** It has had children or a drawable, which can show outside its box.
 * A hit test passes over the others without looking at them. */
export const MAY_OVERFLOW = 1024;
/** Its subtree has an effect, so its opacity applies to the effect's result and is not inherited. */
export const ISOLATED = 2048;
/** Its subtree is cut to its box. */
export const CLIPS = 4096;
/** The camera does not move the box that it cuts to, although it moves its children. */
export const FIXED_CLIP = 8192;
/** The GPU plays some of its actions, so its records on the CPU may be behind. */
export const OFFLOADED = 16384;

/**
 * A quad, or a triangle with a doubled corner, in its node's box, which runs from 0 to 1 with y down. Most nodes show
 * one piece, and all sprites of one frame share it.
 */
export const PIECE = 28;
/** Four points, in strip order. */
export const CORNERS = 0;
/** The part of the texture that may be read, from 0 to 1: left, top, right, bottom. */
export const REGION = 8;
/** Scale, then offset, from the box to the tiles of a tiling piece. */
export const TILING = 12;
/** An affine map to the texture, from the box or from a tile. */
export const TO_TEXTURE = 16;
export const TEXEL = 22;
/** The node's size, unless it has its own. */
export const NATURAL_SIZE = 24;
export const KIND = 26;
/** A shape's corner radius; or for a tiled part, 3 × the x wrap's index + the y wrap's. */
export const DETAIL = 27;

export const NOTHING = 0;
export const WHOLE_TEXTURE = 1;
export const TEXTURE_PART = 2;
export const TILED_PART = 3;
export const ROUNDED_BOX = 4;

/** How varied some pieces are. The less so, the simpler the shader that can draw them. Each takes in those before it. */
export const WHOLE_TEXTURES = 0;
export const FRAMES = 1;
export const ANY_PIECES = 2;

/** A stage's draw order: a node, then a word with which of the node's pieces it is, three flags, and its slot. */
export const ENTRY = 2;
export const SLOTS_PER_BATCH = 8;
/** A batch with more slots than that has its textures copied on to one page. These are the limits of that. */
export const MAX_PAGED_SLOTS = 256;
export const MAX_PAGED_SIDE_PX = 256;
export const MAX_PAGED_AREA = 2 ** 22;
export const SLOT_BITS = 255;
/** It is never blended when it is small. */
export const UNSMOOTHED = 256;
/** It is never blended when it is large, so it is kept on the grid of pixels. */
export const PIXELATED = 512;
export const ADDITIVE = 1024;
export const PIECE_SHIFT = 11;
/** An instance draws this many entries. A longer batch is padded to a multiple of it. */
export const BLOCK_ENTRIES = 1024;

/** A node's index into `BLEND_MODES`. */
export const blendIn = (looks: { words: Uint32Array }, id: number): number =>
  (looks.words[id * LOOK + FLAGS] & BLEND_BITS) >> BLEND_SHIFT;
