import { distance, Gestures, SLOP_PX, type GestureDetail, type GestureType } from '../../input/gestures.js';
import type { TouchPhase, TouchPoint } from '../../input/touch-tracker.js';
import { TouchesEvent } from '../../input/touches-event.js';
import type { Timeline } from '../../motion/timeline.js';
import { takesTouches } from '../graph/listeners.js';
import { ancestryOf } from '../graph/tree.js';
import type { StageNode } from '../nodes/node.js';
import { StageEvent } from '../nodes/node.js';
import type { SceneGraph } from '../scene-graph.js';
import { dispatch, scrollersRound } from './dispatch.js';
import { Drag } from './drag.js';
import { forEachHit, topmostAt } from './hit-test.js';
import type { PointerPlace } from './node-event.js';
import { ScrollTouch } from './scroller.js';

/** A node's hold on a touch. `target` was hit, and `owner` is it or its nearest ancestor that takes touches. */
interface Claim {
  target: StageNode;
  owner: StageNode;
  drag?: Drag;
}

interface Route {
  first: TouchPoint;
  button: number;
  claims: Claim[];
  swallowed: boolean;
  scroll?: ScrollTouch;
}

export interface RouterHost {
  readonly graph: SceneGraph;
  isBlocked(): boolean;
  readonly clock: Timeline;
  /** A touch as the stage's users see it, in its units. */
  toStage(touch: TouchPoint): TouchPoint;
  placeOf(touch: TouchPoint, button: number): PointerPlace;
}

/** Decides which nodes get each touch, and sends them its phases, clicks, drags and gestures. */
export class TouchRouter {
  /** Whether the latest touch was a node's, so that the browser's own click on the stage should not follow. */
  ownsClick = false;
  readonly #routes = new Map<number, Route>();
  /** By owner. The graph stands for the stage. */
  readonly #gestures = new WeakMap<StageNode | SceneGraph, Gestures>();

  constructor(private readonly host: RouterHost) {}

  route(phase: TouchPhase, touches: TouchPoint[]): void {
    const { graph } = this.host;
    const byOwner = new Map<StageNode | SceneGraph, TouchPoint[]>();
    const unswallowed = touches.filter((touch) => {
      const route = phase === 'began' ? this.#begin(touch) : this.#continue(phase, touch);
      const owners = [...route.claims.map(({ owner }) => owner), ...(route.swallowed ? [] : [graph])];
      if (route.button === 0)
        for (const owner of new Set(owners)) byOwner.set(owner, [...(byOwner.get(owner) ?? []), touch]);
      if (!route.swallowed)
        graph.stage.dispatchEvent(
          new StageEvent(`touch${phase}`, route.claims[0]?.target, this.host.placeOf(touch, route.button)),
        );
      return !route.swallowed;
    });
    if (unswallowed.length)
      graph.stage.dispatchEvent(
        new TouchesEvent(
          phase,
          unswallowed.map((touch) => this.host.toStage(touch)),
        ),
      );
    for (const [owner, own] of byOwner) this.#gesturesOf(owner).update(phase, own);
  }

