// Runs the programs in test/released/, each written against the release that its folder is named for.
// RELEASE_DIST names another build to run them on, such as that release's own.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { listen, sendFile } from '../../demo/server.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { inEachBrowser } from './support/host.mjs';

const RELEASES = join(ROOT, 'test/released');
/** A program that no longer passes shows a broken promise. Mend the package, not the program. */
const FINGERPRINTS = { '59faf06': 'd955171b6b8af13b' };

const server = await listen((request, response, { pathname }) =>
  pathname.startsWith('/dist/')
    ? sendFile(response, process.env.RELEASE_DIST ?? join(ROOT, 'dist'), pathname.slice('/dist'.length))
    : sendFile(response, RELEASES, pathname),
);
after(server.close);

for (const release of readdirSync(RELEASES)) {
  const folder = join(RELEASES, release);
  const files = readdirSync(folder, { recursive: true })
    .filter((file) => file.includes('.'))
    .sort();

  it(`has the programs of ${release} as they were written`, () => {
    const hash = createHash('sha256');
    for (const file of files) hash.update(readFileSync(join(folder, file)));
    assert.equal(hash.digest('hex').slice(0, 16), FINGERPRINTS[release]);
  });

  inEachBrowser(`A page written against ${release}`, (host) => {
    for (const file of files.filter((name) => name.endsWith('.html'))) {
      // WebKitGTK has no WebGPU for a page that insists on it.
      if (host.backend !== 'webgpu' && readFileSync(join(folder, file), 'utf8').includes("'webgpu'")) continue;
      it(`still works: ${file}`, async () => {
        const page = await host.visit(`${server.url}/${release}/${file}`);
        const player = join(folder, file.replace('.html', '.play.mjs'));
        if (existsSync(player)) await (await import(pathToFileURL(player))).default(page);
        else assert.ok(await page.evaluate('finished.then(() => true)'));
        assert.deepEqual(page.faults, []);
      });
    }
  });
}
