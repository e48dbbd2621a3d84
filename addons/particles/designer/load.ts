// Turns a Particle Designer file into settings that play as its own engine plays it.
import { loadPixels, parseXml, warnOnce } from 'trifold-elements/extend';
import type { BlendMode } from 'trifold-elements/sprite-stage/no-tags';
import { editPixels, memoryCanvas } from '../../shared/canvas.js';
import { beside, fetchText, fileError, fromBase64, inflate, printable } from '../../shared/files.js';
import { MAX_LIFE_S, MAX_PARTICLES, type BaseSettings } from '../settings.js';
import { decodeTiff, isTiff } from './tiff.js';
import { DesignerValues } from './values.js';

const MAX_FILE_BYTES = 20_000_000;
const RADIUS_MODE = 1;
/** An end size or radius that means "as at the start". */
const SAME_AS_START = -1;
/** OpenGL's blend factors. */
const [ONE, ONE_MINUS_SRC_COLOR, SRC_ALPHA, ONE_MINUS_SRC_ALPHA, DST_ALPHA, DST_COLOR, ONE_MINUS_DST_COLOR] = [
  1, 769, 770, 771, 772, 774, 775,
];

const times = ([least, most]: number[], factor: number, plus = 0): number[] => [
  least * factor + plus,
  most * factor + plus,
];

function lifeAndRate(values: DesignerValues): BaseSettings {
  const most = values.number('maxParticles');
  const [shortest, longest] = values.range('particleLifespan');
  if (most < 0) throw new SyntaxError(`maxParticles is ${most}`);
  // With lives that differ, the particles that may be alive are up to twice those that are.
  if (most > MAX_PARTICLES / 2)
    throw new RangeError(`it has ${most} particles, and there can be at most ${MAX_PARTICLES / 2}`);
  if (longest > MAX_LIFE_S) throw new RangeError(`its particles live for ${longest} s, and the most is ${MAX_LIFE_S}`);
  // Both engines drop a particle whose life comes out below 0, and fill up to `maxParticles` with others.
  const life = [Math.max(0, shortest), Math.max(0.01, longest)];
  const duration = values.number('duration', -1);
  return { life, rate: most / ((life[0] + life[1]) / 2), duration: duration < 0 ? Infinity : duration };
}

function motionOf(values: DesignerValues): BaseSettings {
  // Cocos2d's y goes up, so its angles go the other way round.
  const down = values.isCocos ? -1 : 1;
  const flip = values.isCocos && values.number('yCoordFlipped', 1) === -1 ? -1 : 1;
  if (values.number('emitterType') === RADIUS_MODE) {
    const keepsRadius = values.isCocos && values.number('minRadius') === SAME_AS_START;
    return {
      speed: 0,
      // Both put a particle on the far side from its angle, and Starling keeps it with the emitter.
      angle: times(values.range('angle'), down * flip, 180),
      orbitSpeed: times(values.range('rotatePerSecond'), down * flip),
      radius: values.range('maxRadius'),
      endRadius: keepsRadius ? undefined : values.range('minRadius'),
      space: values.isCocos ? 'world' : 'local',
    };
  }
  return {
    width: 2 * Math.abs(values.number('sourcePositionVariancex')),
    height: 2 * Math.abs(values.number('sourcePositionVariancey')),
    angle: times(values.range('angle'), down),
    // A flipped emitter's particles move against their velocity.
    speed: times(values.range('speed'), flip),
    gravityX: flip * values.number('gravityx'),
    gravityY: flip * down * values.number('gravityy'),
    radialAcceleration: times(values.range('radialAcceleration', 'radialAccelVariance'), flip),
    tangentialAcceleration: times(values.range('tangentialAcceleration', 'tangentialAccelVariance'), flip * down),
    alignToMotion: values.isCocos && values.number('rotationIsDir') === 1,
  };
}

/** The engines draw on an opaque screen, whose alpha is one. */
function factorOf(values: DesignerValues, name: string, fallback: number): number {
  const factor = values.number(name, fallback);
  return factor === DST_ALPHA ? ONE : factor;
}

