// Names from other engines, which would otherwise do nothing in silence. A page may use them for its own data, so they only warn.
import { warnOnce } from '../../../common/warn.js';

const PROPERTIES = new Map(
  Object.entries({
    alpha: '`opacity`',
    angle: '`rotation`, in degrees',
    anchor: '`anchorX` and `anchorY`',
    anchorPoint: '`anchorX` and `anchorY`',
    zIndex: '`z`',
    zOrder: '`z`',
    blendMode: '`blend`',
  }),
);

const EVENTS = new Map(
  Object.entries({
    touchbegan: 'pointerdown mousedown touchstart',
    touchmoved: 'touchmove',
    touchended: 'pointerup mouseup touchend',
    touchcancelled: 'pointercancel touchcancel',
    pointerenter: 'pointerover mouseover mouseenter',
    pointerleave: 'pointerout mouseout mouseleave',
    pointermove: 'mousemove',
    doubletap: 'dblclick',
  }).flatMap(([ours, theirs]) => theirs.split(' ').map((name) => [name, ours] as const)),
);

export function checkPropertyName(node: object, name: string): void {
  const ours = PROPERTIES.get(name);
  if (ours && !(name in node)) warnOnce(`\`${name}\` does nothing to a node. Use ${ours}.`);
}

export function checkEventName(type: string): void {
  if (EVENTS.has(type)) warnOnce(`A node has no "${type}" event. Use "${EVENTS.get(type)}".`);
}
