// Helpers for the scripts behind `npm start`, `npm test` and `npm run bench`. They use Node alone, since on a fresh
// clone nothing else is installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { BROWSERS, findBrowser, findWebKit, isRoot } from './browsers.mjs';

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

/** The browsers, a software Vulkan driver for Firefox's WebGPU, fonts for the text tests, and a reader of printed pages. */
const DEBIAN_PACKAGES = [
  'chromium',
  'firefox-esr',
  'mesa-vulkan-drivers',
  'fonts-dejavu-core',
  'fonts-noto-color-emoji',
  'poppler-utils',
];

/** WebKitGTK with its driver, a display for it, and its video decoders. */
const WEBKIT_PACKAGES = [
  ...['webkit2gtk-driver', 'xvfb', 'xauth', 'dbus-x11', 'libgl1-mesa-dri'],
  ...['plugins-base', 'plugins-good', 'libav', 'gl'].map((part) => `gstreamer1.0-${part}`),
];

/** Does nothing unless this is root on Debian. Says whether nothing went wrong. */
function installDebianPackages(names, ...options) {
  if (!isRoot || !existsSync('/etc/debian_version')) return true;
  const status = (name) => spawnSync('dpkg-query', ['-W', '-f=${Status}', name], { encoding: 'utf8' }).stdout;
  const missing = names.filter((name) => status(name) !== 'install ok installed');
  if (!missing.length) return true;
  return (
    run('apt-get', ['update', '-q']) &&
    run('apt-get', ['install', '-qy', ...options, ...missing], { DEBIAN_FRONTEND: 'noninteractive' })
  );
}

/** Says whether WebKit is there afterwards. The tests can do without it. */
export function installWebKit() {
  installDebianPackages(WEBKIT_PACKAGES, '--no-install-recommends');
  return !!findWebKit();
}

export function installBrowsers() {
  if (!installDebianPackages(DEBIAN_PACKAGES)) process.exit(1);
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
