import { sortByKey } from '../../../common/sort.js';
import type { SpriteImage } from '../assets/frame.js';
import { extrasOf } from '../graph/graph-node.js';
import { stopFiniteRuns } from '../graph/node-runs.js';
import { editableChildren, isSame, placeAmong, visit } from '../graph/tree.js';
import { checkPropertyName } from './foreign-names.js';
import { applyOptions, StageNode, type NodeInit } from './node.js';
import { Sprite } from './sprite.js';

type Visitor<Member> = (member: Member, index: number) => void;

/** A node that draws nothing itself, with ways to treat its children as a set or a pool. */
export class Group<Member extends StageNode = StageNode> extends StageNode {
  /** Where the search for a dead member starts, so that a large pool is not read from its front each time. */
  private $nextToReuse = 0;

  constructor(options?: NodeInit<Group>) {
    super();
    extrasOf(this).children = [];
    applyOptions(this, options);
  }

  override get children(): readonly Member[] {
    return super.children as readonly Member[];
  }

  /** How many members it has. */
  get length(): number {
    return this.children.length;
  }

  /** How many of them are alive. */
  get aliveCount(): number {
    return this.children.reduce((count, { alive }) => count + Number(alive), 0);
  }

  /** How many of them have been killed. */
  get deadCount(): number {
    return this.length - this.aliveCount;
  }

  /** Adds a new sprite. */
  create(source?: SpriteImage, options?: NodeInit<Sprite>): Sprite {
    return this.add(new Sprite(source, options));
  }

  /**
   * Revives a dead member, or adds a new one if all are alive, and gives it the options. The actions of its last life
   * end, but for endless ones. `source` is the image of a sprite, or a class or a function that makes a member.
   */
  obtain<Made extends Member>(source: (() => Made) | (new () => Made), options?: NodeInit<Made>): Made;
  obtain(source?: SpriteImage | (() => Member) | (new () => Member), options?: NodeInit<Sprite>): Member;
  obtain(source?: SpriteImage | (() => Member) | (new () => Member), options?: object): Member {
    const { children } = this;
    let member: StageNode | undefined;
    for (let tried = 0; tried < children.length && !member; tried++) {
      this.$nextToReuse = (this.$nextToReuse + 1) % children.length;
      if (!children[this.$nextToReuse].alive) member = children[this.$nextToReuse];
    }
    if (member) visit(member, stopFiniteRuns);
    member?.revive();
    if (typeof source !== 'function') member ??= this.add(new Sprite());
    else if (source.prototype instanceof StageNode) member ??= this.add(new (source as new () => Member)());
    else member ??= this.add((source as () => Member)());
    if (source && typeof source !== 'function' && member instanceof Sprite) member.frame = source;
    return applyOptions(member, options) as Member;
  }

  /** Calls back for each member. The callback may add or remove members. */
  forEach(callback: Visitor<Member>): void {
    this.$eachMember(callback);
  }

  /** As `forEach`, for those that are alive. */
  forEachAlive(callback: Visitor<Member>): void {
    this.$eachMember(callback, true);
  }

  /** As `forEach`, for those that have been killed. */
  forEachDead(callback: Visitor<Member>): void {
    this.$eachMember(callback, false);
  }

  /** Reorders the members by a property or a comparison. Equal ones keep their order. */
  sort(by: keyof Member | ((a: Member, b: Member) => number), order: 'ascending' | 'descending' = 'ascending'): this {
    const sign = order === 'descending' ? -1 : 1;
    const compare =
      typeof by === 'function' ? by : (a: Member, b: Member): number => Number(a[by] > b[by]) - Number(a[by] < b[by]);
    const members = this.children;
    // Sorting by y each frame is common, and usually changes nothing.
    if (members.every((member, i) => !i || sign * compare(members[i - 1], member) <= 0)) return this;
    const children = editableChildren(this) as Member[];
    if (typeof by !== 'function' && members.every((member) => Number.isFinite(member[by]))) {
      const before = [...members];
      sortByKey(before, (keys) => before.forEach((member, i) => (keys[i] = sign * (member[by] as number))), children);
    } else children.sort((a, b) => sign * compare(a, b));
    this.$extras!.index?.giveUp();
    members[0].$graph.move(members[0], false);
    return this;
  }

  /** Sets a property on every member. */
  setAll<Key extends keyof Member>(property: Key, value: Member[Key]): this {
    if (this.length) checkPropertyName(this.children[0], String(property));
    for (const member of this.children) member[property] = value;
    return this;
  }

  /** A member's place among them, or -1. */
  indexOf(member: StageNode): number {
    return placeAmong(this.children, member);
  }

  /** Destroys every member. */
  clear(): this {
    while (this.length) this.children.at(-1)!.destroy();
    return this;
  }

  /** Goes over the members as they were at the start. The array is copied only if the callback changes it. */
  private $eachMember(callback: Visitor<Member>, alive?: boolean): void {
    const extras = extrasOf(this);
    const members = this.children;
    extras.visitors++;
    try {
      for (let i = 0; i < members.length; i++) {
        const member = members[i];
        if (isSame(member.$parent, this) && (alive === undefined || member.alive === alive)) callback(member, i);
      }
    } finally {
      if (this.children === members) extras.visitors--;
    }
  }
}
