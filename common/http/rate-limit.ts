/** Numbers past this are instants in Unix seconds, not waits. */
const UNIX_TIME_FLOOR = 1e9;

/** Seconds that a reply asks its client to hold off, or 0. */
export function requestedPause(status: number, headers: Headers): number {
  const limit = (name: string): string | null => headers.get(`x-ratelimit-${name}`) ?? headers.get(`ratelimit-${name}`);
  const exhausted = status === 429 || limit('remaining') === '0';
  const until = (status >= 400 && headers.get('retry-after')) || (exhausted && limit('reset'));
  if (!until) return 0;
  // The server's own clock, where scripts may read it: a kiosk's can be hours off.
  const now = (Date.parse(headers.get('date') ?? '') || Date.now()) / 1000;
  const number = Number(until);
  const seconds = Number.isNaN(number) ? Date.parse(until) / 1000 - now : number - (number > UNIX_TIME_FLOOR ? now : 0);
  return Math.max(0, seconds) || 0;
}
