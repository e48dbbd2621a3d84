// Actions that turn, scale, skew, tint or fade a node.
import { clampChannel, requireColor } from '../../../common/color.js';
import { carry } from '../carrier.js';
import { leaf, requireNumbers, type Action } from './action.js';
import { channelAction, CHANNELS, reversibleOffsetAction, type Channels, type Curve } from './channels.js';

/** Names one of a node's numbers, or a pair, with an amount for each. */
type Amounts = Partial<Record<(typeof CHANNELS)[number], number>>;

function channelsOf(name: string, amounts: Amounts): Channels {
  requireNumbers(name, amounts);
  const keys = Object.keys(amounts) as (keyof Amounts)[];
  return { channel: CHANNELS.indexOf(keys[0]), axes: keys.length };
}

/** Takes numbers along a curve, whatever else changes them meanwhile. The default is a line to the amounts. */
function slide(name: string, duration: number, amounts: Amounts, opposite?: () => Action, curve?: Curve): Action {
  const ends = Object.values(amounts);
  curve ??= ({ start, axis, progress }) => carry(start * (1 - progress) + ends[axis] * progress);
  return channelAction(name, duration, { ...channelsOf(name, amounts), adds: false, curve }, opposite);
}

function add(name: string, duration: number, amounts: Amounts): Action {
  const totals = Object.values(amounts);
  const curve: Curve = ({ axis, progress }) => carry(progress * totals[axis]);
  return reversibleOffsetAction(name, duration, channelsOf(name, amounts), curve);
}

/** Turns it by so many degrees, clockwise. */
export const rotateBy = (duration: number, degrees: number): Action => add('rotateBy', duration, { rotation: degrees });

/** Turns it to an angle, the short way round. */
export const rotateTo = (duration: number, degrees: number): Action =>
  slide('rotateTo', duration, { rotation: degrees }, undefined, ({ start, progress }) => {
    const wholeTurnsAway = Math.ceil((degrees - start) / 360 - 0.5);
    const nearbyStart = start + 360 * wholeTurnsAway;
    return carry(nearbyStart * (1 - progress) + degrees * progress);
  });

/** Adds degrees to its skew. */
export const skewBy = (duration: number, skewX: number, skewY = 0): Action => add('skewBy', duration, { skewX, skewY });

/** Takes its skew to so many degrees. */
export const skewTo = (duration: number, skewX: number, skewY = 0): Action =>
  slide('skewTo', duration, { skewX, skewY });

/** Multiplies its scale. */
export function scaleBy(duration: number, scaleX: number, scaleY = scaleX): Action {
  const opposite = scaleX && scaleY ? () => scaleBy(duration, 1 / scaleX, 1 / scaleY) : undefined;
  return slide(
    opposite ? 'scaleBy' : 'scaleBy with 0',
    duration,
    { scaleX, scaleY },
    opposite,
    ({ start, axis, progress }) => carry(start * (1 - progress + (axis ? scaleY : scaleX) * progress)),
  );
}

/** Takes its scale to a value. */
export const scaleTo = (duration: number, scaleX: number, scaleY = scaleX): Action =>
  slide('scaleTo', duration, { scaleX, scaleY });

/** Takes its opacity to a value from 0 to 1. */
export const fadeTo = (duration: number, opacity: number): Action => slide('fadeTo', duration, { opacity });

/** Takes its opacity to 1. Its reverse is `fadeOut`. */
export const fadeIn = (duration: number): Action => slide('fadeIn', duration, { opacity: 1 }, () => fadeOut(duration));

/** Takes its opacity to 0. Its reverse is `fadeIn`. */
export const fadeOut = (duration: number): Action => slide('fadeOut', duration, { opacity: 0 }, () => fadeIn(duration));

/** Each of red, green, blue and alpha ends at its `amounts`, plus its first value where it `keeps` that. */
function tint(
  name: string,
  duration: number,
  amounts: readonly number[],
  keeps: boolean,
  opposite?: () => Action,
): Action {
  return leaf(
    name,
    duration,
    (target) => {
      let start = 0;
      return {
        begin: () => (start = target.$packedTint),
        show({ value: progress }) {
          let packed = 0;
          for (let i = 0; i < 4; i++) {
            const from = (start >> (8 * i)) & 255;
            const change = i < amounts.length ? amounts[i] - (keeps ? 0 : from) : 0;
            packed |= clampChannel(from + change * progress) << (8 * i);
          }
          target.$packedTint = packed;
        },
      };
    },
    opposite,
  );
}

/** Takes its tint to a CSS colour, a number such as 0xff8800, or red, green and blue from 0 to 255. */
export function tintTo(duration: number, color: string | number, green?: number, blue?: number): Action {
  let to: readonly number[];
  if (typeof color === 'string') to = requireColor(color).map((value, i) => (i < 3 ? value : 255 * value));
  else to = green === undefined ? [(color >> 16) & 255, (color >> 8) & 255, color & 255] : [color, green, blue!];
  requireNumbers('tintTo', { color: typeof color === 'string' ? 0 : color, green: to[1], blue: to[2] });
  return tint('tintTo', duration, to, false);
}

/** Adds to its tint's red, green and blue, which stay within 0 to 255. */
export function tintBy(duration: number, red: number, green: number, blue: number): Action {
  requireNumbers('tintBy', { red, green, blue });
  return tint('tintBy', duration, [red, green, blue], true, () => tintBy(duration, -red, -green, -blue));
}
