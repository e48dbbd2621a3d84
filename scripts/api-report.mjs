// The public types as text, kept in test/api-report/ so that a change to them shows in a diff.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ADDONS } from './entries.mjs';
import { ROOT } from './run.mjs';

/** The entries that between them export everything. */
export const REPORTED_ENTRIES = ['trifold', 'extend', 'frame-writer', ...Object.keys(ADDONS)];

export const reportFile = (entry) => join(ROOT, `test/api-report/${entry}.api.md`);

/** Reads an entry's built types. */
export function apiReport(entry) {
  const folder = mkdtempSync(join(tmpdir(), 'trifold-api-'));
  const types = join(ROOT, `dist/${entry}.d.ts`);
  const unlogged = { default: { logLevel: 'none' } };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: { files: [types], compilerOptions: { target: 'ES2022', module: 'NodeNext', types: [] } },
      },
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder: folder,
        reportTempFolder: folder,
        // Types that are not exported by name are still part of what a page's code is checked against.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: unlogged, tsdocMessageReporting: unlogged },
    },
  });
  try {
    Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) });
    return readFileSync(join(folder, `${entry}.api.md`), 'utf8').replace(
      /^ *\/\/ (@public|\(undocumented\)).*\n/gm,
      '',
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
