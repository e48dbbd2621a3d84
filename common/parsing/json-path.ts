/** The value at a dotted path such as `images.0.url` in untrusted JSON, or nothing. */
export function valueAt(json: unknown, path: string): unknown {
  const keys = path.match(/[^.[\]\s]+(?:\s+[^.[\]\s]+)*/g) ?? [];
  return keys.reduce(
    (value, key) => (value && typeof value === 'object' && Object.hasOwn(value, key) ? value[key as never] : undefined),
    json,
  );
}

/** The first of the paths that leads to text or a number. */
export function textAt(json: unknown, ...paths: string[]): string | undefined {
  for (const path of paths) {
    const value = valueAt(json, path);
    if ((typeof value === 'string' && value) || typeof value === 'number') return String(value);
  }
  return undefined;
}

export function listAt(json: unknown, path: string): unknown[] {
  const value = valueAt(json, path);
  return Array.isArray(value) ? value : [];
}
