// What browser tests share. Importing it also makes every test fail on a GPU error or an `error` nobody expected.
import { executeServerCommand } from '@web/test-runner-commands';
import { expect } from 'chai';
import { base64Of, pixelsOf } from './pixels.js';
import { gpu } from './watch-gpu.js';

export { expect, gpu };
export * from './pixels.js';
export { seededRandom } from '../../dist/modules/common/random.js';

export const isFirefox = navigator.userAgent.includes('Firefox');

const mounted = [];
const unclaimedErrors = new Map();

/** Puts markup on the page until the test ends, and gives its first element. */
export function mount(markup, properties = {}) {
  const holder = document.createElement('div');
  holder.innerHTML = markup;
  for (const element of holder.querySelectorAll('kaleido-scope, touch-canvas, sprite-stage')) {
    const errors = [];
    unclaimedErrors.set(element, errors);
    element.addEventListener('error', (event) => {
      event.preventDefault();
      errors.push(event);
    });
  }
  const first = Object.assign(holder.firstElementChild, properties);
  mounted.push(document.body.appendChild(holder));
  return first;
}

const restorers = [];

/** Replaces a method or a value until the test ends. */
export function replaceForTest(owner, name, value) {
  const original = Object.getOwnPropertyDescriptor(owner, name);
  Object.defineProperty(owner, name, { value, configurable: true, writable: true });
  restorers.push(() => (original ? Object.defineProperty(owner, name, original) : delete owner[name]));
}

/** Mounts, and waits for the first frame. */
export async function show(markup, properties) {
  const element = mount(markup, properties);
  await element.ready;
  return element;
}

/** Waits for `count` error events, and claims them. */
export async function errorsOf(element, count = 1) {
  const errors = unclaimedErrors.get(element);
  await until(() => errors.length >= count);
  return errors.splice(0);
}

export async function frames(count = 1) {
  while (count--) await new Promise(requestAnimationFrame);
}

/** Waits for something that the network, a worker or the browser does in its own time. */
export async function until(condition) {
  for (const deadline = performance.now() + 30_000; !(await condition()); await frames()) {
    if (performance.now() > deadline) throw new Error(`Never came true: ${condition}`);
  }
}

export const nextEvent = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

/** Collects events as they fire. */
export function record(target, types, pick = (event) => event) {
  const seen = [];
  for (const type of types.split(' ')) target.addEventListener(type, (event) => seen.push(pick(event)));
  return seen;
}

export const rejection = (promise) =>
  promise.then(
    () => expect.fail('It should have rejected.'),
    (error) => error,
  );

/** A full collection. Finalizers run in a task after it. */
export async function collectGarbage() {
  if (isFirefox) await globalThis.TestUtils.gc();
  else await globalThis.gc({ type: 'major', execution: 'async' });
  await frames(2);
}

/** What is really on the screen where the element is. */
export async function screenshot(element) {
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  const { x, y, width, height } = element.getBoundingClientRect();
  const base64 = await executeServerCommand('screenshot', { x: x + scrollX, y: y + scrollY, width, height });
  return pixelsOf(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]));
}

/** Real input: see trusted-input.mjs. */
export const input = (...steps) => executeServerCommand('input', steps);

/** Scripts a loopback server: see mock-server.mjs. A reply may also have `json`, or a Blob as `body`. */
export async function mock(replies, origin = 0) {
  const encoded = [replies].flat().map(async ({ json, body, ...reply }) => ({
    ...(json !== undefined && { text: JSON.stringify(json) }),
    ...(body && { base64: await base64Of(body) }),
    ...reply,
  }));
  const url = await executeServerCommand('mock', { origin, replies: await Promise.all(encoded) });
  return {
    url,
    add: (...more) => executeServerCommand('mock-add', { url, replies: more }),
    requests: () => executeServerCommand('mock-log', url),
    release: () => executeServerCommand('mock-release', url),
  };
}

/** A corpus folder's URL and files. It has none when CORPUS_DIR is not set. */
export const corpus = (folder) => executeServerCommand('corpus', folder);

afterEach(async function () {
  while (restorers.length) restorers.pop()();
  for (const holder of mounted.splice(0)) holder.remove();
  scrollTo(0, 0);
  await Promise.resolve();
  const faults = [...[...unclaimedErrors.values()].flat().map(({ message }) => message), ...(await gpu.takeErrors())];
  unclaimedErrors.clear();
  // A throw from a hook would end the whole file, so the test is marked instead.
  if (faults.length) Object.assign(this.currentTest, { state: 'failed', err: new Error(faults.join('\n')) });
});
