/** The CSS `zoom` of an element and its ancestors together. */
export function cssZoomOf(element: Element): number {
  if (element.currentCSSZoom !== undefined) return element.currentCSSZoom;
  let zoom = 1;
  for (
    let one: Element | undefined = element;
    one;
    one = one.assignedSlot ?? one.parentElement ?? (one.getRootNode() as ShadowRoot).host
  ) {
    zoom *= Number(getComputedStyle(one).zoom) || 1;
  }
  return zoom;
}
