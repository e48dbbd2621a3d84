/** Defines a tag unless it is taken, as it is when a script is loaded twice. Does nothing on a server. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof document !== 'undefined' && !customElements.get(tag)) customElements.define(tag, element);
}
