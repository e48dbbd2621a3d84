// As much of Puppeteer's browser and page as the host-page tests use, for WebKit, which Puppeteer cannot drive.
import { EventEmitter } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { startWebKit } from './webdriver.mjs';

const KEYS = { Enter: '\ue006', ArrowLeft: '\ue012', ArrowUp: '\ue013', ArrowRight: '\ue014', ArrowDown: '\ue015' };

/** Runs in the page. `a >>> b` looks for b in a's shadow root. */
function queryAll(selector) {
  const [outer, inner] = selector.split('>>>');
  const found = [...document.querySelectorAll(outer)];
  return inner ? found.flatMap(({ shadowRoot }) => [...(shadowRoot?.querySelectorAll(inner) ?? [])]) : found;
}

/** Runs in the page, once it has loaded. WebDriver passes on neither its console nor its errors. */
function keepLog() {
  const log = (window.webDriverLog = []);
  addEventListener('error', ({ message }) => message && log.push(['pageerror', message]));
  addEventListener('unhandledrejection', ({ reason }) => log.push(['pageerror', String(reason)]));
  console.error = (...parts) => log.push(['console', parts.join(' ')]);
}

/** A question put to a page as it unloads gets no answer. A wait goes on in the next page, as Puppeteer's does. */
function unlessPageWasLeft(error) {
  if (error.code !== 'no such frame') throw error;
}

/** Stands for an element, which is looked up again at each use. */
class Handle {
  constructor(page, selector) {
    this.page = page;
    this.code = `(${queryAll})(${JSON.stringify(selector)})[0]`;
  }

  evaluate(work, ...args) {
    return this.page.evaluate(work, this, ...args);
  }
}

class Page extends EventEmitter {
  #send;
  #url;
  #timeoutMs = 30_000;

  constructor(send) {
    super();
    this.#send = send;
  }

  #act(source, actions) {
    return this.#send('POST', '/actions', { actions: [{ ...source, actions }] });
  }

  #pointer(pointerType) {
    const act = (...actions) => this.#act({ type: 'pointer', id: pointerType, parameters: { pointerType } }, actions);
    const to = (x, y) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
    const [down, up] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
    return {
      move: (x, y) => act(to(x, y)),
      down: () => act(down),
      up: () => act(up),
      click: (x, y) => act(to(x, y), down, up),
    };
  }

  #keys(types, ...keys) {
    const actions = keys.flatMap((key) => types.map((type) => ({ type, value: KEYS[key] ?? key })));
    return this.#act({ type: 'key', id: 'keyboard' }, actions);
  }

  mouse = this.#pointer('mouse');

  keyboard = {
    down: (key) => this.#keys(['keyDown'], key),
    up: (key) => this.#keys(['keyUp'], key),
    press: (key) => this.#keys(['keyDown', 'keyUp'], key),
    type: (text) => this.#keys(['keyDown', 'keyUp'], ...text),
  };

  /** WebKitGTK's driver has no fingers, so the mouse stands in for one. */
  touchscreen = {
    tap: this.mouse.click,
    touchStart: async (x, y) => {
      await this.mouse.move(x, y);
      await this.mouse.down();
      return { move: this.mouse.move, end: this.mouse.up };
    },
  };

  setDefaultTimeout(milliseconds) {
    this.#timeoutMs = milliseconds;
  }

  async setViewport({ width, height }) {
    const [frameWidth, frameHeight] = await this.evaluate('[outerWidth - innerWidth, outerHeight - innerHeight]');
    await this.#send('POST', '/window/rect', { width: width + frameWidth, height: height + frameHeight });
  }

  async goto(url) {
    await this.#send('POST', '/url', { url });
    await this.evaluate(keepLog);
  }

  url() {
    return this.#url;
  }

  async waitForNavigation() {
    await this.waitForFunction('!window.webDriverLog && document.readyState === "complete"');
    this.#url = await this.#send('GET', '/url');
  }

  async evaluate(work, ...args) {
    const list = args.map((one) => (one instanceof Handle ? one.code : (JSON.stringify(one) ?? 'undefined')));
    const expression = typeof work === 'string' ? work : `(${work})(${list})`;
    const script = `return (async () => JSON.stringify({ value: await (${expression}), log: window.webDriverLog?.splice(0) }))()`;
    const { value, log = [] } = JSON.parse(await this.#send('POST', '/execute/sync', { script, args: [] }));
    for (const [type, message] of log) this.emit(type, { message, text: () => message });
    return value;
  }

  $eval(selector, work, ...args) {
    return this.evaluate(work, new Handle(this, selector), ...args);
  }

  $$eval(selector, work, ...args) {
    return this.evaluate(`(${work})((${queryAll})(${JSON.stringify(selector)}), ...${JSON.stringify(args)})`);
  }

  async waitForFunction(condition, options, ...args) {
    for (const deadline = Date.now() + this.#timeoutMs; Date.now() < deadline; await pause(30)) {
      if (await this.evaluate(condition, ...args).catch(unlessPageWasLeft)) return true;
    }
    throw new Error(`Never came true: ${condition}`);
  }

  async waitForSelector(selector) {
    const handle = new Handle(this, selector);
    await this.waitForFunction((element) => !!element, {}, handle);
    return handle;
  }

  async click(selector) {
    const { x, y, width, height } = await this.$eval(selector, (element) => element.getBoundingClientRect());
    await this.mouse.click(x + width / 2, y + height / 2);
  }

  addScriptTag({ url, content }) {
    return this.evaluate(
      (src, text) =>
        new Promise((onload) => {
          document.head.append(Object.assign(document.createElement('script'), src ? { src, onload } : { text }));
          if (!src) onload();
        }).then(() => {}),
      url,
      content,
    );
  }

  /** `clip` is in the page's coordinates. */
  async screenshot({ clip } = {}) {
    const whole = Buffer.from(await this.#send('GET', '/screenshot'), 'base64');
    if (!clip) return whole;
    const [left, top] = await this.evaluate('[scrollX, scrollY]');
    const part = new PNG(clip);
    PNG.bitblt(PNG.sync.read(whole), part, clip.x - left, clip.y - top, clip.width, clip.height);
    return PNG.sync.write(part);
  }

  async close() {
    this.removeAllListeners();
    await this.#send('DELETE', '/actions');
    await this.goto('about:blank');
  }
}

export async function launchWebKit() {
  const { send, close } = await startWebKit();
  return { newPage: async () => new Page(send), close };
}
