const fingersOf = new WeakMap();
const devtoolsOf = new WeakMap();

/**
 * Plays steps of real input into a Puppeteer page. Each is an array: ['touch', name, x, y] puts a finger down or moves
 * it, ['lift', name] raises it, ['mouse' | 'keyboard', method, ...arguments] calls Puppeteer, and
 * ['devtools', method, parameters] sends a Chrome DevTools command, the only way to a pen or a cancelled touch.
 */
export async function perform(page, steps) {
  const fingers = fingersOf.get(page) ?? fingersOf.set(page, new Map()).get(page);
  for (const [kind, name, ...rest] of steps) {
    if (kind === 'touch') {
      if (fingers.has(name)) await fingers.get(name).move(...rest);
      else fingers.set(name, await page.touchscreen.touchStart(...rest));
    } else if (kind === 'lift') {
      await fingers.get(name).end();
      fingers.delete(name);
    } else if (kind === 'devtools') {
      if (!devtoolsOf.has(page)) devtoolsOf.set(page, await page.createCDPSession());
      await devtoolsOf.get(page).send(name, ...rest);
    } else await page[kind][name](...rest);
  }
}
