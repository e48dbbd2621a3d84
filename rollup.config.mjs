import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { isDependency, MODULES, SCRIPTS } from './scripts/entries.mjs';
import { bundleWorker, shadersAndStyles, typescript, workerText } from './scripts/rollup-plugins.mjs';

const NOTICE =
  '/*! trifold-elements, MIT. Includes lit (Google LLC, BSD-3-Clause), comlink (Google LLC, Apache-2.0) and wgpu-matrix (Gregg Tavares, MIT). */';

const sourcePlugins = () => [typescript(), workerText(), shadersAndStyles()];

/** Scripts add to the global, and the first to bring a name keeps it, as the first to define a tag does. */
const ONTO_THE_GLOBAL = {
  format: 'iife',
  name: 'loaded',
  banner: '(() => {',
  footer: 'globalThis.Trifold ??= {}; for (const name in loaded) Trifold[name] ??= loaded[name]; })();',
};

/** The same script as the others hold as text, for a page that must host the worker itself. */
const workerFile = {
  name: 'worker-file',
  async generateBundle() {
    const { script } = await bundleWorker('workers/images/image-worker.ts');
    this.emitFile({ type: 'asset', fileName: 'worker.js', source: script });
  },
};

export const scripts = Object.entries(SCRIPTS).map(([name, path]) => ({
  input: `${path}.ts`,
  plugins: [...sourcePlugins(), nodeResolve({ browser: true }), name === 'trifold' && workerFile],
  output: {
    ...ONTO_THE_GLOBAL,
    file: `dist/cdn/${name}.js`,
    sourcemap: true,
    // ASCII, because a classic script is read in its page's encoding.
    plugins: [
      terser({ ecma: 2022, compress: { passes: 2 }, format: { ascii_only: true, comments: false, preamble: NOTICE } }),
    ],
  },
}));

/** One module for each source file, so that a bundler can drop those that a page does not use. */
export const modules = {
  input: Object.fromEntries(Object.entries(MODULES).map(([name, path]) => [name, `${path}.ts`])),
  external: isDependency,
  plugins: sourcePlugins(),
  output: {
    dir: 'dist',
    preserveModules: true,
    entryFileNames: ({ name }) => (name in MODULES ? '[name].js' : 'modules/[name].js'),
    sourcemap: true,
  },
};

export default [...scripts, modules];
