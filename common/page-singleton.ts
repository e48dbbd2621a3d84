/**
 * One value for the page, even when it loads several of the stand-alone scripts. Raise the number in the key when
 * the shape of a shared value changes, so that two releases on one page keep apart.
 */
export function pageSingleton<T>(name: string, create: () => T): T {
  const shelf = globalThis as unknown as Record<symbol, T | undefined>;
  return (shelf[Symbol.for(`trifold-elements/1/${name}`)] ??= create());
}
