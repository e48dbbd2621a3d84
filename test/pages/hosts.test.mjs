// The built scripts on pages that take things away.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { ROOT } from '../../scripts/run.mjs';
import { colorAt, inEachBrowser, solidPng, untilColorAt, whenReady } from './support/host.mjs';

const ALL = 'kaleido-scope, touch-canvas, sprite-stage';
const DRAWING = JSON.stringify({
  version: 1,
  strokes: [{ tool: 'brush', brush: 'photo.png', color: 'red', size: 200, points: [50, 50, 0.5, 0] }],
});
const TAGS = `<kaleido-scope src="photo.svg" controls></kaleido-scope><touch-canvas value='${DRAWING}'></touch-canvas>
  <sprite-stage><stage-sprite src="photo.png" scale="40" action="rotateBy(9, 1)"></stage-sprite><stage-button x="250" y="99">Go</stage-button></sprite-stage>`;
const SCRIPT = '<script src="{cdn}/trifold.js"></script>';
const files = {
  '/photo.png': solidPng([0, 0, 255]),
  '/photo.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><rect width="1" height="1" fill="blue"/></svg>',
  '/worker.js': readFileSync(`${ROOT}/dist/cdn/worker.js`),
};

async function expectAllDrawn(page, { frame = page, selector = ALL, ...expected }) {
  await whenReady(frame, selector);
  for (const y of [50, 200, 350]) assert.equal(await colorAt(page, 50, y), '0,0,255');
  const facts = await frame.$$eval(selector, (all) =>
    all.map(({ backend, stats }) => ({ backend, transport: stats.transport })),
  );
  assert.deepEqual(facts, Array(3).fill({ backend: page.backend, transport: 'transfer', ...expected }));
  assert.deepEqual(page.faults, []);
}

inEachBrowser('A strict page', (host) => {
  const STRICT = "default-src 'self' {origin}; require-trusted-types-for 'script'";
  const META = '<meta name="trifold-worker" content="/worker.js">';
  const POLICIES = [
    ['decodes on the main thread', STRICT, '', 'main'],
    ['allows no Trusted Types policy', `${STRICT}; trusted-types 'none'`, META, 'main'],
    ['hosts the worker itself', STRICT, META, 'transfer'],
    ['allows blob: workers', `${STRICT}; worker-src blob:; trusted-types trifold-worker`, '', 'transfer'],
  ];
  for (const [title, policy, head, transport] of POLICIES) {
    it(`draws everything when it ${title}`, async () => {
      await expectAllDrawn(
        await host.open(head + SCRIPT + TAGS, { files, headers: { 'content-security-policy': policy } }),
        { transport },
      );
    });
  }

  it('draws in a sandboxed frame', async () => {
    const page = await host.open(
      '<body style="margin: 0"><iframe sandbox="allow-scripts" src="inner" width="500" height="550" style="border: 0"></iframe>',
      {
        files: { ...files, '/inner': `<!doctype html>${SCRIPT}${TAGS}` },
        headers: { 'access-control-allow-origin': '*' },
      },
    );
    for (const y of [50, 200, 350]) await untilColorAt(page, 50, y, '0,0,255');
  });

  it('draws in a shadow root, from three separate scripts on one device and one worker', async () => {
    const counter = `<script>made = []; for (const [owner, name] of [[window.GPUAdapter?.prototype, 'requestDevice'], [window, 'Worker']])
      if (owner) owner[name] = new Proxy(owner[name], { apply: (...a) => (made.push(name), Reflect.apply(...a)), construct: (...a) => (made.push(name), Reflect.construct(...a)) })</script>`;
    const scripts = ['touch-canvas', 'kaleido-scope', 'sprite-stage']
      .map((name) => `<script src="{cdn}/${name}.js"></script>`)
      .join('');
    const page = await host.open(
      `${counter}${scripts}<div><template shadowrootmode="open">${TAGS}<kaleido-scope class="generated"></kaleido-scope></template></div>`,
      { files },
    );
    await expectAllDrawn(page, { selector: `div >>> :is(${ALL}):not(.generated)` });
    await whenReady(page, 'div >>> .generated');
    assert.deepEqual((await page.evaluate('made')).sort(), [
      'Worker',
      ...(page.backend === 'webgpu' ? ['requestDevice'] : []),
    ]);
  });

  it('brings a kaleidoscope to a page whose worker is already running', async () => {
    const page = await host.open(
      `<script src="{cdn}/sprite-stage.js"></script><kaleido-scope></kaleido-scope>${TAGS.slice(TAGS.indexOf('<sprite'))}<a href="{cdn}/kaleido-scope.js"></a>`,
      { files },
    );
    await whenReady(page, 'sprite-stage');
    await page.addScriptTag({ url: await page.$eval('a', ({ href }) => href) });
    await whenReady(page, 'kaleido-scope');
    assert.notEqual(await colorAt(page, 50, 50), '255,255,255');
    assert.deepEqual(page.faults, []);
  });

  it('shows child images where no script may run', async () => {
    const page = await host.open(
      `${SCRIPT}<kaleido-scope><img src="photo.png" width="99" alt="Blue"></kaleido-scope>`,
      { files, headers: { 'content-security-policy': "script-src 'none'" } },
    );
    assert.equal(await colorAt(page, 50, 50), '0,0,255');
  });

  it('runs 100 elements on one device and one worker, and draws only those on screen', async () => {
    const counter =
      '<script>workers = 0; Worker = class extends Worker { constructor(url) { super(url); workers++; } }</script>';
    const page = await host.open(counter + SCRIPT + TAGS.repeat(33) + '<kaleido-scope></kaleido-scope>', { files });
    await page.$$eval(ALL, async (all) => {
      // Paused while they start, which spares a software adapter thousands of frames.
      for (const one of all) one.paused = true;
      for (const one of all) await (one.scrollIntoView(), one.ready);
      for (const one of all) one.paused = false;
    });
    const framesDrawn = () =>
      page.$$eval(ALL, async (all) => {
        for (let i = 0; i < 6; i++) await new Promise(requestAnimationFrame);
        return all.map(({ stats }) => stats.frames);
      });
    const [before, after] = [await framesDrawn(), await framesDrawn()];
    assert.deepEqual(after.slice(0, 94), before.slice(0, 94));
    assert.ok(after[99] > before[99]);
    assert.deepEqual(
      await page.evaluate(
        `[workers, new Set([...document.querySelectorAll('${ALL}')].map((one) => one.backend)).size]`,
      ),
      [1, 1],
    );
    assert.deepEqual(page.faults, []);
  });
});

