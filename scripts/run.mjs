// Helpers for the scripts behind `npm start`, `npm test` and `npm run bench`. They use Node alone, since on a fresh
// clone nothing else is installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { BROWSERS, findBrowser, isRoot } from './browsers.mjs';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs a command in the project's folder, and says whether it succeeded. */
export function run(command, args, env = {}) {
  const options = { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env }, shell: process.platform === 'win32' };
  return spawnSync(command, args, options).status === 0;
}

export function mustRun(command, args, env) {
  if (run(command, args, env)) return;
  console.error(`Failed: ${command} ${args.join(' ')}`);
  process.exit(1);
}

export function installPackages() {
  const changed = (file) => statSync(`${ROOT}/${file}`, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed('node_modules/.package-lock.json') >= changed('package-lock.json') - 5000) return;
  mustRun('npm', ['ci', '--include=dev', '--ignore-scripts']);
}

/** The browsers, a software Vulkan driver for Firefox's WebGPU, and fonts for the text tests. */
const DEBIAN_PACKAGES = [
  'chromium',
  'firefox-esr',
  'mesa-vulkan-drivers',
  'fonts-dejavu-core',
  'fonts-noto-color-emoji',
];

export function installBrowsers() {
  if (isRoot && existsSync('/etc/debian_version')) {
    const status = (name) => spawnSync('dpkg-query', ['-W', '-f=${Status}', name], { encoding: 'utf8' }).stdout;
    const missing = DEBIAN_PACKAGES.filter((name) => status(name) !== 'install ok installed');
    if (missing.length) {
      mustRun('apt-get', ['update', '-q']);
      mustRun('apt-get', ['install', '-qy', ...missing], { DEBIAN_FRONTEND: 'noninteractive' });
    }
  }
  const command =
    { darwin: 'brew install --cask google-chrome firefox', win32: 'winget install Google.Chrome Mozilla.Firefox' }[
      process.platform
    ] ?? `sudo apt-get install ${DEBIAN_PACKAGES.join(' ')}`;
  for (const [name, { label, setting }] of Object.entries(BROWSERS)) {
    if (findBrowser(name)) continue;
    console.error(`${label} was not found. Set ${setting} to its executable, or install it:\n  ${command}`);
    process.exit(1);
  }
}

export const build = () => mustRun('node', ['scripts/build.mjs']);
