// Actions that turn, scale, skew, tint or fade a node.
import { clampChannel, requireColor } from '../../../common/color.js';
import { leaf, requireNumbers, type Action } from './action.js';
import { curveAction } from './channels.js';
import { CHANNELS, LINE, MULTIPLY, SHORT_TURN, SLIDE } from './curves.js';
import { tintForm } from './forms.js';

/** Names one of a node's numbers, or a pair, with an amount for each. */
type Amounts = Partial<Record<(typeof CHANNELS)[number], number>>;

/** Takes some of a node's numbers along a curve. Only a line is relative: it adds the amounts. */
function change(shape: number, name: string, duration: number, amounts: Amounts, opposite?: () => Action): Action {
  requireNumbers(name, amounts);
  const keys = Object.keys(amounts) as (keyof Amounts)[];
  const curve = { shape, numbers: Object.values(amounts), channel: CHANNELS.indexOf(keys[0]), axes: keys.length };
  return curveAction(name, duration, { ...curve, isRelative: shape === LINE }, opposite);
}

const slide = change.bind(undefined, SLIDE);
const add = change.bind(undefined, LINE);

/** Turns it by so many degrees, clockwise. */
export const rotateBy = (duration: number, degrees: number): Action => add('rotateBy', duration, { rotation: degrees });

/** Turns it to an angle, the short way round. */
export const rotateTo = (duration: number, degrees: number): Action =>
  change(SHORT_TURN, 'rotateTo', duration, { rotation: degrees });

/** Adds degrees to its skew. */
export const skewBy = (duration: number, skewX: number, skewY = 0): Action => add('skewBy', duration, { skewX, skewY });

/** Takes its skew to so many degrees. */
export const skewTo = (duration: number, skewX: number, skewY = 0): Action =>
  slide('skewTo', duration, { skewX, skewY });

/** Multiplies its scale. */
export function scaleBy(duration: number, scaleX: number, scaleY = scaleX): Action {
  const opposite = scaleX && scaleY ? () => scaleBy(duration, 1 / scaleX, 1 / scaleY) : undefined;
  return change(MULTIPLY, opposite ? 'scaleBy' : 'scaleBy with 0', duration, { scaleX, scaleY }, opposite);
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
            const gain = i < amounts.length ? amounts[i] - (keeps ? 0 : from) : 0;
            packed |= clampChannel(from + gain * progress) << (8 * i);
          }
          target.$packedTint = packed;
        },
      };
    },
    opposite,
    tintForm(amounts, keeps, duration),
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
