import type { NodeTag, StageNode } from 'trifold-elements/extend';

/** The type of a tag from `defineNodeTag`. Each of its own properties takes what the node's does, or the attribute's text. */
export type TagOf<Node extends StageNode, Names extends keyof Node> = NodeTag<Node> & {
  [Name in Names]: Node[Name] | string | undefined;
};
