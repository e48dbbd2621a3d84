import {
  ageOf,
  applyOptions,
  beforeFrame,
  boxToWorld,
  invalidate,
  setDrawable,
  TrifoldError,
  warnOnce,
  type Affine,
  type FrameNeeds,
} from 'trifold-elements/extend';
import type { Frame, NodeOptions, Point } from 'trifold-elements/sprite-stage/no-tags';
import { apply } from '../shared/affine.js';
import { isPixelated } from '../shared/canvas.js';
import { badValue, finite, oneOf } from '../shared/checks.js';
import { CanvasSwarm } from './canvas-swarm.js';
import { loadDesignerFile } from './designer/load.js';
import { EmitterSettings } from './emitter-settings.js';
import { isFrameList, toFrame, toFrames } from './frames.js';
import { GpuSwarm } from './gpu-swarm.js';
import { lookOf } from './look.js';
import { hash, Particle } from './particle.js';
import { PRESETS, softDot, type Preset } from './presets.js';
import { AREA, recipeOf, type Recipe } from './recipe.js';
import {
  endsOf,
  MAX_PARTICLES,
  setting,
  upTo,
  type BaseSettings,
  type ParticleFrames,
  type ParticleImage,
} from './settings.js';
import { Swarm } from './swarm.js';

export type EmitterOptions = Omit<NodeOptions<Emitter>, 'image' | 'frames' | 'src' | 'tint'> & {
  image?: ParticleImage;
  frames?: ParticleFrames;
  src?: string | URL;
  tint?: string | number;
};

const LOOK_SETTINGS = /Ease$|OverLife$|^(palette|frameOrder|image|frames)$/;

/** Names from other engines, which would otherwise do nothing in silence. */
const OUR_NAMES: Record<string, string> = {
  color: '`palette` or `colorOverLife`',
  colors: '`palette` or `colorOverLife`',
  gravity: '`gravityX` and `gravityY`',
  lifespan: '`life`, in seconds',
  lifetime: '`life`',
  frequency: '`rate`',
  quantity: '`count`',
};

function checkArguments(image: unknown, options: object = {}): void {
  if (image && Object.getPrototypeOf(image) === Object.prototype && !isFrameList(image))
    throw new TrifoldError(
      'bad-value',
      'An emitter takes its image first. For none, use new Emitter(undefined, options).',
    );
  for (const [name, ours] of Object.entries(OUR_NAMES))
    if (name in options) warnOnce(`\`${name}\` does nothing to an emitter. Use ${ours}.`);
}

const tooMany = (): TrifoldError =>
  new TrifoldError(
    'too-large',
    `An emitter can have at most ${MAX_PARTICLES} particles at once. Lower its rate or its life.`,
  );

/** A node that sends out particles. It starts when it joins a stage, and runs on that stage's clock. */
export class Emitter extends EmitterSettings {
  /** What its particles show. It takes whatever a sprite does. Absent: a soft dot. */
  @setting(undefined, toFrame) image!: ParticleImage | undefined;
  /** Several frames of one texture, or an atlas's animation, in place of `image`. */
  @setting(undefined, toFrames) frames!: ParticleFrames | undefined;

  private readonly $swarm = new Swarm();
  private $recipe: Recipe | undefined = undefined;
  private $shownFrames: readonly Frame[] | undefined = undefined;
  private $preset: Preset | undefined = undefined;
  private $src: string | undefined = undefined;
  private $loading: Promise<this> = Promise.resolve(this);
  private $isLoading = false;
  private $isEmitting = true;
  /** Its age when it last started. Absent until it has seen where it is. */
  private $startedAt: number | undefined = undefined;
  private $waitingBursts: [count: number, at: Point | undefined][] = [];
  private $overflow: Promise<never> | undefined = undefined;

  constructor(image?: ParticleImage | ParticleFrames, options?: EmitterOptions) {
    super();
    checkArguments(image, options);
    const swarm = this.$swarm;
    const onCanvas = new CanvasSwarm(swarm);
    setDrawable(this, {
      get bounds() {
        return swarm.bounds;
      },
      canvas2d: (context, placement) => onCanvas.draw(context, placement),
      webgpu: (device) => new GpuSwarm(device, swarm),
    });
    beforeFrame(this, (needs) => this.$ask(needs));
    applyOptions(this, { hitArea: 'none', preset: options?.preset, [isFrameList(image) ? 'frames' : 'image']: image });
    applyOptions(this, options);
    this.$changed('seed');
    const longest = Math.max(...endsOf(this.life));
    if (this.rate * Math.min(longest, this.duration) > MAX_PARTICLES) throw tooMany();
  }

