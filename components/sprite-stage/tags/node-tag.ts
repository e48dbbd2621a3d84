import { parseColor } from '../../../common/color.js';
import { degrees, flag, keyword, number, pixels, text, type Parser } from '../../../common/parsing/values.js';
import { BLEND_MODES, type BlendMode } from '../../../gpu/sprites/commands.js';
import type { Listen } from '../../base/dom.js';
import { ListenerTally } from '../../base/listener-tally.js';
import { setting } from '../../base/setting.js';
import { Action } from '../../motion/actions/action.js';
import * as actions from '../../motion/actions/index.js';
import { parseAction, type Vocabulary } from '../../motion/actions/parse-action.js';
import type { Run } from '../../motion/actions/run.js';
import type { StageTagEvents } from '../events.js';
import { extrasOf, HIT_AREAS, type HitArea } from '../graph/graph-node.js';
import type { StageEventType } from '../input/node-event.js';
import type { StageNode } from '../nodes/node.js';
import { SpriteStage } from '../sprite-stage.js';
import { atlasesOf, type StageAtlases } from './atlas-tag.js';
import { StageTag } from './stage-tag.js';

export const plainColor: Parser<string> = {
  expected: 'a CSS colour',
  parse: (value) => parseColor(String(value).trim()) && String(value).trim(),
};

const actionValue: Parser<string | Action> = {
  expected: 'an action',
  parse: (value) => (value instanceof Action ? value : String(value)),
};

/** Stands in for a DOM listener, so that the node takes the input that the listener is for. */
const LISTENED = (): void => {};
/** Settings that a node has no value for until it is given one. */
const UNSET_AS_UNDEFINED = /^(width|height)$/;

/** A tag that mirrors a node. */
export abstract class NodeTag<Node extends StageNode> extends StageTag {
  @setting(pixels()) x!: number | undefined;
  @setting(pixels()) y!: number | undefined;
  /** Orders it among its siblings, before the DOM's order does. */
  @setting(number()) z!: number | undefined;
  @setting(degrees) rotation!: number | undefined;
  @setting(number()) scale!: number | undefined;
  @setting(number()) scaleX!: number | undefined;
  @setting(number()) scaleY!: number | undefined;
  @setting(degrees) skewX!: number | undefined;
  @setting(degrees) skewY!: number | undefined;
  @setting(number()) anchorX!: number | undefined;
  @setting(number()) anchorY!: number | undefined;
  @setting(pixels(0)) width!: number | undefined;
  @setting(pixels(0)) height!: number | undefined;
  @setting(number(0, 1)) opacity!: number | undefined;
  @setting(plainColor) tint!: string | undefined;
  @setting(keyword(BLEND_MODES)) blend!: BlendMode | undefined;
  @setting(flag) flipX!: boolean;
  @setting(flag) flipY!: boolean;
  @setting(flag) fixed!: boolean;
  /** The opposite of the node's `visible`. */
  @setting(flag) override hidden!: boolean;
  @setting(flag) override draggable!: boolean;
  @setting(text) name!: string | undefined;
  @setting(text) cursor!: string | undefined;
  @setting(number()) priority!: number | undefined;
  @setting(keyword(HIT_AREAS)) hitArea!: HitArea | undefined;
  /** The id of the `<stage-atlas>` that its frames come from. Absent: the first that has them. */
  @setting(text) atlas!: string | undefined;
  /** An action, written as in JavaScript. A change stops the old one. */
  @setting(actionValue) action!: string | Action | undefined;

  override addEventListener = ((type: StageEventType, listener: EventListener, options?: AddEventListenerOptions) => {
    this.#listeners.add(type, listener, options);
    super.addEventListener(type, listener, options);
  }) as Listen<StageTagEvents>;

  override removeEventListener = ((type: StageEventType, listener: EventListener, options?: EventListenerOptions) => {
    super.removeEventListener(type, listener, options);
    this.#listeners.remove(type, listener, options);
  }) as Listen<StageTagEvents>;

