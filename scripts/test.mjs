// Everything that CI runs. The last line counts tests in all browsers; a failed lint counts as one more failure.
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { build, installBrowsers, installPackages, installWebKit, ROOT, run } from './run.mjs';

const TALLY_FILE = `${ROOT}/.cache/tally`;

installPackages();
installBrowsers();
const hasWebKit = installWebKit();
mkdirSync(`${ROOT}/.cache`, { recursive: true });
let passed = 0;
let failed = run('npx', ['eslint', '.']) ? 0 : 1;
// The build runs strict tsc on the source.
build();

const pageTests = readdirSync(`${ROOT}/test/pages`)
  .filter((file) => file.endsWith('.test.mjs'))
  .map((file) => `test/pages/${file}`);
const SUITES = [
  ['npx', ['web-test-runner']],
  ['node', ['--test', '--test-concurrency=1', '--test-reporter=./test/support/node-reporter.mjs', ...pageTests]],
];
for (const [command, args] of SUITES) {
  rmSync(TALLY_FILE, { force: true });
  const succeeded = run(command, args, { TALLY_FILE });
  const tally = JSON.parse(readFileSync(TALLY_FILE, { encoding: 'utf8', flag: 'a+' }) || '{"passed":0,"failed":1}');
  passed += tally.passed;
  failed += Math.max(tally.failed, succeeded ? 0 : 1);
}

if (!hasWebKit) console.log('WebKit was left out: it needs WebKitGTK, its WebDriver and Xvfb, on Linux.');
if (!process.env.CORPUS_DIR) console.log('CORPUS_DIR is not set, so the tests on real files did not run.');
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed ? 1 : 0);
