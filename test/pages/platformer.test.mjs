import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { serveDemo } from '../../demo/server.mjs';
import { inEachBrowser } from './support/host.mjs';

const demo = await serveDemo();
after(demo.close);

/** In the page: plays for so long, or with `looksOut` until the hero should jump. It says how things stand. */
async function playInPage(stage, seconds, looksOut) {
  const [hero, map, banner, score] = ['hero', 'map', 'banner', 'score'].map((name) => stage.root.find(name));
  const ground = map.tileLayer('ground');
  function shouldJump() {
    const tileAt = (right, down) => {
      const { column, row } = map.worldToCell(hero.x + right, hero.y + down);
      return ground.getTile(column, row);
    };
    const isWall = tileAt(60, 0)?.shapes[0].shape === 'rectangle' && tileAt(60, 0).class === 'ground';
    const isGap = !tileAt(14, 40) && !tileAt(14, 104) && !tileAt(14, 168);
    const isDripAhead = map
      .layer('things')
      .children.some(({ name, x, y }) => name === 'drip' && x > hero.x && x < hero.x + 130 && y < hero.y + 40);
    return !!tileAt(-8, 26) && (isWall || isGap || isDripAhead);
  }
  for (let time = 0; time < seconds && !banner.text && !(looksOut && shouldJump()); time += 1 / 60) {
    // Drawing is left out: the software adapter would take minutes over it.
    stage.$advance(1 / 60, true);
    await null;
  }
  return { x: hero.x, y: hero.y, gems: Number(/\d+/.exec(score.text)), hasWon: !!banner.text, tones: window.tones };
}

inEachBrowser('The platformer', (host) => {
  async function open() {
    const page = await host.visit(`${demo.url}/platformer.html`);
    const stage = await page.waitForSelector('sprite-stage');
    await stage.evaluate((element) => {
      element.paused = true;
      // Notes are counted and not played, since a test machine may have no way to.
      const param = { setValueAtTime: () => param, exponentialRampToValueAtTime() {} };
      window.tones = 0;
      window.AudioContext = class {
        currentTime = 0;
      };
      window.OscillatorNode = window.GainNode = class {
        frequency = param;
        gain = param;
        connect = (next) => next;
        start = () => window.tones++;
        stop() {}
      };
    });
    await page.waitForFunction(
      (element) => !!element.root.find('hero') && element === document.activeElement,
      {},
      stage,
    );
    const play = (seconds, looksOut = false) => stage.evaluate(playInPage, seconds, looksOut);
    return { page, stage, play, start: await play(0.5) };
  }

  it('can be won by keys, with gems and sounds on the way, and started again', async () => {
    const { page, stage, play, start } = await open();
    await page.keyboard.down('ArrowRight');
    let state = start;
    for (let jumps = 0; !(state = await play(4, true)).hasWon; jumps++) {
      assert.ok(jumps < 80, `It got no further than ${state.x}.`);
      await page.keyboard.down(' ');
      await play(0.4);
      await page.keyboard.up(' ');
    }
    await page.keyboard.up('ArrowRight');
    assert.ok(state.gems >= 4 && state.tones > 2 * state.gems, JSON.stringify(state));
    await stage.evaluate((element) => element.step(0.5));
    assert.match(await page.$eval('[role=status]', ({ textContent }) => textContent), /beacon is lit/);

    await page.keyboard.press('r');
    await stage.evaluate((element) => element.step(1 / 60));
    await page.waitForFunction((element) => !element.root.find('banner').text, {}, stage);
    const again = await play(0.5);
    assert.deepEqual([Math.round(again.x), again.gems, page.faults], [Math.round(start.x), 0, []]);
  });

  it('puts the hero back at the start when it walks into water', async () => {
    const { page, play } = await open();
    await page.keyboard.down('ArrowRight');
    let [furthest, x] = [0, 0];
    for (let turn = 0; turn < 60 && x >= furthest; turn++) furthest = Math.max(furthest, ({ x } = await play(0.2)).x);
    await page.keyboard.up('ArrowRight');
    // The first pool is at 1,408, and the hero runs 80 in a turn.
    assert.ok(furthest > 1408 - 80 && x < 350, `It went to ${furthest}, and is at ${x}.`);
  });

  it('takes a gamepad', async () => {
    const { page, play, start } = await open();
    await page.evaluate(
      () => (navigator.getGamepads = () => [{ axes: [1, 0], buttons: [{ pressed: true, value: 1 }] }]),
    );
    const { x, y } = await play(0.35);
    assert.ok(x > start.x + 60 && y < start.y - 150, `It is at ${x}, ${y}.`);
  });

  // WebKit's driver has only a mouse.
  if (host.name === 'webkit') return;
  it('runs and jumps under two fingers', async () => {
    const { page, stage, play, start } = await open();
    await stage.evaluate((element) => element.scrollIntoView());
    const { x: left, y: top, width, height } = await stage.boundingBox();
    const fingers = [];
    for (const across of [0.23, 0.9])
      fingers.push(await page.touchscreen.touchStart(left + across * width, top + 0.8 * height));
    await page.waitForFunction((element) => element.activeTouches.length === 2, {}, stage);
    const { x, y } = await play(0.35);
    for (const finger of fingers) await finger.end();
    assert.ok(x > start.x + 60 && y < start.y - 150, `It is at ${x}, ${y}.`);
    assert.deepEqual(page.faults, []);
  });
});

inEachBrowser('The emitter playground', (host) => {
  it('prints a tag that follows its controls', async () => {
    const page = await host.visit(`${demo.url}/particles.html`);
    const slider = await page.waitForSelector('[aria-label=rate]');
    await slider.evaluate((input) => input.focus());
    await page.keyboard.press('ArrowRight');
    const facts = await page.evaluate(() => [
      document.querySelector('#code').textContent,
      document.querySelector('stage-emitter').node.rate,
    ]);
    assert.deepEqual(facts, [
      '<stage-emitter preset="fire" x="480" y="440" scale="2" rate="141"></stage-emitter>',
      141,
    ]);
    assert.deepEqual(page.faults, []);
  });
});
