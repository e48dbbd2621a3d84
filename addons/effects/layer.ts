import { applyOptions, beforeFrame, capture, invalidate, setEffect, type StageNode } from 'trifold-elements/extend';
import { Group, type Bounds, type NodeOptions, type Texture } from 'trifold-elements/sprite-stage/no-tags';
import { badValue } from '../shared/checks.js';
import { EffectChain } from './chain.js';
import { LayerEffect } from './layer-effect.js';

const MAX_EFFECTS = 64;

export type LayerOptions = Omit<NodeOptions<Layer>, 'effects' | 'tint'> & {
  effects?: LayerEffect | readonly LayerEffect[];
};

/** A group that is drawn off screen first, so that it fades as one and can have effects and a mask. */
export class Layer<Member extends StageNode = StageNode> extends Group<Member> {
  private readonly $chain = new EffectChain(() => invalidate(this));
  private $mask: StageNode | undefined = undefined;
  private $adoptedMask = false;
  private $cache = false;

  constructor(options?: LayerOptions) {
    super();
    beforeFrame(this, (needs) => this.$chain.ask(needs));
    this.$attach();
    applyOptions(this, options);
  }

  /** They apply in order. The list is frozen: set another to change it. @default [] */
  get effects(): readonly LayerEffect[] {
    return this.$chain.effects;
  }

  set effects(value: LayerEffect | readonly LayerEffect[] | undefined) {
    const effects: unknown[] = [value ?? []].flat();
    const stranger = effects.findIndex((effect) => !(effect instanceof LayerEffect));
    if (stranger >= 0) throw badValue('An effect', effects[stranger], 'what blur(), shader() or the like gives');
    if (effects.length > MAX_EFFECTS) throw badValue('The number of effects', effects.length, `at most ${MAX_EFFECTS}`);
    this.$attach();
    this.$chain.setEffects(effects as LayerEffect[]);
  }

  /** A node whose alpha says where the layer shows, after its effects. One that has no parent becomes its child. */
  get mask(): StageNode | undefined {
    return this.$mask?.destroyed ? undefined : this.$mask;
  }

  set mask(value: StageNode | undefined | null) {
    const [before, mask] = [this.$mask, value ?? undefined];
    if (mask === before) return;
    setEffect(this, this.$chain, { mask, keep: this.$cache });
    if (this.$adoptedMask && before) this.remove(before);
    this.$mask = mask;
    this.$adoptedMask = !!mask && !mask.parent;
    if (this.$adoptedMask) this.add(mask!);
  }

  /** It shows where its mask does not. @default false */
  get invertMask(): boolean {
    return this.$chain.invertsMask;
  }

  set invertMask(value: boolean) {
    this.$chain.invertsMask = Boolean(value);
    invalidate(this);
  }

  /** It is drawn again only when something in it changes, or when it turns or grows on screen. @default false */
  get cache(): boolean {
    return this.$cache;
  }

  set cache(value: boolean) {
    this.$cache = this.$chain.keepsResult = Boolean(value);
    this.$attach();
  }

  /** A live texture of an area of its own space, at `scale` pixels to a unit. It has the children, without effects or mask. */
  createTexture(area: Bounds, scale = 1): Texture {
    return capture(this, area, scale);
  }

  private $attach(): void {
    setEffect(this, this.$chain, { mask: this.mask, keep: this.$cache });
  }
}
