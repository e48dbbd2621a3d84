import { dts } from 'rollup-plugin-dts';
import { inputs, isDependency } from './entries.mjs';

export default {
  input: inputs('.cache/types', '.d.ts'),
  external: isDependency,
  plugins: [dts()],
  output: { dir: 'dist', entryFileNames: '[name].d.ts', chunkFileNames: 'chunks/[name].d.ts' },
};