  /** `fire`, `smoke`, `sparks`, `snow` or `confetti`: an image, and values for whatever it has not been given. */
  get preset(): Preset | undefined {
    return this.$preset;
  }

  set preset(value: Preset | undefined) {
    const preset = value == null ? undefined : oneOf(...(Object.keys(PRESETS) as Preset[]))(value, 'preset');
    if (preset !== this.$preset) this.$useBase(preset ? PRESETS[preset]() : {});
    this.$preset = preset;
  }

  /** The URL of a Particle Designer file, which serves as a preset does. It starts again when that has loaded. */
  get src(): string | undefined {
    return this.$src;
  }

  set src(value: string | URL | undefined) {
    this.$catchUp();
    this.$src = value ? String(value) : undefined;
    this.$isLoading = true;
    const hasOwnImage = (): boolean => !!(this.$own.get('image') ?? this.$own.get('frames'));
    const base = value
      ? loadDesignerFile(value, hasOwnImage)
      : Promise.resolve(this.$preset ? PRESETS[this.$preset]() : {});
    const loading: Promise<this> = (this.$loading = base.then((settings) => {
      if (this.$loading !== loading) return this.$loading;
      if (this.destroyed) return this;
      this.$useBase(settings);
      this.$isLoading = false;
      this.$startedAt = undefined;
      return this;
    }));
    // The stage reports a failure.
    loading.catch(() => {});
    if (!this.destroyed) beforeFrame(this, (needs) => this.$ask(needs));
  }

  /** Settles when its `src` has loaded. */
  get loaded(): Promise<this> {
    return this.$loading;
  }

  /** Whether it sends out its `rate`. Setting it starts or stops it, and leaves live particles be. @default true */
  get emitting(): boolean {
    this.$catchUp();
    return this.$isEmitting;
  }

  set emitting(value: boolean) {
    if (Boolean(value) === this.emitting) return;
    this.$isEmitting = Boolean(value);
    if (value) this.$startedAt = undefined;
    invalidate(this);
  }

  /** How many particles are alive. It goes through them all to find out. */
  get particleCount(): number {
    this.$catchUp();
    const particle = new Particle(this.$swarm);
    let count = 0;
    for (const run of this.$swarm.births.runs)
      for (let nth = 0; nth < run.count; nth++) count += Number(particle.become(run, nth));
    return count;
  }

  /** Sends out so many at once, whether it is `emitting` or not: from where it is, or from a point of the world. */
  burst(count: number, at?: Point): this {
    if (at != null && typeof at !== 'object') throw badValue("A burst's place", at, 'a point, as { x, y }');
    const whole = Math.round(upTo(MAX_PARTICLES)(count, "A burst's count"));
    this.$waitingBursts.push([whole, at && { x: finite(at.x, "A burst's x"), y: finite(at.y, "A burst's y") }]);
    this.$catchUp();
    invalidate(this);
    return this;
  }

  /** Call after putting it somewhere far off, or it leaves a trail of particles along the way there. */
  skipTrail(): this {
    if (this.stage) this.$takePose();
    return this;
  }

  /** Takes away all its particles. */
  clear(): this {
    this.$catchUp();
    this.$swarm.births.runs.length = this.$waitingBursts.length = 0;
    invalidate(this);
    return this;
  }

  /** Clears it, and starts it from the beginning. With a `seed`, it then plays as it first did. */
  restart(): this {
    this.clear().$changed('seed');
    this.$isEmitting = true;
    this.$startedAt = undefined;
    return this;
  }

  /** Hides it, stops it and takes away its particles, so that one in a pool costs nothing. */
  override kill(): this {
    this.clear().emitting = false;
    return super.kill();
  }

  /** Undoes `kill()`, and starts it from the beginning. */
  override revive(): this {
    if (!this.alive) this.restart();
    return super.revive();
  }

