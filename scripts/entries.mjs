// What the package offers: each entry's name, and its source file.
const ENTRIES = {
  trifold: 'components/index',
  'kaleido-scope': 'components/kaleido-scope/index',
  'touch-canvas': 'components/touch-canvas/index',
  'sprite-stage': 'components/sprite-stage/index',
  'frame-writer': 'workers/index',
};

/** Each is an entry of the package, and a script in dist/cdn/addons/ that builds on the core that is loaded. */
export const ADDONS = Object.fromEntries(
  ['effects', 'path', 'bitmap-font', 'tilemap', 'particles', 'video'].map((name) => [name, `addons/${name}/index`]),
);

/** In dist/cdn/, for a `<script>`. */
export const SCRIPTS = {
  ...ENTRIES,
  trifold: 'components/script',
  'sprite-stage': 'components/sprite-stage/script',
  'trifold-all': 'addons/all',
};

/** In dist/, for a bundler. */
export const MODULES = {
  ...ENTRIES,
  'sprite-stage-no-tags': 'components/sprite-stage/no-tags',
  extend: 'components/sprite-stage/extend',
  ...ADDONS,
};

/**
 * The add-ons' libraries are built in, so that those who use no add-on do not install them. Mediabunny would also bring
 * global types that clash with TypeScript's own.
 */
export const isDependency = (id) => /^(@lit\/reactive-element|comlink|wgpu-matrix)($|\/)/.test(id);
