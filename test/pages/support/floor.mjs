// The oldest browsers that are supported, and a script that takes away whatever any of them lacks.
import { createRequire } from 'node:module';

export const FLOOR = { safari: 16.4, chrome: 111, firefox: 111 };

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

function isAboveFloor({ __compat }) {
  const cameBy = (version) => (entry) =>
    !entry.flags &&
    !entry.prefix &&
    !entry.alternative_name &&
    parseFloat(String(entry.version_added).replace('≤', '')) <= version;
  return (
    !!__compat &&
    Object.entries(FLOOR).some(([browser, version]) => ![__compat.support[browser]].flat().some(cameBy(version)))
  );
}

/** Each is a global's name, or that and a member's. */
const NEWER = [api, javascript.builtins].flatMap(Object.entries).flatMap(([name, feature]) => {
  if (isAboveFloor(feature)) return [[name]];
  return Object.keys(feature)
    .filter((member) => isAboveFloor(feature[member]))
    .map((member) => [name, member]);
});

/** Runs in a page or a worker. */
function remove(features) {
  const iterator = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  const ownersOf = (name) => {
    if (name === 'TypedArray') return [Object.getPrototypeOf(Uint8Array), Object.getPrototypeOf(Uint8Array).prototype];
    if (name === 'Iterator') return [iterator];
    return [globalThis[name], globalThis[name]?.prototype, name === 'Window' && globalThis].filter(Boolean);
  };
  for (const [name, member] of features) {
    if (member) for (const owner of ownersOf(name)) Reflect.deleteProperty(owner, member.replace('_static', ''));
    else Reflect.deleteProperty(globalThis, name);
  }
}

export const DOWN_TO_FLOOR = `(${remove})(${JSON.stringify(NEWER)});`;