function blendOf(source: number, target: number, url: string): BlendMode {
  if (source === DST_COLOR && target !== ONE) return 'multiply';
  if (target === ONE_MINUS_SRC_COLOR || source === ONE_MINUS_DST_COLOR) return 'screen';
  if (target === ONE) return 'add';
  if (target !== ONE_MINUS_SRC_ALPHA)
    warnOnce(`${printable(url)} blends by factors ${source} and ${target}, and is drawn with normal blending.`);
  return 'normal';
}

function colorsOf(values: DesignerValues, ignoresAlpha: boolean): BaseSettings {
  const [start, end] = [values.color('startColor'), values.color('finishColor')];
  const channelCount = ignoresAlpha ? 3 : 4;
  return {
    colorOverLife: [start, end].map(
      (color) => `rgba(${color.slice(0, 3).map((channel) => Math.round(255 * channel))}, 1)`,
    ),
    opacityOverLife: ignoresAlpha ? [1] : [start[3], end[3]],
    colorVariance: values.color('startColorVariance').slice(0, channelCount),
    endColorVariance: values.color('finishColorVariance').slice(0, channelCount),
  };
}

async function loadImage(values: DesignerValues, url: string): Promise<OffscreenCanvas | undefined> {
  const [embedded, name] = [values.text('textureImageData'), values.text('textureFileName')];
  if (!embedded) return name ? loadPixels(beside(url, name)) : undefined;
  let bytes = fromBase64(embedded);
  const isPacked = bytes[0] === 0x1f || bytes[0] === 0x78;
  if (isPacked) bytes = await inflate(bytes, MAX_FILE_BYTES);
  if (!isTiff(bytes))
    return loadPixels(new Blob([bytes])).catch(({ message }) =>
      Promise.reject(new SyntaxError(`its embedded image cannot be used (${message})`)),
    );
  const image = decodeTiff(bytes);
  const context = memoryCanvas(image.width, image.height);
  context.putImageData(image, 0, 0);
  return context.canvas;
}

/** Cocos2d draws every image square. Both engines premultiply images, so blending by alpha darkens them by it once more. */
function asTheEngineDraws(image: OffscreenCanvas, isSquare: boolean, blendsByAlpha: boolean): OffscreenCanvas {
  const side = Math.max(image.width, image.height);
  const context = isSquare ? memoryCanvas(side, side) : memoryCanvas(image.width, image.height);
  context.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
  if (blendsByAlpha)
    editPixels(context, (data, at) => {
      for (let channel = 0; channel < 3; channel++) data[at + channel] *= data[at + 3] / 255;
    });
  return context.canvas;
}

/** With `hasOwnImage`, the file's is not loaded. */
export async function loadDesignerFile(address: string | URL, hasOwnImage: () => boolean): Promise<BaseSettings> {
  const { url, text } = await fetchText(address, MAX_FILE_BYTES);
  try {
    if (text.startsWith('bplist')) throw new SyntaxError('it is a binary property list. Save it as XML');
    const values = new DesignerValues(parseXml(text));
    const [source, target] = [
      factorOf(values, 'blendFuncSource', ONE),
      factorOf(values, 'blendFuncDestination', ONE_MINUS_SRC_ALPHA),
    ];
    const keepsSize = values.number('finishParticleSize') === SAME_AS_START;
    const settings = {
      ...lifeAndRate(values),
      ...motionOf(values),
      ...colorsOf(values, source !== SRC_ALPHA && target === ONE),
      blend: blendOf(source, target, url),
      size: values.range('startParticleSize'),
      endSize: keepsSize ? undefined : values.range('finishParticleSize'),
      startRotation: values.range('rotationStart'),
      endRotation: values.range('rotationEnd'),
    };
    const image = hasOwnImage() ? undefined : await loadImage(values, url);
    return { ...settings, image: image && asTheEngineDraws(image, values.isCocos, source === SRC_ALPHA) };
  } catch (error) {
    throw fileError(error, url, 'a Particle Designer file');
  }
}
