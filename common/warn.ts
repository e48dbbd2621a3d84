import { pageSingleton } from './page-singleton.js';

/** For what is probably a mistake, but may be meant. Each message shows once on a page. */
export function warnOnce(message: string): void {
  const said = pageSingleton('warnings', () => new Set<string>());
  if (!said.has(message)) console.warn(`trifold-elements: ${message}`);
  said.add(message);
}
