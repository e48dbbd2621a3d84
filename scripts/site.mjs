// Writes the gallery to site/, as files that any static host can serve.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { PEER_FILES } from '../test/bench/peers.js';
import { build, installPackages, ROOT } from './run.mjs';

const site = process.argv[2] ?? `${ROOT}/site`;
const copy = (from, to) =>
  cpSync(`${ROOT}/${from}`, `${site}/${to}`, { recursive: true, filter: (file) => !file.endsWith('server.mjs') });

if (!process.env.SKIP_BUILD) {
  installPackages();
  build();
  rmSync(`${ROOT}/site`, { recursive: true, force: true });
}
copy('demo', '');
copy('dist/cdn', 'dist/cdn');
copy('test/bench', 'bench');
for (const [name, file] of Object.entries(PEER_FILES)) copy(`node_modules/${file}`, `peers/${name}.js`);
writeFileSync(`${site}/photos.json`, '[]');
console.log(`The gallery is in ${site}`);