  /** @internal Brings its births up to the stage's clock. It is taken to have gone straight from where it last was. */
  $catchUp(): void {
    if (this.stage && (ageOf(this) > this.$swarm.births.time || this.$waitingBursts.length)) this.$advance();
  }

  /** @internal */
  $changed(name: string): void {
    const { seed } = this;
    if (name === 'seed')
      this.$swarm.births.reseed(hash(seed === undefined ? Math.random() * 2 ** 32 : seed + hash((seed % 1) * 2 ** 31)));
    if (LOOK_SETTINGS.test(name)) this.$swarm.look = this.$shownFrames = undefined;
    else this.$recipe = undefined;
    invalidate(this);
  }

  private $useBase(base: BaseSettings): void {
    this.$catchUp();
    this.$setBase(base);
    this.$changed('image');
    this.$changed('life');
  }

  private $advance(): void {
    const swarm = this.$swarm;
    const { births, pose: before } = swarm;
    const since = births.time;
    const now = (births.time = ageOf(this));
    const pose = this.$takePose();
    if (this.$isLoading) return;
    if (this.$recipe?.[AREA] !== this.width || this.$recipe[AREA + 1] !== this.height) this.$recipe = recipeOf(this);
    const recipe = this.$recipe;
    const inWorld = (where: Affine): Affine | undefined => (this.space === 'world' ? where : undefined);
    if (this.$isEmitting) {
      let [start, from] = [since, before];
      if (this.$startedAt === undefined) {
        [start, from] = [(this.$startedAt = since - this.prewarm), pose];
        births.burst(recipe, Math.round(this.count), inWorld(pose), start);
      }
      const stop = this.$startedAt + this.duration;
      births.flow(recipe, this.rate, start, stop, inWorld(from), inWorld(pose));
      this.$isEmitting = now < stop;
    }
    for (const [count, at] of this.$waitingBursts)
      births.burst(recipe, count, at ? [pose[0], pose[1], pose[2], pose[3], at.x, at.y] : inWorld(pose));
    this.$waitingBursts.length = 0;
    births.forgetDead();
  }

  private $takePose(): Affine {
    const swarm = this.$swarm;
    const toWorld = boxToWorld(this);
    swarm.middle.x = this.width / 2;
    swarm.middle.y = this.height / 2;
    swarm.down = this.stage!.origin === 'bottom-left' ? -1 : 1;
    const { x, y } = apply(toWorld, swarm.middle.x, swarm.middle.y);
    return (swarm.pose = [toWorld[0], toWorld[1], toWorld[2], toWorld[3], x, y]);
  }

  private $ask(needs: FrameNeeds): void {
    const { births } = this.$swarm;
    needs.waitFor(this.$loading);
    this.$advance();
    // While a file loads, the particles that there are keep their image.
    if (!this.$isLoading || births.runs.length) this.$askForImage(needs);
    if (this.$isLoading) return;
    if (births.hasOverflowed) needs.waitFor((this.$overflow ??= Promise.reject(tooMany())));
    if (births.runs.length || (this.$isEmitting && this.rate > 0)) needs.animate();
    else if (this.removeWhenDone && (births.hasBegun || (!this.$isEmitting && this.$startedAt !== undefined)))
      this.destroy();
  }

  private $askForImage(needs: FrameNeeds): void {
    const swarm = this.$swarm;
    const frames = (this.$shownFrames ??= (this.frames as Frame[] | undefined) ?? [
      toFrame(this.image ?? softDot(), 'image'),
    ]);
    const { texture } = frames[0];
    const pixels = needs.pixels(texture);
    const edition = needs.editionOf(texture);
    // A canvas that has been drawn on may also have changed its size.
    if (pixels !== swarm.pixels || edition !== swarm.edition) swarm.look = undefined;
    swarm.pixels = pixels;
    swarm.edition = edition;
    swarm.frame++;
    swarm.isPixelated = isPixelated(this, texture);
    if (texture.width) swarm.look ??= lookOf(this, frames);
  }
}

/** Loads a Particle Designer file, `.plist` or `.pex`, with its image. The options replace the file's values. */
export async function loadEmitter(url: string | URL, options?: Omit<EmitterOptions, 'src'>): Promise<Emitter> {
  if (!url) throw badValue("An emitter's URL", url, 'the URL of a .plist or .pex file');
  return new Emitter(undefined, { ...options, src: url }).loaded;
}
