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

/** Replaces `currentColor` and custom properties by what they are inside `surface` now. */
export function resolveColor(surface: HTMLElement, color: string): string {
  if (!DEPENDS_ON_PAGE.test(color)) return color;
  surface.style.color = color;
  const resolved = getComputedStyle(surface).color;
  surface.style.color = '';
  return resolved || 'black';
}

export const backgroundOf = (surface: HTMLElement, color: string | undefined): Rgba =>
  (color && parseColor(resolveColor(surface, color))) || TRANSPARENT;
