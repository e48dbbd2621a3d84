import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/run.mjs';

/** Gzipped kilobytes. These catch growth that nobody meant. docs/performance.md says what is in them. */
const LIMITS = { trifold: 182, 'kaleido-scope': 74, 'touch-canvas': 55, 'sprite-stage': 126, 'trifold-all': 307 };

for (const [name, limit] of Object.entries(LIMITS)) {
  it(`${name}.js is at most ${limit} KB gzipped`, () => {
    const kilobytes = gzipSync(readFileSync(`${ROOT}/dist/cdn/${name}.js`), { level: 9 }).length / 1000;
    assert.ok(kilobytes <= limit, `It is ${kilobytes} KB.`);
  });
}
