// The imports that scripts/rollup-plugins.mjs turns into text.

declare module '*.wgsl' {
  const code: string;
  export default code;
}

declare module '*.css' {
  const styles: string;
  export default styles;
}

/** A worker's entry file, bundled. */
declare module '*?worker-text' {
  const source: string;
  export default source;
}
