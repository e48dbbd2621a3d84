import { readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import { minify } from 'terser';
import { ENTRIES, inputs, isDependency } from './scripts/entries.mjs';
import { renamingOptions } from './scripts/internal-names.mjs';
import { shaderModule, sharedWorkerModule, WORKER_PREFIX, workerModule } from './scripts/source-imports.mjs';

const NOTICE =
  '/*! trifold-elements, MIT. Includes lit (Google LLC, BSD-3-Clause), comlink (Google LLC, Apache-2.0) and wgpu-matrix (Gregg Tavares, MIT). */';

const renaming = renamingOptions();

/** Rollup keeps the whole of a wgpu-matrix namespace, so what the source never names is blanked out, place for place. */
function withoutUnusedMembers(code) {
  const allSource = sourceFiles.map((file) => readFileSync(file, 'utf8')).join();
  return code.replace(/var (\w+)Impl = \{[^}]*\}/g, (namespace, name) =>
    namespace.replace(/\b([a-z]\w*): [\w$]+,?/g, (member, key) =>
      allSource.includes(`${name}.${key}(`) ? member : ' '.repeat(member.length),
    ),
  );
}

const source = {
  name: 'source',
  resolveId(id, importer) {
    if (id.startsWith(WORKER_PREFIX)) return WORKER_PREFIX + resolve(dirname(importer), id.slice(WORKER_PREFIX.length));
    return importer?.endsWith('.ts') && id.startsWith('.')
      ? resolve(dirname(importer), id.replace(/\.js$/, '.ts'))
      : null;
  },
  load(id) {
    if (id.startsWith(WORKER_PREFIX)) return workerModule(id.slice(WORKER_PREFIX.length));
    return id.endsWith('.wgsl') ? shaderModule(id) : null;
  },
  transform(code, id) {
    if (id.includes('wgpu-matrix')) return { code: withoutUnusedMembers(code), map: null };
    if (!id.endsWith('.ts') || id.startsWith(WORKER_PREFIX)) return null;
    const compilerOptions = {
      experimentalDecorators: true,
      useDefineForClassFields: false,
      verbatimModuleSyntax: true,
    };
    // Style sheets are shipped as written, so their indentation and comments are taken out here.
    const compact = id.endsWith('.styles.ts')
      ? code.replace(/`.*`/s, (css) =>
          css
            .replace(/\/\*.*?\*\//gs, '')
            .replace(/;?\s*\}\s*/g, '}')
            .replace(/\s*([{;,]|: )\s*/g, (_, mark) => mark[0]),
        )
      : code;
    return transform(compact, {
      loader: 'ts',
      target: 'es2022',
      sourcemap: true,
      sourcefile: id,
      tsconfigRaw: { compilerOptions },
      ...renaming,
    });
  },
};

const sourceFiles = ['common', 'components', 'gpu', 'workers'].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => resolve(folder, file)),
);
const imports = sourceFiles.map((file) => [
  file,
  readFileSync(file, 'utf8')
    .match(/(im|ex)port \{[^}]*\}/g)
    ?.join() ?? '',
]);
const isUsed = (name, inCore) =>
  imports.some(([file, names]) => !inCore.includes(file) && new RegExp(`\\b${name}\\b`).test(names));

const CORE_ID = resolve('core.js');
const [basicCore, fullCore] = await Promise.all(
  ['image', 'full'].map((kind) => sharedWorkerModule(resolve(`workers/images/${kind}-worker.ts`), isUsed)),
);
const CORES = { trifold: fullCore, 'kaleido-scope': fullCore, 'touch-canvas': basicCore, 'sprite-stage': basicCore };

const sharedWorker = (core) => ({
  name: 'shared-worker',
  async resolveId(id, importer) {
    const isShared = id.startsWith(WORKER_PREFIX) || core.files.includes((await this.resolve(id, importer))?.id);
    return isShared ? CORE_ID : null;
  },
  load: (id) => (id === CORE_ID ? { code: core.code, map: core.map } : null),
});

// esbuild gives every class's private members the same short names, which gzip likes. Terser numbers them all apart.
const shortNames = {
  name: 'short-names',
  renderChunk: (code) => transform(code, { minifyIdentifiers: true, sourcemap: true }),
};

const minified = {
  name: 'minified',
  // ASCII, because a classic script is read in its page's encoding.
  renderChunk: (code) =>
    minify(code, {
      ecma: 2022,
      sourceMap: true,
      compress: { passes: 3, sequences: false, inline: 1, keep_fargs: false, unsafe_arrows: true },
      format: { ascii_only: true, wrap_func_args: false, comments: false, preamble: NOTICE },
    }),
};

const cdnScripts = Object.entries(ENTRIES).map(([name, path]) => ({
  input: `${path}.ts`,
  plugins: [CORES[name] && sharedWorker(CORES[name]), source, nodeResolve({ browser: true })],
  output: {
    file: `dist/cdn/${name}.js`,
    format: 'iife',
    name: 'Loaded',
    // Scripts add to the global, and the first to bring a name keeps it, as the first to define a tag does.
    banner: '{let Trifold=globalThis.Trifold??={};(()=>{',
    footer: 'for(const name in Loaded)Trifold[name]??=Loaded[name]})()}',
    sourcemap: true,
    plugins: [shortNames, minified],
  },
}));

export default [
  ...cdnScripts,
  {
    input: inputs('.', '.ts'),
    external: isDependency,
    plugins: [source],
    output: { dir: 'dist', chunkFileNames: 'chunks/[name].js', sourcemap: true },
  },
];
