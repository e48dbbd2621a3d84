import type { StageTag } from './stage-tag.js';

/** Keeps a node's text equal to its tag's `text` attribute, or else to the words inside the tag. */
export function mirrorText(tag: StageTag & { text?: string | undefined; node: { text?: string } }): void {
  let shown = '';
  const update = (): void => {
    const inside = [...tag.childNodes].map((child) =>
      child instanceof Text ? child.data.replace(/\s+/g, ' ') : child.nodeName === 'BR' ? '\n' : '',
    );
    const text =
      tag.text ??
      inside
        .join('')
        .replace(/ *\n */g, '\n')
        .trim();
    // Text that a script gave the node stays until the tag's own changes.
    if (text !== shown) tag.$reportErrorsOf(() => (tag.node.text = shown = text));
  };
  new MutationObserver(update).observe(tag, { childList: true, characterData: true, subtree: true });
  tag.addController({ hostConnected: update, hostUpdated: update });
}