inEachBrowser(
  'A browser without WebGPU',
  (host) => {
    it('draws everything through Canvas 2D, and takes input', async () => {
      const page = await host.open(SCRIPT + TAGS, { files });
      await expectAllDrawn(page, { backend: 'canvas2d' });
      await page.$eval('touch-canvas', (pad) => Object.assign(pad, { color: 'red', size: 20 }));
      await page.mouse.click(250, 220);
      await whenReady(page, ALL);
      assert.equal(await colorAt(page, 250, 220), '255,0,0');
    });
  },
  { only: ['chrome', 'firefox'], adapter: 'none', prefs: { 'dom.webgpu.enabled': false } },
);

inEachBrowser('A clear stage on the screen', (host) => {
  const open = async (attributes) => {
    const page = await host.open(
      `${SCRIPT}<body style="margin: 0"><sprite-stage ${attributes}><stage-sprite src="photo.png" x="50" y="50" scale="4">`,
      { files },
    );
    await whenReady(page, 'sprite-stage');
    await untilColorAt(page, 50, 50, '0,0,255');
    return page;
  };

  it('leaves nothing behind a sprite that jumps or hides, on Canvas 2D', async () => {
    const page = await open('renderer="canvas2d"');
    await page.$eval('stage-sprite', ({ node }) => void (node.x = 200));
    await untilColorAt(page, 200, 50, '0,0,255');
    assert.equal(await colorAt(page, 50, 50), '255,255,255');
    await page.$eval('stage-sprite', ({ node }) => void (node.visible = false));
    await untilColorAt(page, 200, 50, '255,255,255');
  });

  it('goes on when its timeline is resumed from outside', async () => {
    const page = await open('');
    await page.$eval('sprite-stage', ({ timeline, root }) => {
      timeline.paused = true;
      root.children[0].run(Trifold.moveBy(0.1, 150, 0));
    });
    await whenReady(page, 'sprite-stage');
    assert.equal(await colorAt(page, 50, 50), '0,0,255');
    await page.$eval('sprite-stage', ({ timeline }) => void (timeline.paused = false));
    await untilColorAt(page, 200, 50, '0,0,255');
  });
});
