import { setClipping } from './attachments.js';
import { Group } from './group.js';
import { applyOptions, type NodeInit, type StageNode } from './node.js';

/** A group that shows its children only inside its box. It is sized and anchored as a `Rectangle` is. */
export class Clip<Member extends StageNode = StageNode> extends Group<Member> {
  constructor(options?: NodeInit<Clip>) {
    super();
    setClipping(this, true);
    applyOptions(this, options);
  }
}
