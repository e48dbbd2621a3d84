import { parseColor, TRANSPARENT, type Rgba } from '../../common/color.js';
import type { Parser } from '../../common/parsing/values.js';

const DEPENDS_ON_PAGE = /var\(|currentcolor|light-dark\(/i;

export const cssColor: Parser<string> = {
  expected: 'a CSS colour',
  parse(value) {
    const color = String(value).trim();
    return (DEPENDS_ON_PAGE.test(color) ? CSS.supports('color', color) : parseColor(color)) ? color : undefined;
  },
};

/** What a colour computes to inside `surface`. Forced colours would replace any, so they apply only if asked for. */
export function computeColor(surface: HTMLElement, color: string, forced = false): string {
  const { style } = surface;
  style.color = color;
  if (!forced) style.setProperty('forced-color-adjust', 'none');
  const computed = getComputedStyle(surface).color;
  style.color = '';
  style.removeProperty('forced-color-adjust');
  return computed || 'black';
}

/** Replaces `currentColor` and custom properties by what they are inside `surface` now. */
export const resolveColor = (surface: HTMLElement, color: string): string =>
  DEPENDS_ON_PAGE.test(color) ? computeColor(surface, color) : color;

export const backgroundOf = (surface: HTMLElement, color: string | undefined): Rgba =>
  (color && parseColor(resolveColor(surface, color))) || TRANSPARENT;
