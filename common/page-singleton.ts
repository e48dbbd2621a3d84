/**
 * One value for the page, even when it loads several of the stand-alone scripts. Raise the number in the key when
 * the shape of a shared value changes, so that two releases on one page keep apart.
 */
export function pageSingleton<T>(name: string, create: () => T): T {
  const registry = globalThis as unknown as Record<symbol, T | undefined>;
  return (registry[Symbol.for(`trifold-elements/2/${name}`)] ??= create());
}
