import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { ADDONS, isDependency, MODULES, SCRIPTS } from './scripts/entries.mjs';
import { bundleWorker, shadersAndStyles, typescript, workerText } from './scripts/rollup-plugins.mjs';

const LIBRARIES = {
  '@lit/reactive-element': 'lit (Google LLC, BSD-3-Clause)',
  comlink: 'comlink (Google LLC, Apache-2.0)',
  'wgpu-matrix': 'wgpu-matrix (Gregg Tavares, MIT)',
  fzstd: 'fzstd (Arjun Barrett, MIT)',
  mediabunny: 'Mediabunny (Vanilagy, MPL-2.0, source at github.com/Vanilagy/mediabunny)',
};

/** Names the libraries that went into a script, as their licences ask. */
function noticeFor({ moduleIds }) {
  const isIncluded = (name) => moduleIds.some((id) => id.replaceAll('\\', '/').includes(`node_modules/${name}/`));
  const included = Object.keys(LIBRARIES)
    .filter(isIncluded)
    .map((name) => ` Includes ${LIBRARIES[name]}.`);
  return `/*! trifold-elements, MIT.${included.join('')} */`;
}

const sourcePlugins = () => [typescript(), workerText(), shadersAndStyles()];

/** Scripts add to the global, and the first to bring a name keeps it, as the first to define a tag does. */
const ONTO_THE_GLOBAL = {
  format: 'iife',
  name: 'loaded',
  banner: (chunk) => `${noticeFor(chunk)}\n(() => {`,
  footer: 'globalThis.Trifold ??= {}; for (const name in loaded) Trifold[name] ??= loaded[name]; })();',
  sourcemap: true,
  // ASCII, because a classic script is read in its page's encoding. With `reduce_funcs`, a function that has one caller
  // becomes a closure inside it, which is made anew for each sprite in each frame.
  plugins: [
    terser({
      ecma: 2022,
      compress: { passes: 2, reduce_funcs: false },
      format: { ascii_only: true, comments: /^! trifold-elements/ },
    }),
  ],
};

/** The same script as the others hold as text, for a page that must host the worker itself. */
const workerFile = {
  name: 'worker-file',
  async generateBundle() {
    const { script } = await bundleWorker('workers/images/image-worker.ts');
    this.emitFile({ type: 'asset', fileName: 'worker.js', source: script });
  },
};

/** Mediabunny's own modules import each other in circles, which is not ours to mend. */
function onwarn(warning, warn) {
  const files = warning.ids ?? [warning.id];
  if (!files.every((file) => file?.includes('node_modules'))) warn(warning);
}

const coreScripts = Object.entries(SCRIPTS).map(([name, path]) => ({
  input: `${path}.ts`,
  onwarn,
  plugins: [...sourcePlugins(), nodeResolve({ browser: true }), name === 'trifold' && workerFile],
  output: { ...ONTO_THE_GLOBAL, file: `dist/cdn/${name}.js` },
}));

const isCore = (id) => id.startsWith('trifold-elements');

/** Stops an add-on's script with a clear error, unless the names that it takes from the core are there. */
function requireCore(name, { importedBindings }) {
  const needs = JSON.stringify(Object.values(importedBindings).flat());
  const problem = `addons/${name}.js needs trifold.js, or the script of an element that it works with, to be loaded before it.`;
  return `if (!${needs}.every((name) => globalThis.Trifold?.[name])) throw new Error(${JSON.stringify(problem)});`;
}

const addonScripts = Object.entries(ADDONS).map(([name, path]) => ({
  input: `${path}.ts`,
  external: isCore,
  onwarn,
  plugins: [...sourcePlugins(), nodeResolve({ browser: true })],
  output: {
    ...ONTO_THE_GLOBAL,
    banner: (chunk) => ONTO_THE_GLOBAL.banner(chunk) + requireCore(name, chunk),
    globals: () => 'Trifold',
    file: `dist/cdn/addons/${name}.js`,
  },
}));

export const scripts = [...coreScripts, ...addonScripts];

/** One module for each source file, so that a bundler can drop those that a page does not use. */
export const modules = {
  input: Object.fromEntries(Object.entries(MODULES).map(([name, path]) => [name, `${path}.ts`])),
  external: isDependency,
  onwarn,
  // package.json's list of side effects names the built files, not their sources.
  plugins: [...sourcePlugins(), nodeResolve({ browser: true, ignoreSideEffectsForRoot: true })],
  output: {
    dir: 'dist',
    preserveModules: true,
    entryFileNames: ({ name }) =>
      name in MODULES ? '[name].js' : `modules/${name.replace('node_modules', 'libraries')}.js`,
    sourcemap: true,
  },
};

export default [...scripts, modules];
