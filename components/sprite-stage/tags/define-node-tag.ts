import { badValue, quote, TrifoldError } from '../../../common/errors.js';
import { parseCalls, type Functions } from '../../../common/parsing/calls.js';
import { flag, pixels, type Parser } from '../../../common/parsing/values.js';
import { define } from '../../base/define.js';
import { setting } from '../../base/setting.js';
import { StageNode } from '../nodes/node.js';
import type { StageAtlases } from './atlas-tag.js';
import { mirrorText } from './mirror-text.js';
import { NodeTag } from './node-tag.js';

/**
 * How an attribute becomes a node's property. `content` is text that may be written inside the tag instead. `node` is the
 * id of another tag. `frames` is the name of an atlas's animation, or the start of its frames' names. An object of functions reads a list of calls of them.
 */
export type AttributeKind = 'text' | 'number' | 'flag' | 'content' | 'node' | 'frames' | Functions;

/** The node checks it, and a property may be given more than text. */
const asItIs: Parser<unknown> = { expected: '', parse: (value) => value };

const parserFor = (kind: AttributeKind): Parser<unknown> =>
  kind === 'flag' ? flag : kind === 'number' ? pixels() : asItIs;

/** Defines a tag for a kind of node, unless the name is taken. It has the attributes of every node, and one for each of these properties. */
export function defineNodeTag(
  name: `stage-${string}`,
  Node: new () => StageNode,
  properties: Record<string, AttributeKind> = {},
): void {
  if (!name.startsWith('stage-'))
    throw badValue("A node's tag", name, { expected: 'a name that starts with "stage-"' });

  class Tag extends NodeTag<StageNode> {
    readonly #given = new Set<string>();

    constructor() {
      super();
      if (properties.text === 'content') mirrorText(this as never);
    }

    override $settingChanged(property: string): void {
      const kind = properties[property];
      if (kind === 'node' || kind === 'frames') this.$queueRefresh();
      else if (typeof kind === 'object')
        this.#mirror(property, (text) => parseCalls(text, { name: property, functions: kind, isList: true }));
      else super.$settingChanged(property);
    }

    protected $createNode(): StageNode {
      return new Node();
    }

    /** Other tags are looked for when images are, since by then the rest of the markup is there. */
    protected override $showImages(atlases: StageAtlases | undefined): void {
      if (!atlases) return;
      for (const [property, kind] of Object.entries(properties)) {
        if (kind === 'node' && this.#isGiven(property)) this.#mirror(property, (id) => this.#nodeWithId(id, property));
        if (kind === 'frames' && this.#isGiven(property))
          this.#mirror(property, (frames) => atlases.animation(frames, this.atlas));
      }
    }

    /** What a script has given the node stays, unless the tag has had a value of its own. */
    #isGiven(property: string): boolean {
      if (Reflect.get(this, property) !== undefined) this.#given.add(property);
      return this.#given.has(property);
    }

    #mirror(property: string, read: (text: string) => unknown): void {
      const value: unknown = Reflect.get(this, property);
      this.$reportErrorsOf(() => Reflect.set(this.node, property, typeof value === 'string' ? read(value) : value));
    }

    #nodeWithId(id: string, property: string): StageNode | undefined {
      const tag = this.$stage?.querySelector<Tag>(`#${CSS.escape(id.replace(/^#/, ''))}`);
      if (tag?.node instanceof StageNode) return tag.node;
      if (!tag?.localName.startsWith('stage-') || customElements.get(tag.localName))
        throw new TrifoldError(
          'bad-value',
          `${property} names ${quote(id)}, but no node's tag on the stage has that id.`,
        );
      void customElements.whenDefined(tag.localName).then(() => this.$queueRefresh());
      return undefined;
    }
  }

  for (const [property, kind] of Object.entries(properties)) setting(parserFor(kind))(Tag.prototype, property);
  define(name, Tag);
}
