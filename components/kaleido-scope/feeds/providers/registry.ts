import { quote, TrifoldError } from '../../../../common/errors.js';
import type { Provider } from '../provider.js';
import { commons } from './commons.js';
import { mastodon } from './mastodon.js';
import { openverse } from './openverse.js';

const providers = new Map(Object.entries({ commons, mastodon, openverse }));

/** Makes `provider="name"` ask this function for photos. */
export function addProvider(name: string, provider: Provider): void {
  if (typeof provider !== 'function')
    throw new TrifoldError('bad-value', `The provider ${quote(name)} must be a function.`);
  providers.set(name.trim().toLowerCase(), provider);
}

export const findProvider = (name: string): Provider | undefined => providers.get(name.trim().toLowerCase());

export function unknownProvider(name: string): TrifoldError {
  const cure = `Use ${[...providers.keys()].join(', ')}, or call addProvider().`;
  return new TrifoldError('bad-value', `provider cannot be ${quote(name)}. ${cure}`);
}