  followScene(): void {
    if (!this.#routes.size) return;
    for (const { claims } of this.#routes.values()) for (const { drag } of claims) drag?.followScene();
  }

  #begin(touch: TouchPoint): Route {
    const { graph } = this.host;
    const route: Route = {
      first: touch,
      button: Math.max(0, touch.native.button),
      claims: [],
      swallowed: this.host.isBlocked(),
    };
    const place = this.host.placeOf(touch, route.button);
    // One offer to each owner, for the topmost of its nodes that was hit.
    const offers = new Map<StageNode, Claim>();
    if (!route.swallowed) {
      forEachHit(graph, place.x, place.y, (target) => {
        const owner = ancestryOf(target).find(takesTouches);
        if (owner && !offers.has(owner)) offers.set(owner, { target, owner });
      });
    }
    this.#routes.set(touch.id, route);
    for (const claim of [...offers.values()].sort((a, b) => b.owner.priority - a.owner.priority)) {
      const { target, owner } = claim;
      const scrollers = route.button || route.scroll ? [] : scrollersRound(target);
      if (scrollers.length) route.scroll = new ScrollTouch(scrollers, place, touch.time);
      const decision = { claims: !owner.$isDisabled && !route.scroll?.taker, swallows: true };
      if (decision.claims) dispatch('touchbegan', target, place, true, decision);
      if (decision.claims) {
        route.claims.push(claim);
        owner.$press?.(touch.id, route.button === 0);
        const node = ancestryOf(target).find(({ draggable }) => draggable);
        if (node?.parent && route.button === 0) claim.drag = new Drag(node, place);
      }
      route.swallowed = decision.swallows;
      if (route.swallowed) break;
    }
    return route;
  }

  #continue(phase: TouchPhase, touch: TouchPoint): Route {
    const { graph } = this.host;
    const route = this.#routes.get(touch.id)!;
    const place = this.host.placeOf(touch, route.button);
    const isOver = (owner: StageNode): boolean =>
      !this.host.isBlocked() && !!topmostAt(graph, place.x, place.y, (node) => owner.contains(node));
    if (phase !== 'moved') this.#routes.delete(touch.id);
    this.ownsClick = route.swallowed;
    let isKept = false;
    for (const claim of route.claims) {
      const { owner, drag } = claim;
      const target = owner.contains(claim.target) ? claim.target : owner;
      const isPressable = !!owner.$press;
      const isInside = (isPressable || phase === 'ended') && isOver(owner);
      owner.$press?.(touch.id, phase === 'moved' && isInside && route.button === 0);
      // As in Cocos2d-x, a button that is let go outside is cancelled.
      const event = dispatch(
        isPressable && phase === 'ended' && !isInside ? 'touchcancelled' : `touch${phase}`,
        target,
        place,
      );
      isKept ||= event.defaultPrevented || !!drag;
      if (phase !== 'moved') drag?.end(place);
      else if (drag?.hasStarted || distance(route.first, touch) >= SLOP_PX / 3) drag?.moveTo(place);
      const clicks = phase === 'ended' && isInside && !drag?.hasStarted && !owner.$isDisabled;
      if (clicks && route.button !== 1) dispatch(route.button ? 'contextmenu' : 'click', target, place);
    }
    if (!isKept) this.#scroll(route, phase, touch, place);
    if (
      phase === 'ended' &&
      !route.claims.length &&
      !route.swallowed &&
      !route.button &&
      distance(route.first, touch) <= SLOP_PX
    ) {
      // A tag cannot know of a listener on an ancestor in the DOM, so it is clicked even if it claimed nothing.
      const tagged = !this.host.isBlocked() && topmostAt(graph, place.x, place.y, ({ $extras }) => !!$extras?.element);
      if (tagged) {
        dispatch('click', tagged, place);
        this.ownsClick = true;
      }
    }
    return route;
  }

  /** A touch that goes far enough inside a scroller is taken from the nodes that had it. */
  #scroll(route: Route, phase: TouchPhase, touch: TouchPoint, place: PointerPlace): void {
    const { scroll } = route;
    if (!scroll) return;
    if (!scroll.taker && phase === 'moved' && distance(route.first, touch) > SLOP_PX && scroll.offer(place)) {
      for (const { owner, target } of route.claims.splice(0)) {
        owner.$press?.(touch.id, false);
        this.#gesturesOf(owner).update('cancelled', [touch]);
        dispatch('touchcancelled', target, place);
      }
    }
    if (scroll.taker && phase === 'moved') scroll.move(place, touch.time);
    if (scroll.taker && phase === 'ended') scroll.release(touch.time, this.host.clock);
  }

  #gesturesOf(owner: StageNode | SceneGraph): Gestures {
    const { graph, clock } = this.host;
    const emit = (type: GestureType, touch: TouchPoint, gesture?: GestureDetail): void => {
      if (this.host.isBlocked()) return;
      const detail = { ...this.host.placeOf(touch, 0), ...gesture };
      if (owner === graph) graph.stage.dispatchEvent(new StageEvent(type, undefined, detail));
      else dispatch(type, owner as StageNode, detail);
    };
    if (!this.#gestures.has(owner)) this.#gestures.set(owner, new Gestures(clock, emit));
    return this.#gestures.get(owner)!;
  }
}
