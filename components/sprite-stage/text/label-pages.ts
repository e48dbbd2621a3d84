import { createContext } from '../../../common/canvas.js';
import { Shelves } from '../../../common/geometry/shelves.js';
import type { Backend } from '../../../gpu/backend.js';
import { Stamps, type StampedPage } from '../../../gpu/sprites/webgpu/stamper.js';
import type { GpuPicture } from '../../../gpu/webgpu/gpu-picture.js';
import { Texture } from '../assets/texture.js';

/** Each new page is twice as wide as the last, so that a few labels take little memory and thousands take few textures. */
const [FIRST_SIDE_PX, MAX_SIDE_PX] = [256, 2048];
/** Slots grow in these steps, so that a changing score keeps the one that it has, and others can reuse it. */
const [WIDTH_STEP_PX, HEIGHT_STEP_PX] = [32, 8];
/** A full page that has less than this in use is given up, and its labels move. */
const LEAST_USE = 0.25;

export const fitsOnPage = (width: number, height: number): boolean => width <= 1024 && height <= 256;

/** One label's part of a page. */
export interface LabelSlot {
  readonly page: LabelPage;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const widthFor = (width: number): number => Math.ceil(width / WIDTH_STEP_PX) * WIDTH_STEP_PX;
const heightFor = (height: number): number => Math.ceil(height / HEIGHT_STEP_PX) * HEIGHT_STEP_PX;

export const suits = (slot: LabelSlot, width: number, height: number): boolean =>
  slot.height === heightFor(height) && width <= slot.width && slot.width <= 2 * widthFor(width);

/** A texture that many labels share. Only the GPU has its pixels, and each label can draw its own again. */
export class LabelPage implements StampedPage {
  readonly texture: Texture;
  readonly picture: GpuPicture | undefined;
  readonly erased = new Stamps();
  readonly stamped = new Stamps();
  /** False once it has been given up, or has lost its pixels. Its labels must then find other slots. */
  isCurrent = true;
  /** The pixels of the slots that are in use. */
  usedArea = 0;
  readonly #shelves: Shelves;
  /** By their height and width. */
  readonly #free = new Map<number, LabelSlot[]>();

  constructor(
    readonly side: number,
    backend: Backend,
  ) {
    const size = { width: side, height: side };
    this.#shelves = new Shelves(side);
    this.texture = new Texture(undefined, () => createContext(size).canvas, false);
    this.texture.$resize(size);
    this.texture.$retain();
    this.picture = this.texture.$pictureOn(backend) as GpuPicture | undefined;
  }

  take(width: number, height: number): LabelSlot | undefined {
    let slot = this.#free.get(height * MAX_SIDE_PX + width)?.pop();
    if (!slot) {
      const corner = this.#shelves.add(width, height);
      slot = corner && { page: this, x: corner.x, y: corner.y, width, height };
    }
    if (slot) this.usedArea += width * height;
    return slot;
  }

  giveBack(slot: LabelSlot): void {
    const key = slot.height * MAX_SIDE_PX + slot.width;
    if (!this.#free.has(key)) this.#free.set(key, []);
    this.#free.get(key)!.push(slot);
    this.usedArea -= slot.width * slot.height;
  }

  /** Its pixels last until its labels have left. */
  giveUp(): void {
    if (this.isCurrent) this.texture.$release();
    this.isCurrent = false;
  }
}

/** The pages of one stage's labels. */
export class LabelPages {
  all: LabelPage[] = [];
  /** Whether a page has been found with no room since the last frame. */
  #wasShort = false;

  /** Call before a frame's labels. With no back end, every page is given up. */
  check(backend: Backend | undefined): void {
    for (let i = 0; i < this.all.length; i++) {
      const page = this.all[i];
      const isSparse = this.#wasShort && i < this.all.length - 1 && page.usedArea < LEAST_USE * page.side ** 2;
      if (backend && page.usedArea && !isSparse && page.texture.$pictureOn(backend) === page.picture) continue;
      page.giveUp();
      this.all.splice(i--, 1);
    }
    this.#wasShort = false;
  }

  take(neededWidth: number, neededHeight: number, backend: Backend): LabelSlot {
    const [width, height] = [widthFor(neededWidth), heightFor(neededHeight)];
    for (const page of this.all) {
      const slot = page.take(width, height);
      if (slot) return slot;
    }
    this.#wasShort = true;
    const usedArea = this.all.reduce((sum, page) => sum + page.usedArea, 0);
    const side = 2 ** Math.ceil(Math.log2(Math.max(FIRST_SIDE_PX, width, height, 2 * Math.sqrt(usedArea))));
    this.all.push(new LabelPage(Math.min(MAX_SIDE_PX, side), backend));
    return this.all.at(-1)!.take(width, height)!;
  }
}
