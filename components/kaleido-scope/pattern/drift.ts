import { seededRandom, type Random } from '../../../common/random.js';

const TURN = 2 * Math.PI;

/** Swings between 0 and 1. */
function wave(random: Random, shortestPeriod: number, longestPeriod: number): (seconds: number) => number {
  const [start, rate] = [random(0, TURN), TURN / random(shortestPeriod, longestPeriod)];
  return (seconds) => 0.5 + 0.5 * Math.sin(start + rate * seconds);
}

/** Turns steadily, one way or the other, in radians. */
function spin(random: Random, shortestPeriod: number, longestPeriod: number): (seconds: number) => number {
  const [start, rate] = [random(0, TURN), (TURN / random(shortestPeriod, longestPeriod)) * (random() < 0.5 ? -1 : 1)];
  return (seconds) => (start + rate * seconds) % TURN;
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

export function createDrift(seed: number): Drift {
  const random = seededRandom(seed);
  return {
    side: random(),
    fadeSeed: Math.floor(random(1, 2 ** 23)),
    x: wave(random, 80, 120),
    y: wave(random, 45, 75),
    swell: wave(random, 18, 30),
    turn: spin(random, 50, 80),
    gridTurn: spin(random, 140, 220),
  };
}
