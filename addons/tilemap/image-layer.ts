import { beforeFrame, boxToWorld, type StageNode } from 'trifold-elements/extend';
import { Sprite, TilingSprite, type Bounds } from 'trifold-elements/sprite-stage/no-tags';
import { apply, invert } from '../shared/affine.js';
import type { LayerData } from './map-data.js';

export const isYUp = (node: StageNode): boolean => node.stage?.origin === 'bottom-left';

const isFixed = (node: StageNode | undefined): boolean => !!node && (node.fixed || isFixed(node.parent));

/** The upright box, in a node's box's space, round all that its stage shows. */
export function viewIn(node: StageNode): Bounds {
  const { camera, width, height } = node.stage!;
  const toBox = invert(boxToWorld(node));
  const corners = [0, 1, 2, 3].map((i) => {
    const onStage = { x: (i & 1) * width, y: (i >> 1) * height };
    const { x, y } = isFixed(node) ? onStage : camera.toWorld(onStage);
    return apply(toBox, x, y);
  });
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** Keeps a repeating image over the whole view. It moves by whole images, so it seldom changes. */
function coverView(sprite: TilingSprite, { texture, repeatsX, repeatsY }: NonNullable<LayerData['image']>): void {
  const view = viewIn(sprite.parent!);
  if (!Number.isFinite(view.width + view.height)) return;
  const cover = (repeats: boolean, start: number, length: number, period: number): number[] =>
    repeats ? [Math.floor(start / period) * period, (Math.ceil(length / period) + 1) * period] : [0, period];
  const [x, width] = cover(repeatsX, view.x, view.width, texture.width);
  const [top, height] = cover(repeatsY, view.y, view.height, texture.height);
  const y = isYUp(sprite) ? -top : top;
  if (x !== sprite.x || y !== sprite.y || width !== sprite.width || height !== sprite.height)
    Object.assign(sprite, { x, y, width, height });
}

export function spriteOfImage(image: NonNullable<LayerData['image']>): Sprite {
  const { texture, repeatsX, repeatsY } = image;
  const corner = { anchorX: 0, anchorY: 0, hitArea: 'none' } as const;
  if (!repeatsX && !repeatsY) return new Sprite(texture, corner);
  const wrap = `${repeatsX ? 'repeat' : 'clamp'} ${repeatsY ? 'repeat' : 'clamp'}` as const;
  const sprite = new TilingSprite(texture, { ...corner, wrap });
  beforeFrame(sprite, () => coverView(sprite, image));
  return sprite;
}
