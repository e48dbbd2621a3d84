// On an iPad, Scribble takes a pencil's quick strokes for handwriting, and the page never hears of them. It does so
// whatever CSS's `touch-action` says, unless the touch events are cancelled.

const cancel = (event: Event): void => {
  if (event.cancelable) event.preventDefault();
};

export function hasStylus({ changedTouches }: TouchEvent): boolean {
  return [...changedTouches].some((touch: Touch & { touchType?: string }) => touch.touchType === 'stylus');
}

function cancelIfStylus(event: Event): void {
  if (hasStylus(event as TouchEvent)) cancel(event);
}

/** A listener that could block scrolling is there only while it is wanted. */
function toggle(surface: HTMLElement, type: string, listener: EventListener, on: boolean): void {
  if (on) surface.addEventListener(type, listener, { passive: false });
  else surface.removeEventListener(type, listener);
}

/** For a surface that is drawn on. */
export function keepAllTouches(surface: HTMLElement, on: boolean): void {
  for (const type of ['touchstart', 'touchmove']) toggle(surface, type, cancel, on);
}

/** For a surface that is dragged, and must still get the browser's clicks, which a cancelled `touchstart` would end. */
export function keepStylusDrags(surface: HTMLElement, on: boolean): void {
  toggle(surface, 'touchmove', cancelIfStylus, on);
}
