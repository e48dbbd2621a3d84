// What the package offers: each entry's name, and its source file.
const ENTRIES = {
  trifold: 'components/index',
  'kaleido-scope': 'components/kaleido-scope/index',
  'touch-canvas': 'components/touch-canvas/index',
  'sprite-stage': 'components/sprite-stage/index',
  'frame-writer': 'workers/index',
};

/** In dist/cdn/, for a `<script>`. */
export const SCRIPTS = { ...ENTRIES };

/** In dist/, for a bundler. */
export const MODULES = { ...ENTRIES };

export const inputs = (entries, folder, extension) =>
  Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `${folder}/${path}${extension}`]));

export const isDependency = (id) => /^(@lit\/reactive-element|comlink|wgpu-matrix)($|\/)/.test(id);
