// Real pages that load the built scripts from a second origin.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import puppeteer from 'puppeteer-core';
import { listen, sendFile } from '../../../demo/server.mjs';
import { BROWSERS, findWebKit, launchOptions } from '../../../scripts/browsers.mjs';
import { ROOT } from '../../../scripts/run.mjs';
import { launchWebKit } from './webkit.mjs';

const ENGINES = {
  chrome: BROWSERS.chrome.label,
  firefox: BROWSERS.firefox.label,
  ...(findWebKit() && { webkit: 'WebKit' }),
};

export const launchBrowser = (name, options) =>
  name === 'webkit' ? launchWebKit() : puppeteer.launch(launchOptions(name, options));

const OPEN = { 'access-control-allow-origin': '*', 'cross-origin-resource-policy': 'cross-origin' };

/**
 * Runs `define(host)` as a suite in each browser. `host.open(html, options)` serves a page, in which `{cdn}` stands for
 * the scripts' folder and `{origin}` for their origin; `host.openFolder(files)` opens a folder's index.html as a
 * file; `host.visit(url)` opens any other. `only` names the engines that can run it.
 */
export function inEachBrowser(title, define, { only = Object.keys(ENGINES), ...launch } = {}) {
  for (const [name, label] of Object.entries(ENGINES)) {
    if (!only.includes(name) || (process.env.BROWSER && process.env.BROWSER !== name)) continue;
    describe(`${title}, in ${label}`, { timeout: 600_000 }, () => {
      // WebKitGTK has no WebGPU.
      const host = { name, backend: name === 'webkit' ? 'canvas2d' : 'webgpu' };
      const folders = [];
      let [browser, site, cdn, served, page] = [];
      before(async () => {
        browser = await launchBrowser(name, launch);
        cdn = await listen((request, response, { pathname }) => sendFile(response, `${ROOT}/dist`, pathname, OPEN));
        site = await listen((request, response, { pathname }) => {
          const body = served.files[pathname];
          const type = { js: 'text/javascript', svg: 'image/svg+xml', png: 'image/png', css: 'text/css' }[
            pathname.split('.')[1]
          ];
          response
            .writeHead(body ? 200 : 404, { 'content-type': type ?? 'text/html; charset=utf-8', ...served.headers })
            .end(body);
        });
      });
      after(async () => {
        await browser.close();
        site.close();
        cdn.close();
        for (const folder of folders) rmSync(folder, { recursive: true });
      });
      host.visit = async (url, prepare) => {
        await page?.close();
        page = Object.assign(await browser.newPage(), { faults: [], backend: host.backend });
        // Firefox reports here each request that it blocks, which on a strict page or a host without CORS is the point.
        page.on(
          'pageerror',
          ({ message }) =>
            /^(Content-Security-Policy|Cross-Origin Request Blocked)/.test(message) || page.faults.push(message),
        );
        page.on(
          'console',
          (message) => /^<[a-z]+-|validation|invalid/i.test(message.text()) && page.faults.push(message.text()),
        );
        await page.setViewport({ width: 800, height: 600 });
        page.setDefaultTimeout(Number(process.env.TIMEOUT_MS ?? 60_000));
        await prepare?.(page);
        await page.goto(url);
        return page;
      };
      host.open = (html, { headers = {}, files = {}, prepare } = {}) => {
        const fill = (text) =>
          typeof text === 'string' ? text.replaceAll('{cdn}', `${cdn.url}/cdn`).replaceAll('{origin}', cdn.url) : text;
        const filled = (object) => Object.fromEntries(Object.entries(object).map(([key, text]) => [key, fill(text)]));
        served = {
          headers: filled(headers),
          files: filled({ '/': `<!doctype html><html lang="en">${html}`, ...files }),
        };
        return host.visit(site.url, prepare);
      };
      host.openFolder = (files) => {
        const folder = mkdtempSync(join(tmpdir(), 'trifold-folder-'));
        folders.push(folder);
        for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
        return host.visit(pathToFileURL(join(folder, 'index.html')).href);
      };
      define(host);
    });
  }
}

/** The colour on the screen at a point, as "r,g,b". */
export async function colorAt(page, x, y) {
  const shot = await page.screenshot({ clip: { x, y, width: 1, height: 1 }, captureBeyondViewport: false });
  return PNG.sync.read(Buffer.from(shot)).data.subarray(0, 3).join();
}

/** For what the page does in its own time, with no event to wait for. */
export async function untilColorAt(page, x, y, color) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await pause(30)) {
    if ((await colorAt(page, x, y)) === color) return;
  }
  assert.equal(await colorAt(page, x, y), color, `At ${x},${y}`);
}

/** Markup for the top of a page. It keeps each element's errors in `errors`, and the console's warnings in `warnings`. */
export const KEEP_ERRORS = `<script>
  errors = [], warnings = [];
  addEventListener('error', (event) => event.code && (event.preventDefault(), errors.push(event)), true);
  console.warn = (text) => warnings.push(text);
</script>`;

export const errorCodes = (page) => page.evaluate('errors.map(({ code }) => code)');

export function solidPng([red, green, blue]) {
  const png = new PNG({ width: 8, height: 8 });
  png.data.fill(Buffer.from([red, green, blue, 255]));
  return PNG.sync.write(png);
}

export const whenReady = (page, selector) =>
  page.$$eval(selector, async (elements) => {
    await Promise.all(elements.map((element) => element.ready));
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
  });

/** Waits for an element's notice that it has nothing to show, and gives its words. */
export async function noticeOf(page, selector) {
  const find = (outer) => document.querySelector(outer).shadowRoot.querySelector('[part~=notice]')?.textContent;
  await page.waitForFunction(find, {}, selector);
  return page.evaluate(find, selector);
}
