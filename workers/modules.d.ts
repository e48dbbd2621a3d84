/** The bundled source text of a worker's entry file. See scripts/source-imports.mjs. */
declare module 'inline-worker:*' {
  const source: string;
  export default source;
}
