import { writeFileSync } from 'node:fs';

/** A `node --test` reporter: one line a test, and a tally for scripts/test.mjs. */
export default async function* report(events) {
  const tally = { passed: 0, failed: 0 };
  for await (const { type, data } of events) {
    if (type === 'test:stdout' || type === 'test:stderr') yield data.message;
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const error = data.details.error;
    if (data.details.type === 'suite' && (!error || error.failureType === 'subtestsFailed')) continue;
    if (data.skip) continue;
    tally[error ? 'failed' : 'passed']++;
    yield error ? `FAIL ${data.name}\n${error.cause?.stack ?? error.stack}\n` : `ok ${data.name}\n`;
  }
  if (process.env.TALLY_FILE) writeFileSync(process.env.TALLY_FILE, JSON.stringify(tally));
}
