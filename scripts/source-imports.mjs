// Turns the two kinds of import that are not JavaScript into modules, for the build and the tests alike.
import { readFile } from 'node:fs/promises';
import { build } from 'esbuild';

export const WORKER_PREFIX = 'inline-worker:';

const asModule = (text) => `export default ${JSON.stringify(text)};`;

/** A worker's entry file, bundled into one string: a file of its own could not start from another origin. */
export async function workerModule(entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: 'es2022',
    write: false,
  });
  return asModule(outputFiles[0].text);
}

export async function shaderModule(file) {
  const code = await readFile(file, 'utf8');
  return asModule(
    code
      .replace(/\/\/.*/g, '')
      .replace(/\s+/g, ' ')
      .replace(/ ?([{}(),;:=*+]) ?/g, '$1'),
  );
}
