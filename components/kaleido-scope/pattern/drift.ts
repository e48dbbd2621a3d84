import { seededRandom, type Random } from '../../../common/random.js';

const TURN = 2 * Math.PI;

type Path = (seconds: number) => number;

/** A swing that stands in for a slower motion goes at most this many times as fast, so that a short loop still moves. */
const LOOP_BRISKNESS = 2;

/** How many whole periods come nearest to filling a loop. With none, the motion is too slow to come round in it. */
const roundsIn = (loop: number, period: number): number => Math.round(loop / period);

/** Goes there and back once in a loop, at about the speed of `rate`. `phase` keeps two swings from stopping together. */
function swing(middle: number, rate: number, loop: number, phase: number): Path {
  const reach = (LOOP_BRISKNESS * rate * loop) / TURN;
  return (seconds) => middle + reach * Math.sin(phase + (TURN * seconds) / loop);
}

/** Swings between 0 and 1. */
function wave(random: Random, shortestPeriod: number, longestPeriod: number, loop?: number, phase = 0): Path {
  const [start, period] = [random(0, TURN), random(shortestPeriod, longestPeriod)];
  const rate = loop ? (TURN * roundsIn(loop, period)) / loop : TURN / period;
  if (rate) return (seconds) => 0.5 + 0.5 * Math.sin(start + rate * seconds);
  const room = 1 - (LOOP_BRISKNESS * loop!) / period;
  return swing(0.5 + 0.5 * room * Math.sin(start), (0.5 * TURN) / period, loop!, phase);
}

/** Turns steadily, one way or the other, in radians. In a loop too short for a whole turn, it sways. */
function spin(random: Random, shortestPeriod: number, longestPeriod: number, loop?: number, phase = 0): Path {
  const [start, period, way] = [random(0, TURN), random(shortestPeriod, longestPeriod), random() < 0.5 ? -1 : 1];
  const rate = way * (loop ? (TURN * roundsIn(loop, period)) / loop : TURN / period);
  return rate ? (seconds) => (start + rate * seconds) % TURN : swing(start, (way * TURN) / period, loop!, phase);
}

/** One photo's motion, as functions of the time it has been shown: any step size gives the same picture. */
export interface Drift {
  /** Where in the range of sizes its triangles are, from 0 to 1. */
  side: number;
  fadeSeed: number;
  /** The sample's place, from 0 to 1 across the room it has. */
  x(seconds: number): number;
  y(seconds: number): number;
  /** From 0, the smallest sample, to 1. */
  swell(seconds: number): number;
  turn(seconds: number): number;
  gridTurn(seconds: number): number;
}

/** With a `loop`, in seconds, all of it repeats in that time. */
export function createDrift(seed: number, loop?: number): Drift {
  const random = seededRandom(seed);
  return {
    side: random(),
    fadeSeed: Math.floor(random(1, 2 ** 23)),
    x: wave(random, 80, 120, loop),
    y: wave(random, 45, 75, loop, TURN / 4),
    swell: wave(random, 18, 30, loop, TURN / 3),
    turn: spin(random, 50, 80, loop, TURN / 8),
    gridTurn: spin(random, 140, 220, loop, (3 * TURN) / 8),
  };
}
