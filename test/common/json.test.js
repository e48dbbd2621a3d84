import { parseJson } from '../../dist/modules/common/parsing/json.js';
import { readSheet } from '../../dist/modules/components/sprite-stage/assets/atlas/read-sheet.js';
import { expect, seededRandom } from '../support/index.js';

const GOOD = JSON.stringify({ a: [1, -2.5e30, 'x\n"\u0001', true, null, {}, []], b: { c: { d: [[0]] } } }, null, 1);

describe('parseJson', () => {
  it('names a comment, in an atlas too', () => {
    expect(() => parseJson('{\n // note\n}')).to.throw(/a comment.* on line 2, column 2/);
    expect(() => readSheet('/* packed */ {}', 'a.json')).to.throw(/a comment.* on line 1, column 1/);
    expect(() => readSheet('{"frames": {"a": {},}}', 'a.json')).to.throw('trailing comma on line 1, column 20');
  });

  it('gives a position for whatever the browser refuses', () => {
    const random = seededRandom(8);
    const letters = '{}[],:"\\\'/ 0.e-x\n';
    let refused = 0;
    for (let round = 0; round < 3000; round++) {
      const [from, length] = [random(0, GOOD.length), random(0, 4)].map(Math.floor);
      try {
        parseJson(GOOD.slice(0, from) + letters[round % letters.length] + GOOD.slice(from + length));
      } catch ({ message }) {
        expect(message).to.match(/ on line \d+, column \d+$/);
        refused++;
      }
    }
    expect(refused).to.be.above(2000);
    expect(() => parseJson('['.repeat(200_000))).to.throw('ends too soon');
  });
});
