import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/run.mjs';

/** Gzipped kilobytes. The kaleidoscope's script is over its goal of 55: docs/performance.md says why. */
const LIMITS = { trifold: 125, 'kaleido-scope': 62, 'touch-canvas': 45, 'sprite-stage': 85, 'trifold-all': 200 };

for (const [name, limit] of Object.entries(LIMITS)) {
  it(`${name}.js is at most ${limit} KB gzipped`, () => {
    const kilobytes = gzipSync(readFileSync(`${ROOT}/dist/cdn/${name}.js`), { level: 9 }).length / 1000;
    assert.ok(kilobytes <= limit, `It is ${kilobytes} KB.`);
  });
}
