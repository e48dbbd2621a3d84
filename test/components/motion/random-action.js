import * as A from '../../../dist/modules/components/motion/actions/index.js';

const { call, delay, moveBy, repeat, sequence, spawn } = A;

/** A random tree. With `reversible`, it has only what can be retraced. */
export function randomAction(random, depth, { reversible, onCall, multiplies = true, moreLeaves = () => [] }) {
  const pick = (list) => list[Math.floor(random(0, list.length))];
  const [time, n] = [() => (random() < 0.1 ? 0 : random(0.05, 1)), () => random(-50, 50)];
  const options = { reversible, onCall, multiplies, moreLeaves };
  const child = (more) => randomAction(random, depth - 1, { ...options, ...more });
  const children = (more) => Array.from({ length: random(1, 4) }, () => child(more));
  // Curves that turn back are kept to single actions, where there is no boundary to cross early.
  const easings = ['quad-in', 'sine-in-out', 'cubic-out', 'circ-in'];
  const leaves = [
    () => moveBy(time(), n(), n()).ease('linear'),
    () => moveBy(random(0.1, 1), n(), n()).ease(pick(['back-out', 'bounce-out', 'elastic-in'])),
    () => A.jumpBy(time(), n(), n(), 20, 2),
    () => A.bezierBy(time(), n(), n(), n(), n(), n(), n()),
    () => A.splineBy(time(), [n(), n(), n(), n()]),
    () => A.rotateBy(time(), n()),
    () => A.skewBy(time(), n() / 9),
    () => delay(time()),
    () => (multiplies ? A.scaleBy(time(), random(0.7, 1.4)) : delay(0)),
    () => (onCall ? call(onCall()) : delay(0)),
    ...(reversible
      ? []
      : [() => A.moveTo(time(), n(), n()), () => A.fadeTo(time(), random()), () => A.scaleTo(time(), random(0.5, 2))]),
    ...(reversible ? [] : moreLeaves({ time, n, pick })),
  ];
  const branches = [
    () => sequence(children()),
    () => sequence(children()),
    () => spawn(children({ multiplies: multiplies && !reversible })),
    () => repeat(child(), Math.floor(random(0, 4))),
    () => A.speed(child(), random(0.5, 3)),
    () => child().ease(pick(easings)),
    () => child({ reversible: true }).reverse(),
  ];
  return pick(depth && random() < 0.85 ? branches : leaves)();
}
