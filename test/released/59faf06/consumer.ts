// A strict TypeScript program. It is compiled against the packed types, and never run.
import { animate, Button, call, Group, HttpClient, KaleidoScope, Label, moveBy, Rectangle, repeatForever, Scene, sequence, Sprite, SpriteStage, TextField, tween, TrifoldError, addProvider, StageEvent } from 'trifold-elements';
import type * as Trifold from 'trifold-elements';
import { FrameWriter, type FrameSource } from 'trifold-elements/frame-writer';
import { PhotoChangeEvent } from 'trifold-elements/kaleido-scope';
import { Circle } from 'trifold-elements/sprite-stage';
import { TouchCanvas } from 'trifold-elements/touch-canvas';

export type { Action, Animation, Atlas, AtlasOptions, BlendMode, Bounds, Camera, DrawingJSON, Easing, ErrorCode, Filter, Frame, FrameQueueOptions, HttpClientOptions, HttpRequest, HttpResponse, ImageOptions, KaleidoScopeEvents, KaleidoSource, Keys, Listen, NodeOptions, PageRequest, Pattern, Phase, Photo, PhotoInput, PhotoPage, PhotoQuery, Point, Provider, Run, Scenes, SpriteStageEvents, StageAtlas, StageButton, StageGroup, StageLabel, StageNode, StageScene, StageSprite, StageTagEvents, StageTiling, Stats, StreamPhoto, Stroke, StrokeInput, StrokePoint, TextureScope, Textures, Timeline, Tool, TouchCanvasEvents, TouchPhase, TouchPoint, TouchesEvents, TransitionOptions, TrifoldElement, Wrap } from 'trifold-elements';

class Hero extends Sprite {
  id = 1;
  world = 'mine';
  clip = 30;
  effects = ['poison'];
  drawable = false;

  constructor(atlas: Trifold.Atlas, options?: Trifold.NodeOptions<Sprite>) {
    super(atlas.frame('walk_1'), options);
    this.run(repeatForever(animate(atlas.animation('walk'))));
  }

  prepare(rounds: number): number {
    return this.clip - rounds;
  }

  override kill(): this {
    return super.kill();
  }

  override get alive(): boolean {
    return super.alive && this.clip > 0;
  }
}

class Level extends Scene {
  override preload = { atlas: 'hero.json', tiles: { url: 'tiles.png', frameWidth: 16 } };
  readonly heroes = new Group<Hero>();

  override onLoad(): void {
    const atlas = this.assets.atlas as Trifold.Atlas;
    this.add(this.heroes).obtain(() => new Hero(atlas, { x: 1, tint: 'red', blend: 'add' }));
    this.heroes.sort('y').forEachAlive((hero) => hero.prepare(1));
  }
}

export class OwnScope extends KaleidoScope {
  surface = 'glass';

  override next(): void {
    super.next();
    this.addEventListener('photochange', (event: PhotoChangeEvent) => event.photo.credit);
  }
}

export async function useStage(stage: SpriteStage): Promise<Trifold.StageNode | undefined> {
  await stage.scenes.push(new Level(), { transition: 'slide-left', duration: 1 });
  const there: Trifold.Action = moveBy(1, 2, 3).ease('quad-out');
  const node: Trifold.StageNode = stage.add(new Rectangle({ width: 1, color: 'red' })).add(new Circle({ radius: 2 }));
  const run: Trifold.Run = node.run(sequence(there, there.reverse(), call((self: Circle) => self.radius), tween(1, { x: 1 })));
  const onTap = (event: StageEvent): unknown => [event.node?.parent?.children[0].x, event.localX, event.pass()];
  node.addEventListener('tap', onTap, { once: true });
  node.addEventListener('drag', (event) => onTap(event));
  stage.addEventListener('tap', onTap);
  stage.addEventListener('update', ({ dt }) => stage.keys.isDown('Space') && dt);
  stage.add(new Button({ text: 'Go', onClick: onTap })).label.font = 'bold 9px serif';
  stage.add(new Label(1, { align: 'center' })).text = stage.add(new TextField()).value;
  stage.timeline.tween({ level: 0 }, { level: 1 }, { ease: (t) => t, onUpdate: (progress) => progress });
  const bounds: Trifold.Bounds = node.bounds;
  stage.camera.centerOn(bounds.x, bounds.y);
  node.stage?.textures.scope().dispose();
  return (await run.finished) ? stage.hitTest(0, 0) : document.createElement('stage-button').node;
}

export async function usePad(pad: TouchCanvas): Promise<Blob> {
  const stroke: Trifold.Stroke = pad.addStroke({ tool: 'marker', points: [[1, 2], { x: 3, y: 4 }] });
  const json: Trifold.DrawingJSON = pad.toJSON();
  pad.fromJSON(json);
  pad.addEventListener('touchesmoved', ({ touches }) => touches[0].previousX + stroke.points[0].pressure);
  pad.addEventListener('error', ({ error }) => error instanceof TrifoldError && error.code === 'cors');
  return pad.toBlob({ trim: true, type: 'image/jpeg', quality: 0.5 });
}

export async function useRest(port: MessagePort, frame: FrameSource): Promise<Uint8Array | undefined> {
  addProvider('own', async ({ get, cursor }) => ({ photos: [{ url: (await get(cursor ?? 'a')).text }] }));
  await new FrameWriter(port).write(frame, { credit: 'Studio' });
  return (await new HttpClient({ concurrency: 2 }).get('a', { responseType: 'bytes' })).data;
}
