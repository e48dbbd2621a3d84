import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { serveDemo } from '../../demo/server.mjs';
import { inEachBrowser } from './support/host.mjs';

const demo = await serveDemo();
after(demo.close);

inEachBrowser('The game', (host) => {
  it('can be played from the menu to a named high score, by keys and by touch', async () => {
    const page = await host.visit(`${demo.url}/game.html?seed=1`);
    const stage = await page.waitForSelector('sprite-stage');
    const play = (seconds) =>
      stage.evaluate(async (element, total) => {
        element.paused = true;
        for (let time = 0; time < total; time += 0.05) {
          // Drawing is left to the last step: the software adapter would take minutes over them all.
          element.$advance(0.05, true);
          await null;
        }
        element.step();
      }, seconds);
    const read = (name, property) => stage.evaluate((element, a, b) => element.root.find(a)?.[b], name, property);
    const reach = async (scene) => {
      for (let tries = 0; (await read(scene, 'name')) !== scene; tries++) {
        assert.ok(tries < 300, `The ${scene} scene never came.`);
        await play(1);
      }
      await play(1);
    };
    const pagePoint = (x, y) =>
      stage.evaluate(
        (element, stageX, stageY) => {
          const { left, top, width } = element.getBoundingClientRect();
          return [left + (stageX * width) / element.width, top + (stageY * width) / element.width];
        },
        x,
        y,
      );

    await reach('menu');
    await page.touchscreen.tap(...(await pagePoint(await read('start', 'x'), await read('start', 'y'))));
    await reach('flight');

    const startY = await read('ship', 'y');
    await page.keyboard.down('ArrowUp');
    await page.keyboard.down(' ');
    await play(0.3);
    await page.keyboard.up('ArrowUp');
    assert.ok((await read('ship', 'y')) < startY - 50, 'The up arrow moves the ship.');
    await play(5);
    await page.keyboard.up(' ');
    assert.ok((await read('shots', 'length')) > 3 && (await read('shots', 'length')) < 15, 'Shots are pooled.');

    const finger = await page.touchscreen.touchStart(...(await pagePoint(200, 150)));
    await finger.move(...(await pagePoint(200, 270)));
    await page.waitForFunction((element) => element.activeTouches[0]?.y > 260, {}, stage);
    await play(8);
    assert.ok(Math.abs((await read('ship', 'y')) - 270) < 5, 'The ship follows the finger.');
    await finger.end();
    const score = Number(await read('score', 'text'));
    assert.ok(score > 0, 'Shots score.');

    await reach('over');
    await page.keyboard.type('Ada');
    await page.keyboard.press('Enter');
    await reach('menu');
    const [, best] = /Ada\s+(\d+)/.exec(await read('best', 'text'));
    assert.ok(Number(best) >= score);
    assert.deepEqual(page.faults, []);
  });
});
