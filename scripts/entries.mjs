// What the package offers, for the build of its scripts and of its types alike.
export const ENTRIES = {
  trifold: 'components/index',
  'kaleido-scope': 'components/kaleido-scope/index',
  'touch-canvas': 'components/touch-canvas/index',
  'sprite-stage': 'components/sprite-stage/index',
  'frame-writer': 'workers/index',
};

export const inputs = (folder, extension) =>
  Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, `${folder}/${path}${extension}`]));

export const isDependency = (id) => /^(@lit\/reactive-element|comlink|wgpu-matrix)($|\/)/.test(id);
