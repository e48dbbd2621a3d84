// Runs the benchmark page in Chrome, and prints its table. Usage: npm run bench [-- WORD], for the rows that match.
import { launchOptions } from './browsers.mjs';
import { build, installBrowsers, installPackages } from './run.mjs';

installPackages();
installBrowsers();
if (!process.env.SKIP_BUILD) build();
const { default: puppeteer } = await import('puppeteer-core');
const { serveDemo } = await import('../demo/server.mjs');

const server = await serveDemo();
const ARGS = ['--js-flags=--expose-gc --max-old-space-size=8192', '--enable-precise-memory-info'];

async function openPage(adapter) {
  const browser = await puppeteer.launch({
    ...launchOptions('chrome', { adapter, args: ARGS }),
    protocolTimeout: 3_600_000,
  });
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(error));
  await page.setViewport({ width: 1400, height: 900 });
  await page.goto(`${server.url}/bench/`);
  return { browser, page };
}

let { browser, page } = await openPage('hardware');
if (
  !(await page.evaluate('navigator.gpu?.requestAdapter().then((found) => found?.info.isFallbackAdapter === false)'))
) {
  await browser.close();
  ({ browser, page } = await openPage('software'));
}

try {
  await page.exposeFunction('printLine', (line) => console.log(line));
  console.log(await browser.version());
  const only = JSON.stringify(process.argv[2] ?? '');
  await page.evaluate(`import('./report.js').then(({ printReport }) => printReport(${only}, printLine))`);
} finally {
  await browser.close();
  server.close();
}
