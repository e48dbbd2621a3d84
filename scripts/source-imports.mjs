// Turns the two kinds of import that are not JavaScript into modules, for the build and the tests alike.
import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { minifyShader } from './minify-shader.mjs';

export const WORKER_PREFIX = 'inline-worker:';

const asModule = (text) => `export default ${JSON.stringify(text)};`;

function bundle(entry, contents, options) {
  const stdin = { contents, resolveDir: dirname(entry) };
  return build({ stdin, bundle: true, target: 'es2022', write: false, metafile: true, ...options });
}

/** A script that calls the `serve` export of a worker's entry file. */
export async function workerScript(entry) {
  const { outputFiles } = await bundle(entry, `import { serve } from ${JSON.stringify(entry)}; serve();`, {
    minify: true,
  });
  return outputFiles[0].text;
}

/** The worker as a string: a file of its own could not start from another origin, and bundlers would lose it. */
export const workerModule = async (entry) => asModule(await workerScript(entry));

/**
 * The page uses nearly all of the worker's code too, so a CDN script holds it once: in a closed function that the
 * page calls, and whose text the worker runs. The npm modules cannot do this, since a bundler may rewrite the function.
 * Gives that module, which stands in for each of `files`. `isUsed` says whether any other file needs an export.
 */
export async function sharedWorkerModule(entry, isUsed) {
  const { metafile } = await bundle(entry, `export * from ${JSON.stringify(entry)};`, { format: 'esm' });
  const files = Object.keys(metafile.inputs)
    .filter((file) => file !== '<stdin>')
    .map((file) => resolve(file));
  const exportsOf = (file) => (file.includes('comlink') ? '{ wrap, transfer }' : '*');
  const everything = files.map((file) => `export ${exportsOf(file)} from ${JSON.stringify(file)};`).join('\n');
  const { outputFiles } = await bundle(entry, everything, { format: 'esm', sourcemap: 'external', outfile: 'core.js' });
  const [map, script] = outputFiles.map(({ text }) => text);
  const [, body, list] = /^(.*)export \{([^}]*)\};/s.exec(script);
  // A list, not an object, so that the names can be minified away.
  const names = `[serve, ${list.match(/\w+/g).filter((name) => name !== 'serve' && isUsed(name, files))}]`;
  const code = `function core() { ${body} return ${names}; }
    export const ${names} = core();
    export default '"use strict";(' + core + ')()[0]()';`;
  return { code, map, files };
}

export const shaderModule = async (file) => asModule(minifyShader(await readFile(file, 'utf8')));
