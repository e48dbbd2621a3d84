// Type-checks the manual's examples, and a page of TypeScript, against the built types.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import ts from 'typescript';
import { ADDONS } from '../../scripts/entries.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { blocksOf, PAGES, TUTORIAL } from './support/manual.mjs';

const ELEMENTS =
  "declare const scope: HTMLElementTagNameMap['kaleido-scope'], pad: HTMLElementTagNameMap['touch-canvas'], stage: HTMLElementTagNameMap['sprite-stage'], planck: typeof import('planck');";

/** Imports every name of the package. An example is a block after this, so it may declare any of them again. */
async function importsOfAll() {
  const taken = new Set();
  let imports = '';
  for (const entry of ['trifold', 'extend', ...Object.keys(ADDONS)]) {
    const names = Object.keys(await import(`../../dist/${entry}.js`)).filter(
      (name) => !taken.has(name) && taken.add(name),
    );
    imports += `import { ${names} } from 'trifold-elements${entry === 'trifold' ? '' : `/${entry}`}';`;
  }
  return imports;
}

/** Gives the compiler's complaints about files that exist only here, by name and text. */
function complaintsAbout(texts, realFiles, more) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
    ...more,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => texts[file] ?? readFile(file);
  const program = ts.createProgram([...Object.keys(texts), ...realFiles], options, host);
  return ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, start, messageText }) =>
        `${file?.fileName}: ${file?.text.slice(start, start + 40)}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
}

it('has examples that compile under strict', async () => {
  const imports = await importsOfAll();
  const files = { ts: {}, js: {} };
  for (const page of PAGES) {
    const blocks = blocksOf(page);
    const scripts = blocks.filter(({ language }) => language === 'js').map(({ code }) => code);
    (page === TUTORIAL ? [scripts.join('')] : scripts).forEach((code, i) => {
      // That page defines functions and methods, which would need annotations in TypeScript, so it is checked as JavaScript.
      const kind = page === 'docs/extending.md' ? 'js' : 'ts';
      files[kind][`${ROOT}${page}.${i}.${kind}`] = `${imports} {\n${code}}`;
    });
    for (const [i, { language, code }] of blocks.entries())
      if (language === 'ts') files.ts[`${ROOT}${page}.own${i}.ts`] = `${code}\nexport {};`;
  }
  assert.ok(Object.keys(files.ts).length > 20);
  const elements = { [`${ROOT}elements.d.ts`]: ELEMENTS };
  assert.deepEqual(complaintsAbout({ ...files.ts, ...elements }, [`${ROOT}test/pages/app/stage-types.ts`]), []);
  assert.deepEqual(
    complaintsAbout({ ...files.js, ...elements }, [], { checkJs: true, allowJs: true, noImplicitAny: false }),
    [],
  );
});
