import { saveTally } from './tally.mjs';

/** A `node --test` reporter: one line a test, and a tally for scripts/test.mjs. */
export default async function* report(events) {
  const tally = { passed: 0, failures: [] };
  const suites = [];
  for await (const { type, data } of events) {
    if (type === 'test:stdout' || type === 'test:stderr') yield data.message;
    if (type === 'test:start') suites.splice(data.nesting, Infinity, data.name);
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const error = data.details.error;
    if (data.details.type === 'suite' && (!error || error.failureType === 'subtestsFailed')) continue;
    if (data.skip) continue;
    const title = [...suites.slice(0, data.nesting), data.name].join(' > ');
    if (error) tally.failures.push({ title, cause: error.cause?.message ?? error.message });
    else tally.passed++;
    yield error ? `FAIL ${title}\n${error.cause?.stack ?? error.stack}\n` : `ok ${title}\n`;
  }
  saveTally(tally);
}
