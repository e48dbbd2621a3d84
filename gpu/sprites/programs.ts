// The layouts of the actions that the GPU plays. act.wgsl declares the same.

/** One run on one node. A node of 0 is a hole. */
export const PLAY = 16;
export const NODE = 0;
export const PROGRAM = 1;
/** The clock at which its time is 0, as whole seconds and a fraction. */
export const ORIGIN = 2;
/** Its speed, and that number's `fractionBits`. */
export const SPEED = 4;
/** The node's pose, scale, skew, tint and first piece when the run began. */
export const FIRST_VALUES = 6;

/** A program is the bits of the channels that it writes, its length, and then its steps. It takes whole records of this size. */
export const PROGRAM_STRIDE = 8;
/** A step starts with these two, its clock, its flags, its start and its duration. Its length includes the steps inside it. */
export const [KIND, LENGTH] = [0, 1];
export const [CURVE, TINT, FRAMES, EASE, REPEAT] = [0, 1, 2, 3, 4];
/** Without these, an easing that overshoots takes a step beyond its ends. */
export const [WAITS_FOR_START, STOPS_AT_END] = [1, 2];
/** The run's own, and one for each repeat or easing that a step can be inside. */
export const CLOCKS = 8;
/** Shaders have no infinity. */
export const NEVER = 1e30;

/**
 * A number's fraction in 32 bits. Multiplied by whole seconds, these wrap round exactly, so a shader can tell how far into
 * a round it is after days, when its floats could not.
 */
export const fractionBits = (factor: number): number => Math.round((factor % 1) * 2 ** 32) >>> 0;

/** A factor, and its `fractionBits` in two halves that floats hold exactly. */
export const splitFactor = (factor: number): number[] => [
  factor,
  fractionBits(factor) >>> 16,
  fractionBits(factor) & 0xffff,
];
