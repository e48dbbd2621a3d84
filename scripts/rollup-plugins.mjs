// What Rollup needs to read the source: TypeScript, and the imports that common/text-imports.d.ts declares.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build, transform } from 'esbuild';

const TARGET = 'es2022';
const WORKER_SUFFIX = '?worker-text';

const textModule = (text) => ({ code: `export default ${JSON.stringify(text)};`, map: { mappings: '' } });

export function typescript() {
  const { compilerOptions } = JSON.parse(readFileSync('tsconfig.json', 'utf8'));
  return {
    name: 'typescript',
    // The source names its files as they are built, and an add-on names the package's entries as a page would.
    resolveId(id, importer) {
      if (id in compilerOptions.paths) return resolve(compilerOptions.paths[id][0]);
      return importer?.endsWith('.ts') && /^\..*\.js$/.test(id)
        ? resolve(dirname(importer), id.replace(/js$/, 'ts'))
        : null;
    },
    transform: (code, id) =>
      id.endsWith('.ts')
        ? transform(code, {
            loader: 'ts',
            target: TARGET,
            sourcemap: true,
            sourcefile: id,
            tsconfigRaw: { compilerOptions },
          })
        : null,
  };
}

/** A worker's entry file as one minified script, and the files that went into it. */
export async function bundleWorker(entry) {
  const options = { entryPoints: [entry], bundle: true, minify: true, target: TARGET, write: false, metafile: true };
  const { outputFiles, metafile } = await build(options);
  return { script: outputFiles[0].text, files: Object.keys(metafile.inputs).map((file) => resolve(file)) };
}

/** A worker ships as text: a file of its own could not start from another origin, and bundlers would lose it. */
export const workerText = () => ({
  name: 'worker-text',
  resolveId: (id, importer) => (id.endsWith(WORKER_SUFFIX) ? resolve(dirname(importer), id) : null),
  async load(id) {
    if (!id.endsWith(WORKER_SUFFIX)) return null;
    const { script, files } = await bundleWorker(id.slice(0, -WORKER_SUFFIX.length));
    for (const file of files) this.addWatchFile(file);
    return textModule(script);
  },
});

/** WGSL has no strings, so `//` always starts a comment. Lines keep their numbers, for a driver's messages. */
const withoutComments = (wgsl) => wgsl.replace(/^ +|\/\/.*/gm, '');

export const shadersAndStyles = () => ({
  name: 'shaders-and-styles',
  async transform(text, id) {
    if (id.endsWith('.css')) return textModule((await transform(text, { loader: 'css', minify: true })).code);
    return id.endsWith('.wgsl') ? textModule(withoutComments(text)) : null;
  },
});
