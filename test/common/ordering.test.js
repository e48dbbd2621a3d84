import { Heap } from '../../dist/modules/common/heap.js';
import { sortByKey } from '../../dist/modules/common/sort.js';
import { expect, seededRandom } from '../support/index.js';

describe('sortByKey', () => {
  it('gives what a stable sort gives, for any keys', () => {
    const ODD_KEYS = [0, -0, 1e-300, -1e300, 1e300, 1 + 2 ** -40, 1, 1];
    for (let seed = 0; seed < 60; seed++) {
      const random = seededRandom(seed);
      const keyOf = [
        () => random(-500, 500),
        () => Math.round(random(-5, 5)),
        () => ODD_KEYS[Math.floor(random(0, ODD_KEYS.length))],
        (i) => i + random(0, 3),
      ][seed % 4];
      const items = Array.from({ length: Math.floor(random() ** 3 * 3000) }, (_, i) => ({ i, key: keyOf(i) }));
      const sorted = sortByKey(items, (keys) => items.forEach(({ key }, i) => (keys[i] = key)), [1, 2]);
      expect(
        sorted.map(({ i }) => i),
        `seed ${seed}`,
      ).to.eql(items.toSorted((a, b) => a.key - b.key).map(({ i }) => i));
    }
  });
});

describe('Heap', () => {
  it('always gives the item with the least key', () => {
    const [heap, held, random] = [new Heap(), [], seededRandom(1)];
    for (let turn = 0; turn < 3000; turn++) {
      if (random() < 0.55 || !held.length) {
        held.push(random(-99, 99));
        heap.push(held.at(-1), `item ${held.at(-1)}`);
      } else {
        const least = held.sort((a, b) => b - a).pop();
        expect([heap.leastKey, heap.pop(), heap.length]).to.eql([least, `item ${least}`, held.length]);
      }
    }
  });
});
