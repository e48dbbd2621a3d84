import { toEntry, type PhotoInput } from './entry.js';
import { artworkPlaylist, IterablePlaylist, ListPlaylist, type Playlist } from './playlist.js';

export type KaleidoSource = PhotoInput | Iterable<PhotoInput> | AsyncIterable<PhotoInput>;

/** The element, as far as it says what to show. */
export interface SourceSettings extends HTMLElement {
  source?: KaleidoSource | undefined;
  src?: string | undefined;
}

/** The settings that choose the playlist. */
export const SOURCE_SETTINGS = ['source', 'src'];

function listOf(inputs: PhotoInput[], report: (error: unknown) => void): Playlist {
  return new ListPlaylist(
    inputs.flatMap((input) => {
      try {
        return [toEntry(input)];
      } catch (error) {
        report(error);
        return [];
      }
    }),
  );
}

export function childImages(element: Element): HTMLImageElement[] {
  return [...element.querySelectorAll('img')].filter((img) => img.getAttribute('src') || img.srcset);
}

/** Whether the element shows its children, or would if it had any. */
export const showsChildren = ({ source, src }: SourceSettings): boolean => !source && !src?.trim();

/** The first source that the element has, in the documented order. */
export function choosePlaylist(element: SourceSettings, seed: number, report: (error: unknown) => void): Playlist {
  const { source, src } = element;
  if (Array.isArray(source)) return listOf(source as PhotoInput[], report);
  if (source && typeof source === 'object' && (Symbol.asyncIterator in source || Symbol.iterator in source)) {
    return new IterablePlaylist(source, report);
  }
  if (source) return listOf([source], report);
  if (src?.trim()) return listOf([src], report);
  const images = childImages(element);
  return images.length ? listOf(images, report) : artworkPlaylist(seed);
}
