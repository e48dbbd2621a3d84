import { TrifoldError } from 'trifold-elements/extend';
import { Sprite, type Animation, type Frame } from 'trifold-elements/sprite-stage/no-tags';
import { badValue, type Check } from '../shared/checks.js';
import { MAX_FRAMES, type ParticleFrames, type ParticleImage } from './settings.js';

export const isFrameList = (value: unknown): value is ParticleFrames =>
  Array.isArray(value) || Array.isArray((value as Animation | undefined)?.frames);

/** Through a sprite, which shares the page's cache of textures. */
export const toFrame: Check<Frame> = (image) => {
  const sprite = new Sprite(image as ParticleImage);
  const frame = sprite.frame!;
  sprite.destroy();
  return frame;
};

export const toFrames: Check<readonly Frame[]> = (value, name) => {
  if (!isFrameList(value)) throw badValue(name, value, "a list of an atlas's frames, or one of its animations");
  const images = 'frames' in value ? value.frames : value;
  if (!images.length || images.length > MAX_FRAMES)
    throw badValue("The number of an emitter's frames", images.length, `from 1 to ${MAX_FRAMES}`);
  const frames = images.map((image) => toFrame(image, name));
  if (frames.some((frame) => !frame || frame.texture !== frames[0].texture))
    throw new TrifoldError(
      'bad-value',
      "An emitter's frames must all be on one texture. Use an atlas, or an emitter for each.",
    );
  return Object.freeze(frames);
};
