import { defaultReporter } from '@web/test-runner';
import { chromeLauncher } from '@web/test-runner-chrome';
import { BROWSERS, launchOptions } from './scripts/browsers.mjs';
import { commands, isolation, mediabunnyForBrowsers, tallyReporter } from './test/support/runner-plugins.mjs';

// The tests import the modules in dist/, so build first. For a quick run:
// BROWSER=firefox FILES='test/workers/*.test.js' npx web-test-runner
const names = process.env.BROWSER ? [process.env.BROWSER] : Object.keys(BROWSERS);

// While a page that has had two fingers on it waits in Chrome's back-forward cache, the tab's next page gets no second one.
const CHROME_ARGS = ['--disable-back-forward-cache', '--js-flags=--expose-gc'];
const FIREFOX_PREFS = { 'dom.testing.testutils.enabled': true };

const page = (attribute) => (framework) =>
  `<!doctype html><html lang="en" ${attribute}><body style="margin: 0"><script type="module" src="${framework}"></script>`;

export default {
  // Files run on an isolated page. Those named *.both.test.js run again on one that is not.
  groups: [
    { name: 'isolated', files: process.env.FILES ?? 'test/**/*.test.js', testRunnerHtml: page('data-isolated') },
    ...(process.env.FILES && !process.env.FILES.includes('.both.')
      ? []
      : [{ name: 'not isolated', files: process.env.FILES ?? 'test/**/*.both.test.js', testRunnerHtml: page('') }]),
  ],
  browsers: names.map((name) =>
    Object.assign(chromeLauncher({ launchOptions: launchOptions(name, { args: CHROME_ARGS, prefs: FIREFOX_PREFS }) }), {
      name: BROWSERS[name].label,
    }),
  ),
  // A page gets frames only while it is in front.
  concurrency: 1,
  concurrentBrowsers: 1,
  hostname: 'localhost',
  nodeResolve: { exportConditions: ['browser', 'production'] },
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: Number(process.env.TIMEOUT_MS ?? 60_000), grep: process.env.GREP } },
  middleware: [isolation],
  plugins: [commands(), mediabunnyForBrowsers],
  reporters: [defaultReporter({ reportTestProgress: false }), tallyReporter()],
};
