// The Node side of the browser tests.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ISOLATION_HEADERS } from '../../demo/server.mjs';
import { startMockServer } from './mock-server.mjs';
import { saveTally } from './tally.mjs';
import { perform } from './trusted-input.mjs';

export async function isolation(context, next) {
  await next();
  if (context.path !== '/' || String(context.body).includes('data-isolated')) context.set(ISOLATION_HEADERS);
}

/** Its modules import a file for Node, which only a bundler leaves out. */
export const mediabunnyForBrowsers = {
  name: 'mediabunny',
  resolveImport: ({ source }) =>
    source === 'mediabunny' ? '/node_modules/mediabunny/dist/bundles/mediabunny.mjs' : undefined,
};

export function commands() {
  const corpus = process.env.CORPUS_DIR && resolve(process.env.CORPUS_DIR);
  let servers;
  return {
    name: 'commands',
    async serverStart() {
      servers = await Promise.all([startMockServer(corpus), startMockServer(corpus)]);
    },
    serverStop() {
      for (const server of servers) server.close();
    },
    async executeCommand({ command, payload, session }) {
      const page = session.browser.getPage(session.id);
      if (command === 'mock') return servers[payload.origin].script(payload.replies);
      if (command === 'mock-log') return servers.flatMap((server) => server.log(payload));
      if (command === 'mock-release') return servers.map((server) => server.release(payload));
      if (command === 'screenshot')
        return page.screenshot({ encoding: 'base64', clip: payload, captureBeyondViewport: false });
      if (command === 'mock-add') return servers.map((server) => server.add(payload.url, payload.replies));
      if (command === 'input') return perform(page, payload).then(() => true);
      if (command !== 'corpus') return undefined;
      const files = corpus ? readdirSync(join(corpus, payload), { recursive: true }) : [];
      return { url: `${servers[0].url}/files/${payload}/`, files: files.filter((file) => /\.\w+$/.test(file)).sort() };
    },
  };
}

export function tallyReporter() {
  const tests = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(tests)] : []);
  const shorten = (file) => file.replace(/.*\/test\//, 'test/');
  return {
    // The default reporter is silent until a file fails, so a slow run would look the same as a stuck one.
    reportTestFileResults({ testFile, sessionsForTestFile, logger }) {
      const { length } = sessionsForTestFile.flatMap(({ testResults }) => tests(testResults));
      logger.log(`Finished ${shorten(testFile)}, ${length} tests, after ${Math.round(process.uptime())} s.`);
    },
    stop({ sessions }) {
      const tally = { passed: 0, failures: [] };
      for (const { testFile, browser, testResults, errors } of sessions) {
        const title = `${shorten(testFile)}, in ${browser.name}`;
        for (const { name, passed, error } of tests(testResults).filter(({ skipped }) => !skipped)) {
          if (passed) tally.passed++;
          else if (error) tally.failures.push({ title: `${title} > ${name}`, cause: error.message });
        }
        if (errors.length) tally.failures.push({ title, cause: errors[0].message });
      }
      console.log(`Browser tests: ${tally.passed} of ${tally.passed + tally.failures.length} pass.`);
      saveTally(tally);
    },
  };
}
