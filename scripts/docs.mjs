// Writes the parts of the manual that the project makes itself.
import { readFileSync, writeFileSync } from 'node:fs';
import puppeteer from 'puppeteer-core';
import { serveDemo } from '../demo/server.mjs';
import { readApi } from './api-model.mjs';
import { apiPage } from './api-page.mjs';
import { apiReport, REPORTED_ENTRIES, reportFile } from './api-report.mjs';
import { launchOptions } from './browsers.mjs';
import { referencePage } from './reference.mjs';
import { build, ROOT } from './run.mjs';

build();
for (const entry of REPORTED_ENTRIES) writeFileSync(reportFile(entry), apiReport(entry));
writeFileSync(
  `${ROOT}/docs/reference.md`,
  referencePage(JSON.parse(readFileSync(`${ROOT}/dist/custom-elements.json`))),
);
writeFileSync(`${ROOT}/docs/api.md`, apiPage(readApi()));

const server = await serveDemo();
const browser = await puppeteer.launch(launchOptions('chrome', { args: ['--force-prefers-reduced-motion'] }));
try {
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 1400 });
  await page.goto(server.url);
  await page.addStyleTag({ content: 'kaleido-scope::part(controls) { display: none }' });
  const cards = await page.waitForSelector('.cards.shown');
  await cards.$$eval('kaleido-scope, touch-canvas, sprite-stage', (elements) =>
    Promise.all(elements.map((element) => element.toBlob())),
  );
  const { x, y, width } = await cards.boundingBox();
  const { height } = await (await cards.$('kaleido-scope')).boundingBox();
  await page.screenshot({ path: `${ROOT}/docs/elements.jpg`, quality: 82, clip: { x, y, width, height } });
} finally {
  await browser.close();
  server.close();
}
