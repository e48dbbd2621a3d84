// How a suite tells scripts/test.mjs what happened: `{ passed, failures: [{ title, cause }] }`, in a file.
import { writeFileSync } from 'node:fs';

export function saveTally(tally) {
  if (process.env.TALLY_FILE) writeFileSync(process.env.TALLY_FILE, JSON.stringify(tally));
}
