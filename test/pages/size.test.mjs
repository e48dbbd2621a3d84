import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/run.mjs';

/** Gzipped kilobytes. The script of all three is over its goal of 85, so its limit holds it where it is. */
const LIMITS = { trifold: 100, 'kaleido-scope': 45, 'touch-canvas': 35, 'sprite-stage': 65 };

for (const [name, limit] of Object.entries(LIMITS)) {
  it(`${name}.js is at most ${limit} KB gzipped`, () => {
    const kilobytes = gzipSync(readFileSync(`${ROOT}/dist/cdn/${name}.js`), { level: 9 }).length / 1000;
    assert.ok(kilobytes <= limit, `It is ${kilobytes} KB.`);
  });
}
