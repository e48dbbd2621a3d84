// Everything that CI runs. The last line counts tests in all browsers; a failed lint counts as one more failure.
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { build, installBrowsers, installPackages, installWebKit, ROOT, run } from './run.mjs';

const TALLY_FILE = `${ROOT}/.cache/tally`;
const CAUSE_LENGTH = 600;

installPackages();
installBrowsers();
const hasWebKit = installWebKit();
mkdirSync(`${ROOT}/.cache`, { recursive: true });
let passed = 0;
const failures = run('npx', ['eslint', '.']) ? [] : [{ title: 'ESLint', cause: 'Its findings are printed first.' }];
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
  const tally = JSON.parse(readFileSync(TALLY_FILE, { encoding: 'utf8', flag: 'a+' }) || '{"passed":0,"failures":[]}');
  passed += tally.passed;
  failures.push(...tally.failures);
  if (!tally.failures.length && !(succeeded && tally.passed))
    failures.push({ title: `${command} ${args[0]}`, cause: 'It ended without naming a failed test.' });
}

if (!hasWebKit) console.log('WebKit was left out: it needs WebKitGTK, its WebDriver and Xvfb, on Linux.');
if (!process.env.CORPUS_DIR) console.log('CORPUS_DIR is not set, so the tests on real files did not run.');
// A CI service may show only the end of a long log.
for (const { title, cause } of failures) console.log(`FAIL ${title}\n  ${String(cause).slice(0, CAUSE_LENGTH)}`);
console.log(`${passed} passed, ${failures.length} failed`);
process.exit(failures.length ? 1 : 0);
