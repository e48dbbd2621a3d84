import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/run.mjs';

/** Gzipped kilobytes. Two scripts are over their goals, so their limits hold them where they are: see docs/performance.md. */
const LIMITS = { trifold: 103, 'kaleido-scope': 48, 'touch-canvas': 35, 'sprite-stage': 65 };

for (const [name, limit] of Object.entries(LIMITS)) {
  it(`${name}.js is at most ${limit} KB gzipped`, () => {
    const kilobytes = gzipSync(readFileSync(`${ROOT}/dist/cdn/${name}.js`), { level: 9 }).length / 1000;
    assert.ok(kilobytes <= limit, `It is ${kilobytes} KB.`);
  });
}