  /** The node, which has the live values. */
  readonly node: Node;
  /** What each of the node's properties was before a setting changed it. */
  readonly #defaults = new Map<string, unknown>();
  readonly #listeners = new ListenerTally(this, (type, isHeard) =>
    this.node[isHeard ? 'addEventListener' : 'removeEventListener'](type as StageEventType, LISTENED),
  );
  #atlases: StageAtlases | undefined;
  #running: { action?: string | Action | undefined; run?: Run } = {};
  #refreshIsQueued = false;

  constructor() {
    super();
    this.node = this.$createNode();
    extrasOf(this.node).element = this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#atlases = this.$stage && atlasesOf(this.$stage);
    this.#atlases?.users.add(this.#refresh);
    this.$place();
    this.$queueRefresh();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#atlases?.users.delete(this.#refresh);
    this.#atlases = undefined;
    this.$place();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    // As in HTML, this one flag can be spelt "false".
    super.attributeChangedCallback(name, old, name === 'draggable' && value?.toLowerCase() === 'false' ? null : value);
  }

  /** @internal */
  $settingChanged(name: string): void {
    const node = this.node as Record<string, unknown>;
    const value = this[name as keyof this];
    if (name === 'action' || name === 'atlas') this.$queueRefresh();
    else if (name === 'hidden') node.visible = !value;
    else if (name === 'draggable') node.draggable = value;
    else {
      if (!this.#defaults.has(name)) this.#defaults.set(name, UNSET_AS_UNDEFINED.test(name) ? undefined : node[name]);
      this.$reportErrorsOf(() => (node[name] = value ?? this.#defaults.get(name)));
    }
  }

  /** @internal */
  protected abstract $createNode(): Node;

  /** @internal Gives the node its images. `atlases` is absent while atlases are loading. */
  protected $showImages?(atlases: StageAtlases | undefined): void;

  /** @internal Waits a microtask, for the other attributes and for atlas tags that come later in the same markup. */
  protected $queueRefresh(): void {
    if (this.#refreshIsQueued || !this.#atlases) return;
    this.#refreshIsQueued = true;
    this.$stage?.$expectContent();
    queueMicrotask(this.#refresh);
  }

  /** @internal Puts the node where the tag is. */
  protected $place(): void {
    const { node } = this;
    let owner = this.parentElement;
    while (owner && !/^(sprite-stage$|stage-(?!atlas))/.test(owner.localName)) owner = owner.parentElement;
    const parent = owner instanceof SpriteStage ? owner.root : (owner as NodeTag<StageNode> | null)?.node;
    // The tags are defined one after another, so an outer one can be a moment behind.
    if (owner && !parent && !customElements.get(owner.localName))
      void customElements.whenDefined(owner.localName).then(() => queueMicrotask(() => this.$place()));
    if (node.destroyed || (!this.isConnected && parent === node.parent)) return;
    node.remove();
    // A tag that leaves another while both are out of the document gets no callback.
    for (const child of node.children.filter(({ $extras }) => $extras?.element && !this.contains($extras.element)))
      child.remove();
    if (!parent) return;
    let index = parent.children.length;
    for (let i = index - 1; i >= 0; i--) {
      const sibling = parent.children[i].$extras?.element;
      if (sibling && this.compareDocumentPosition(sibling) & Node.DOCUMENT_POSITION_PRECEDING) break;
      if (sibling) index = i;
    }
    parent.add(node, index);
  }

  readonly #refresh = (): void => {
    this.#refreshIsQueued = false;
    const atlases = this.#atlases;
    if (!atlases || this.node.destroyed) return;
    // A later <stage-atlas> may not have been parsed yet.
    if (!atlases.tags.size && document.readyState === 'loading') {
      document.addEventListener('DOMContentLoaded', this.#refresh, { once: true });
      return this.$showImages?.(undefined);
    }
    this.$reportErrorsOf(() => this.$showImages?.(atlases.isLoading ? undefined : atlases));
    if (!atlases.isLoading) this.$reportErrorsOf(() => this.#runAction(atlases));
  };

  #runAction(atlases: StageAtlases): void {
    const { action } = this;
    if (action === this.#running.action) return;
    this.#running.run?.stop();
    this.#running = { action };
    if (typeof action === 'string' ? action.trim() : action) {
      this.#running.run = this.node.run(
        typeof action === 'string' ? parseAction(action, this.#vocabulary(atlases)) : action!,
      );
    }
  }

  /** Text cannot hold a function, a frame or a node, so it names them. */
  #vocabulary(atlases: StageAtlases): Vocabulary {
    const resolve = (frames: unknown): unknown => {
      if (typeof frames === 'string') return atlases.animation(frames, this.atlas);
      return Array.isArray(frames) ? frames.map((name) => atlases.frame(String(name), this.atlas)) : frames;
    };
    return {
      ...actions,
      animate: (...args: unknown[]) => actions.animate(...(args.map(resolve) as [number, []])),
      call: (type: string) => actions.call(() => this.dispatchEvent(new Event(type, { bubbles: true }))),
    };
  }
}
