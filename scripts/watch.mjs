import { watch } from 'rollup';
import { modules, scripts } from '../rollup.config.mjs';

/** Builds the scripts and the modules, and from then on those whose source changes. Resolves after the first build. */
export function buildAndWatch() {
  // The browser tests need only the modules, which are the quickest.
  const watcher = watch([modules, ...scripts]);
  let hasBuilt = false;
  return new Promise((resolve) => {
    watcher.on('event', ({ code, error, output, result }) => {
      if (code === 'ERROR') console.error(error.message);
      if (code === 'BUNDLE_END' && hasBuilt) console.log(`Built ${output.join(', ')}`);
      if (code === 'END') {
        hasBuilt = true;
        resolve();
      }
      result?.close();
    });
  });
}
