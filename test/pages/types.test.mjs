// The built types, against the report of them and against the built modules.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import ts from 'typescript';
import { MODULES } from '../../scripts/entries.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { apiReport, REPORTED_ENTRIES, reportFile } from '../../scripts/api-report.mjs';

for (const entry of REPORTED_ENTRIES) {
  it(`has the public types of ${entry} that test/api-report/ reports`, () => {
    assert.equal(apiReport(entry), readFileSync(reportFile(entry), 'utf8'), 'If that is meant, run `npm run docs`.');
  });
}

for (const entry of Object.keys(MODULES)) {
  it(`exports from ${entry} at run time exactly the values that its types promise`, async () => {
    const types = `${ROOT}/dist/${entry}.d.ts`;
    const program = ts.createProgram([types], { module: ts.ModuleKind.NodeNext, types: [] });
    const checker = program.getTypeChecker();
    const promised = checker.getTypeOfSymbol(checker.getSymbolAtLocation(program.getSourceFile(types))).getProperties();
    const built = await import(`../../dist/${entry}.js`);
    assert.deepEqual(Object.keys(built), promised.map(({ name }) => name).sort());
  });
}
