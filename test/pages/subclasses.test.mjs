import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { ROOT } from '../../scripts/run.mjs';
import { colorAt, inEachBrowser, whenReady } from './support/host.mjs';

const STAGE = '<body style="margin: 0"><script src="{cdn}/sprite-stage.js"></script><sprite-stage></sprite-stage>';

inEachBrowser('A subclass', (host) => {
  it('finds every name free but the public ones and those that start with $', async () => {
    const page = await host.open('<script src="{cdn}/trifold.js"></script><sprite-stage></sprite-stage>');
    const taken = await page.evaluate(async () => {
      const stage = document.querySelector('sprite-stage');
      const atlas = await stage.loadAtlas(new OffscreenCanvas(8, 8), { frameWidth: 4 });
      const tags = 'atlas button clip group label scene sprite tiling'.split(' ').map((name) => `stage-${name}`);
      const elements = ['kaleido-scope', 'touch-canvas', ...tags].map((tag) =>
        stage.appendChild(document.createElement(tag)),
      );
      const nodes = Object.values(Trifold)
        .filter((Class) => Class.prototype instanceof Trifold.StageNode)
        .map((Class) => stage.add(new Class()));
      const run = stage.camera.run(Trifold.delay(1));
      const parts = [
        stage.camera,
        stage.keys,
        stage.scenes,
        stage.textures,
        stage.timeline,
        atlas,
        atlas.frame(0),
        atlas.textures[0],
      ];
      const others = [
        run,
        run.action,
        new Trifold.HttpClient(),
        new Trifold.FrameQueue(),
        elements[1].addStroke({ points: [[1, 1]] }),
      ];
      await stage.ready;
      // What lit's base class has is not ours to free.
      const LitBase = Object.getPrototypeOf(Object.getPrototypeOf(Trifold.SpriteStage));
      customElements.define('lit-alone', class extends LitBase {});
      const lit = document.body.appendChild(document.createElement('lit-alone'));
      await lit.updateComplete;
      const namesOf = (owner) =>
        owner ? [...Object.getOwnPropertyNames(owner), ...namesOf(Object.getPrototypeOf(owner))] : [];
      return [stage, ...elements, ...nodes, ...parts, ...others].flatMap((owner) =>
        namesOf(owner).filter((name) => !(name in (owner instanceof Element ? lit : Object.prototype))),
      );
    });
    const reference = ['reference', 'api'].map((name) => readFileSync(`${ROOT}/docs/${name}.md`, 'utf8')).join();
    const plain = [...new Set(taken)].filter((name) => !/^(\$|_\$)|^form\w+Callback$/.test(name));
    const kebab = (name) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    const isPublic = (name) => new RegExp(`^\\| \`(${name}|${kebab(name)})[\`(]`, 'm').test(reference);
    assert.ok(plain.includes('x') && plain.includes('mirrorDuration'));
    // This one is listed under its attribute, `value`.
    assert.deepEqual(
      plain.filter((name) => !isPublic(name)),
      ['defaultValue'],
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
