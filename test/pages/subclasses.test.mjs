import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { ROOT } from '../../scripts/run.mjs';
import { colorAt, inEachBrowser, whenReady } from './support/host.mjs';

const STAGE = '<body style="margin: 0"><script src="{cdn}/sprite-stage.js"></script><sprite-stage></sprite-stage>';
const CLASSES = 'Sprite TilingSprite NineSlice Label Group Button TextField Scene Rectangle Circle'.split(' ');

inEachBrowser('A subclass of a node', (host) => {
  it('finds every name free but the documented ones and those that start with $', async () => {
    const page = await host.open(STAGE);
    const taken = await page.evaluate((classes) => {
      const namesOf = (owner) =>
        owner === Object.prototype
          ? []
          : [...Object.getOwnPropertyNames(owner), ...namesOf(Object.getPrototypeOf(owner))];
      return classes.flatMap((name) => namesOf(new Trifold[name]()));
    }, CLASSES);
    const manual = readFileSync(`${ROOT}/docs/sprite-stage.md`, 'utf8')
      .match(/`[^`\n]+`/g)
      .join();
    const plain = new Set(taken.filter((name) => name !== 'constructor' && !name.startsWith('$')));
    assert.ok(plain.has('x'));
    assert.deepEqual(
      [...plain].filter((name) => !new RegExp(`\\b${name}\\b`).test(manual)),
      [],
    );
  });

  it('draws and moves with fields and methods of its own', async () => {
    const page = await host.open(STAGE);
    await page.evaluate(() => {
      class Hero extends Trifold.Rectangle {
        id = 1;
        world = 'mine';
        show() {}
        prepare() {}
      }
      const stage = Object.assign(document.querySelector('sprite-stage'), { paused: true });
      stage.add(new Hero({ x: 20, y: 20, width: 20, height: 20, color: 'blue' })).run(Trifold.moveBy(1, 100, 0));
      stage.step(1);
    });
    await whenReady(page, 'sprite-stage');
    assert.deepEqual([await colorAt(page, 120, 20), await colorAt(page, 20, 20)], ['0,0,255', '255,255,255']);
  });
});
