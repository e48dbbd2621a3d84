import type { Backend } from '../../../gpu/backend.js';
import { canvasBackend } from '../../../gpu/canvas2d/canvas-picture.js';

export interface ResidentTexture {
  readonly $residentBytes: number;
  $dropPictures(which: (backend: Backend) => boolean): void;
}

/** A stage that is running. */
export interface TextureUser {
  /** Absent while its renderer starts. */
  backend: Backend | undefined;
  /** Settles when that start is over, for better or worse. */
  started(): Promise<unknown> | undefined;
  /** A texture has arrived, failed, been dropped, or has new pixels or settings. */
  textureChanged(texture: ResidentTexture): void;
}

/** Which textures hold pixels, and which stages can use them. Pixels on a back end that no stage uses are dropped. */
export const residency = {
  users: new Set<TextureUser>(),
  textures: new Set<ResidentTexture>(),

  get bytes(): number {
    let bytes = 0;
    for (const texture of this.textures) bytes += texture.$residentBytes;
    return bytes;
  },

  inUse(backend: Backend): boolean {
    for (const user of this.users) if (user.backend === backend) return true;
    return false;
  },

  /** Where a new image should go. With no stage running, it waits in a canvas. */
  async destination(): Promise<Backend> {
    for (const user of this.users) {
      await user.started();
      if (user.backend) return user.backend;
    }
    return canvasBackend;
  },

  /** Drops the pixels on one back end, or else on all that no stage uses. */
  sweep(only?: Backend): void {
    for (const texture of this.textures)
      texture.$dropPictures((backend) => (only ? backend === only : !this.inUse(backend)));
  },

  announce(texture: ResidentTexture): void {
    for (const user of this.users) user.textureChanged(texture);
  },
};
