import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { installPackages } from './run.mjs';

const photos = process.argv[2] && resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
if (photos && !statSync(photos, { throwIfNoEntry: false })?.isDirectory()) {
  console.error(`${photos} is not a folder. Usage: npm start -- FOLDER`);
  process.exit(1);
}

installPackages();
console.log('Building, which can take a minute…');
const { buildAndWatch } = await import('./watch.mjs');
await buildAndWatch();
const { serveDemo } = await import('../demo/server.mjs');
const { url } = await serveDemo({ photos, port: Number(process.env.PORT ?? 8000) });
console.log(`The demo is at ${url}. Changes to the source are built as you save them.`);
