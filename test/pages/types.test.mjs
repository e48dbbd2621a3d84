// The built types, against the report of them and against the built modules.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { apiReport, REPORTED_ENTRIES, reportFile } from '../../scripts/api-report.mjs';

for (const entry of REPORTED_ENTRIES) {
  it(`has the public types of ${entry} that docs/api/ reports`, () => {
    assert.equal(apiReport(entry), readFileSync(reportFile(entry), 'utf8'), 'If that is meant, run `npm run docs`.');
  });
}
