// Starts WebKitGTK on a display of its own, and talks WebDriver to it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { listen } from '../../../demo/server.mjs';
import { findWebKit } from '../../../scripts/browsers.mjs';

const START_TIMEOUT_MS = 60_000;
/** On Mesa's software driver, an accelerated canvas warps any turned pattern that runs off it, on any page. */
const BROWSER_ARGS = ['--automation', '--enable-2d-canvas-acceleration=false'];

async function freePort() {
  const { url, close } = await listen(() => {});
  close();
  return new URL(url).port;
}

export async function startWebKit() {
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

  async function request(method, path, body) {
    const reply = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await reply.json();
    if (!reply.ok) throw Object.assign(new Error(`${value.error}: ${value.message}`), { code: value.error });
    return value;
  }

  for (const deadline = Date.now() + START_TIMEOUT_MS; !(await request('GET', '/status').catch(() => false));) {
    if (Date.now() > deadline) throw new Error('WebKitWebDriver did not start.');
    await pause(100);
  }
  const alwaysMatch = {
    'webkitgtk:browserOptions': { binary: browser, args: BROWSER_ARGS },
    timeouts: { script: 120_000 },
  };
  const { sessionId } = await request('POST', '/session', { capabilities: { alwaysMatch } });
  return {
    send: (method, path, body) => request(method, `/session/${sessionId}${path}`, body),
    async close() {
      await request('DELETE', `/session/${sessionId}`);
      process.off('exit', kill);
      kill();
      await once(child, 'exit');
    },
  };
}
