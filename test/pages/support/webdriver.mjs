// Starts WebKitGTK on a display of its own, and talks WebDriver to it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { listen } from '../../../demo/server.mjs';
import { findWebKit } from '../../../scripts/browsers.mjs';

const START_TIMEOUT_MS = 60_000;

async function freePort() {
  const { url, close } = await listen(() => {});
  close();
  return new URL(url).port;
}

/** `onConsole` is given each line that a page logs, which WebDriver itself does not pass on. */
export async function startWebKit(onConsole) {
  const { driver, browser } = findWebKit();
  const port = await freePort();
  const child = spawn(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1400x1100x24', 'dbus-launch', '--exit-with-session', driver, `--port=${port}`],
    {
      detached: true,
      stdio: 'ignore',
    },
  );
  // The display, the driver and the browser are one process group.
  const kill = () => process.kill(-child.pid);
  process.once('exit', kill);

  const folder = mkdtempSync(join(tmpdir(), 'trifold-webkit-'));
  const log = join(folder, 'console');
  writeFileSync(log, '');
  let linesRead = 0;
  function readConsole() {
    const lines = readFileSync(log, 'utf8').split('\n').slice(0, -1);
    lines.slice(linesRead).forEach(onConsole);
    linesRead = lines.length;
  }

  async function request(method, path, body) {
    const reply = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await reply.json();
    readConsole();
    if (!reply.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  for (const deadline = Date.now() + START_TIMEOUT_MS; !(await request('GET', '/status').catch(() => false));) {
    if (Date.now() > deadline) throw new Error('WebKitWebDriver did not start.');
    await pause(100);
  }
  // The driver throws away the browser's output, so a shell sends it to the log.
  const args = [
    '-c',
    `exec stdbuf -oL ${browser} --automation --enable-write-console-messages-to-stdout=true >>${log} 2>&1`,
  ];
  const alwaysMatch = { 'webkitgtk:browserOptions': { binary: '/bin/sh', args }, timeouts: { script: 120_000 } };
  const { sessionId } = await request('POST', '/session', { capabilities: { alwaysMatch } });
  return {
    send: (method, path, body) => request(method, `/session/${sessionId}${path}`, body),
    async close() {
      await request('DELETE', `/session/${sessionId}`);
      process.off('exit', kill);
      kill();
      await once(child, 'exit');
      rmSync(folder, { recursive: true });
    },
  };
}
