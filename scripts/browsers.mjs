// Finds the browsers, and says how to launch Chrome and Firefox with working WebGPU.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const BROWSERS = {
  chrome: {
    label: 'Chrome',
    setting: 'CHROME_PATH',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'],
    places: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
  },
  firefox: {
    label: 'Firefox',
    setting: 'FIREFOX_PATH',
    commands: ['firefox-esr', 'firefox', 'firefox.exe'],
    places: ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
  },
};

export const isRoot = process.getuid?.() === 0;

const onPath = (command) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));

export function findBrowser(name) {
  const { setting, commands, places } = BROWSERS[name];
  return (process.env[setting] ? [process.env[setting]] : [...commands.flatMap(onPath), ...places]).find(existsSync);
}

/** WebKitGTK's driver and browser, where they and a virtual display can be had. */
export function findWebKit() {
  const [driver, ...helpers] = ['WebKitWebDriver', 'xvfb-run', 'dbus-launch'].map((name) =>
    onPath(name).find(existsSync),
  );
  if (!driver || !helpers.every(Boolean)) return undefined;
  const folders = ['/usr/libexec', ...readdirSync('/usr/lib').map((name) => `/usr/lib/${name}`)];
  const browser = folders.map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`).find(existsSync);
  return browser && { driver, browser };
}

const CHROME_ADAPTER_FLAGS = {
  software: [
    '--enable-unsafe-webgpu',
    '--enable-features=Vulkan',
    '--use-vulkan=swiftshader',
    '--use-webgpu-adapter=swiftshader',
    '--use-angle=swiftshader',
  ],
  none: [],
  hardware: ['--enable-unsafe-webgpu', '--enable-features=Vulkan', '--enable-gpu'],
};

/** Puppeteer launch options. `adapter` picks Chrome's: `software`, `hardware` or `none`. */
export function launchOptions(name, { adapter = 'software', args = [], prefs = {} } = {}) {
  const executablePath = findBrowser(name);
  if (name === 'firefox') {
    return {
      browser: 'firefox',
      executablePath,
      extraPrefsFirefox: {
        'dom.webgpu.enabled': true,
        'gfx.webgpu.ignore-blocklist': true,
        'media.navigator.streams.fake': true,
        'media.navigator.permission.disabled': true,
        ...prefs,
      },
    };
  }
  return {
    executablePath,
    args: [
      ...CHROME_ADAPTER_FLAGS[adapter],
      '--disable-background-networking',
      '--disable-component-update',
      '--use-fake-device-for-media-stream',
      '--use-fake-ui-for-media-stream',
      ...(isRoot ? ['--no-sandbox'] : []),
      ...args,
    ],
  };
}
