// Finds out whether a page is dark behind a pad, where black ink would not show.
import { BLACK, overOpaque, parseColor, TRANSPARENT, WHITE, type Rgba } from '../../common/color.js';
import { computeColor } from '../base/css-color.js';

/** Below this, black has a contrast of less than 2.3 to 1. */
const DARK_LUMINANCE = 0.065;
const PICTURES = 'img, canvas, video, svg, iframe, object, embed, kaleido-scope, sprite-stage, touch-canvas';

export function isDark([red, green, blue]: Rgba): boolean {
  const linear = (channel: number): number => (channel / 255) ** 2.2;
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) < DARK_LUMINANCE;
}

function withAncestors(element: Element): Element[] {
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return [element, ...(parent ? withAncestors(parent) : [])];
}

/** The element and what lies under its middle, nearest first. Off screen, only its ancestors can be known. */
function stackFrom(element: Element): Element[] {
  const { x, y, width, height } = element.getBoundingClientRect();
  const stack = (element.getRootNode() as Document).elementsFromPoint?.(x + width / 2, y + height / 2) ?? [];
  const under = stack.includes(element) ? stack.slice(stack.indexOf(element)) : [];
  return [...new Set([...under.filter((one) => one !== document.documentElement), ...withAncestors(element)])];
}

/** The opaque colour that shows through an element. `surface` is inside it. */
export function groundOf(element: Element, surface: HTMLElement): Rgba {
  const tints: Rgba[] = [];
  const over = (bottom: Rgba): Rgba => tints.reduceRight((below, tint) => overOpaque(tint, below), bottom);
  for (const layer of stackFrom(element)) {
    // A picture under a pad is most often a document to sign.
    if (layer !== element && layer.matches(PICTURES)) return over(WHITE);
    const { backgroundColor, backgroundImage, color } = getComputedStyle(layer);
    // A background image cannot be read, but the text on it was chosen to show.
    if (/\(/.test(backgroundImage)) return over(isPale(parseColor(color) ?? BLACK) ? BLACK : WHITE);
    tints.push(parseColor(backgroundColor) ?? TRANSPARENT);
  }
  return over(element.isConnected ? parseColor(computeColor(surface, 'Canvas'))! : WHITE);
}

/** Whether a colour would be lost on white. */
export const isPale = ([red, green, blue]: Rgba): boolean => Math.min(red, green, blue) >= 192;
