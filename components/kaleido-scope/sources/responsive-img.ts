// An <img> with `srcset`, or in a <picture>, has several files, of which the browser chooses one.
import { withTimeout } from '../../../common/waiting.js';
import { make } from '../../base/dom.js';

const CHOICE_TIMEOUT_S = 20;

function sourcesOf({ parentElement }: HTMLImageElement): HTMLSourceElement[] {
  return parentElement?.localName === 'picture' ? [...parentElement.querySelectorAll('source')] : [];
}

export const hasChoices = (img: HTMLImageElement): boolean => !!img.srcset || sourcesOf(img).length > 0;

/** Names the image before anything has been chosen. */
export const firstUrlOfImg = (img: HTMLImageElement): string =>
  img.src || (img.srcset || sourcesOf(img)[0]?.srcset || '').trim().split(/,?\s/)[0];

/**
 * The choice is known only once the image loads, and a lazy one that is not displayed never does. So a copy is loaded,
 * which also puts the file in the cache.
 */
export async function chosenUrl(img: HTMLImageElement): Promise<string | undefined> {
  const copy = make('img');
  make('picture', {}, ...sourcesOf(img).map((source) => source.cloneNode()), copy);
  const settled = new Promise((resolve) => (copy.onload = copy.onerror = resolve));
  for (const name of ['crossorigin', 'referrerpolicy', 'sizes', 'srcset', 'src']) {
    if (img.hasAttribute(name)) copy.setAttribute(name, img.getAttribute(name)!);
  }
  await withTimeout(settled, CHOICE_TIMEOUT_S, () => new Error('It timed out.')).catch(() => {});
  return copy.currentSrc || undefined;
}
