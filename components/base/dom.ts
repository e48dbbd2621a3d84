/**
 * Makes an element. The shadow trees here are small and fixed, so they are built by hand: lit's templates would need
 * a Trusted Types policy of their own.
 */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'part'>> & { part?: string } = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Sets attributes, and removes those given as `null`. Firefox before 119 has no properties for `role` and ARIA. */
export function setAttributes<Target extends Element>(element: Target, values: Record<string, string | null>): Target {
  for (const [name, value] of Object.entries(values)) {
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
  return element;
}

/** `addEventListener` or `removeEventListener`, knowing an element's own events. */
export type Listen<Events, Options = boolean | AddEventListenerOptions> = (<Type extends keyof Events>(
  type: Type,
  listener: (event: Events[Type]) => unknown,
  options?: Options,
) => void) &
  HTMLElement['addEventListener'];
