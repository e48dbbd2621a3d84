import { toTrifoldError } from '../../../common/errors.js';
import type { FeedPaths } from '../feeds/json-feeds.js';
import type { PhotoQuery, Provider } from '../feeds/provider.js';
import { findProvider, unknownProvider } from '../feeds/providers/registry.js';
import { readFeed } from '../feeds/read-feed.js';
import { elementById } from '../moving/element-motion.js';
import { toEntry, type PhotoInput } from './entry.js';
import { artworkPlaylist, IterablePlaylist, ListPlaylist, type Playlist } from './playlist.js';
import { toBound } from './query-parsers.js';
import { hasChoices } from './responsive-img.js';
import { StreamPlaylist } from './stream-playlist.js';

export type KaleidoSource = PhotoInput | Iterable<PhotoInput> | AsyncIterable<PhotoInput>;

type Texts = Record<
  'src' | 'for' | 'feed' | 'provider' | 'tag' | 'near' | 'since' | 'until' | 'server',
  string | undefined
>;

/** The element, as far as it says what to show. */
export interface SourceSettings extends HTMLElement, FeedPaths, Texts {
  source: KaleidoSource | undefined;
  radius: number | undefined;
  refresh: number;
  feedHeaders: HeadersInit | undefined;
  feedCredentials: RequestCredentials;
}

const STREAM_SETTING = /^(tag|near|radius|since|until|server|refresh|feed[A-Z].*|.*Path)$/;
const SOURCES = ['source', 'src', 'for', 'feed', 'provider'] as const;

/** The first source that the element has, in the documented order. */
export function sourceKind(element: SourceSettings): (typeof SOURCES)[number] | 'children' | 'generated' {
  const isSet = (value: unknown): unknown => (typeof value === 'string' ? value.trim() : value);
  return SOURCES.find((name) => isSet(element[name])) ?? (childImages(element).length ? 'children' : 'generated');
}

/** Whether a change to this setting changes what the element shows. */
export function affectsSource(element: SourceSettings, name: string): boolean {
  const kind = sourceKind(element);
  if (name === 'seed') return kind === 'generated';
  if (STREAM_SETTING.test(name)) return kind === 'feed' || kind === 'provider';
  // A source matters unless an earlier one is in use.
  const order: readonly string[] = [...SOURCES, 'children', 'generated'];
  return order.includes(name) && order.indexOf(name) <= order.indexOf(kind);
}

export function childImages(element: Element): HTMLImageElement[] {
  return [...element.querySelectorAll('img')].filter((img) => img.getAttribute('src') || hasChoices(img));
}

function listOf(inputs: PhotoInput[], report: (error: unknown) => void): Playlist {
  let failure: Playlist['failure'];
  const entries = inputs.flatMap((input) => {
    try {
      return [toEntry(input)];
    } catch (error) {
      report((failure = toTrifoldError(error)));
      return [];
    }
  });
  return Object.assign(new ListPlaylist(entries), { failure });
}

function queryOf({ tag, near, radius, since, until, server }: SourceSettings): PhotoQuery {
  const [latitude, longitude] = near?.split(',').map(Number) ?? [];
  return {
    tag: tag?.trim() || undefined,
    near: near ? { latitude, longitude } : undefined,
    radius,
    since: toBound(since),
    until: toBound(until),
    server: server?.trim() || undefined,
  };
}

function providerOf(element: SourceSettings): Provider {
  if (sourceKind(element) === 'feed') {
    return async ({ cursor, get }) => {
      const { text, url, headers } = await get(cursor ?? element.feed!);
      return readFeed(text, url, element, headers);
    };
  }
  return async (request) => {
    // The page's own scripts may not have run yet.
    if (!findProvider(element.provider!)) await documentParsed();
    const provider = findProvider(element.provider!);
    if (!provider) throw unknownProvider(element.provider!);
    return provider(request);
  };
}

function documentParsed(): Promise<unknown> | undefined {
  if (document.readyState === 'complete') return undefined;
  return new Promise((resolve) => {
    document.addEventListener('DOMContentLoaded', resolve, { once: true });
    addEventListener('load', resolve, { once: true });
  });
}

export function choosePlaylist(element: SourceSettings, seed: number, report: (error: unknown) => void): Playlist {
  const { source, refresh, feedHeaders, feedCredentials: credentials } = element;
  switch (sourceKind(element)) {
    case 'source': {
      const isMany = typeof source === 'object' && (Symbol.asyncIterator in source || Symbol.iterator in source);
      if (Array.isArray(source) || source instanceof FileList) return listOf([...(source as PhotoInput[])], report);
      return isMany ? new IterablePlaylist(source, report) : listOf([source!], report);
    }
    case 'src':
      return listOf([element.src!], report);
    case 'for': {
      const find = (): Element | null => (element.getRootNode() as Document).getElementById?.(element.for!.trim());
      const target = find();
      if (target instanceof HTMLImageElement) return listOf([target], report);
      return new ListPlaylist([
        {
          photo: {},
          isLive: true,
          origin: elementById(element, async () => find() ?? (await documentParsed(), find())),
        },
      ]);
    }
    case 'children':
      return listOf(childImages(element), report);
    case 'generated':
      return artworkPlaylist(seed);
    default: {
      const headers = [...new Headers(feedHeaders)];
      return new StreamPlaylist(
        { provider: providerOf(element), query: queryOf(element), refresh, headers, credentials },
        report,
      );
    }
  }
}

/** The URL of the picture that the element starts with, where that is known without asking for anything. */
export function firstUrlOf(element: SourceSettings): string | undefined {
  const { source, src } = element;
  const firsts = { source: [source].flat()[0], src, children: childImages(element)[0] };
  const first = firsts[sourceKind(element) as keyof typeof firsts] as PhotoInput | undefined;
  try {
    return first && toEntry(first).photo.url;
  } catch {
    // A bad source is reported when the element starts.
    return undefined;
  }
}
