// One list of scenes, drawn by each engine, against Chromium on WebGPU.
import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { build } from 'esbuild';
import { PNG } from 'pngjs';
import { listen } from '../../demo/server.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { expectAlike } from '../support/alike.js';
import { inEachBrowser, launchBrowser, whenReady } from './support/host.mjs';

const { outputFiles } = await build({
  entryPoints: [`${ROOT}/test/components/scenes.js`],
  bundle: true,
  format: 'esm',
  write: false,
});
const site = await listen((request, response, { pathname }) =>
  pathname === '/scenes.js'
    ? response.writeHead(200, { 'content-type': 'text/javascript' }).end(outputFiles[0].text)
    : response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html><body style="margin: 0">'),
);
after(site.close);

async function pictureOf(page, name) {
  const backend = await page.evaluate(async (scene) => {
    const { showScene } = await import('/scenes.js');
    const mount = (innerHTML) => Object.assign(document.body, { innerHTML }).firstElementChild;
    return (await showScene(scene, mount)).backend;
  }, name);
  await whenReady(page, 'body > *');
  const shot = await page.screenshot({ clip: { x: 0, y: 0, width: 300, height: 150 }, captureBeyondViewport: false });
  return Object.assign(PNG.sync.read(Buffer.from(shot)), { backend });
}

const references = new Map();
const chrome = await launchBrowser('chrome');
const first = await chrome.newPage();
await first.goto(site.url);
for (const name of await first.evaluate('import("/scenes.js").then(({ SCENES }) => Object.keys(SCENES))')) {
  references.set(name, await pictureOf(first, name));
}
await chrome.close();

// This also runs under BROWSER=chrome. In a file with no test, Node never calls `after`, and the server stays open.
it('has references that Chromium drew on WebGPU', () => {
  assert.deepEqual([...new Set([...references.values()].map(({ backend }) => backend))], ['webgpu']);
});

inEachBrowser(
  'A scene',
  (host) => {
    let page;
    for (const [name, reference] of references) {
      it(`looks as it does in Chromium: ${name}`, async () => {
        page ??= await host.visit(site.url);
        const picture = await pictureOf(page, name);
        assert.deepEqual([picture.backend, ...page.faults], [host.backend]);
        expectAlike(picture, reference);
      });
    }
  },
  { only: ['firefox', 'webkit'] },
);
