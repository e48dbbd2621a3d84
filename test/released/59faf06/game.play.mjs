// Plays game.html, through the public API and trusted input alone.
import assert from 'node:assert/strict';

export default async function play(page) {
  const stage = await page.waitForSelector('sprite-stage');
  const read = (name, property) => stage.evaluate((element, a, b) => element.root.find(a)?.[b], name, property);
  const wait = (seconds) =>
    stage.evaluate(async (element, total) => {
      for (let time = 0; time < total; time += 0.1) await element.step(0.1);
      await element.toBlob();
    }, seconds);
  async function reach(scene) {
    for (let seconds = 0; (await read(scene, 'name')) !== scene; seconds += 2) {
      assert.ok(seconds < 300, `The ${scene} scene never came.`);
      await wait(2);
    }
    await wait(1);
  }

  await reach('menu');
  await page.mouse.click((await read('start', 'x')) / 4, (await read('start', 'y')) / 4);
  await reach('flight');
  await page.keyboard.down('ArrowDown');
  await wait(0.1);
  await page.keyboard.up('ArrowDown');
  assert.ok((await read('ship', 'y')) > 300, 'The down arrow moves the ship.');
  await page.keyboard.down(' ');
  await wait(10);
  await page.keyboard.up(' ');
  const score = Number(await read('score', 'text'));
  assert.ok(score > 0, 'Shots score.');
  await reach('over');
  await page.keyboard.type('Ace');
  await page.keyboard.press('Enter');
  await reach('menu');
  assert.ok(Number(/Ace\s+(\d+)/.exec(await read('best', 'text'))[1]) >= score);
}
