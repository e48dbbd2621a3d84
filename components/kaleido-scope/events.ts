import type { TrifoldErrorEvent } from '../base/error-event.js';
import type { Phase } from './cycle.js';
import type { Photo } from './feeds/photo.js';

export interface KaleidoScopeEvents {
  photochange: PhotoChangeEvent;
  phasechange: PhaseChangeEvent;
  error: TrifoldErrorEvent;
}

/** A photo has begun to show. */
export class PhotoChangeEvent extends Event {
  constructor(
    /** Its address and caption. */
    readonly photo: Photo,
  ) {
    super('photochange', { bubbles: true });
  }
}

/** The cycle has entered a phase. */
export class PhaseChangeEvent extends Event {
  constructor(
    /** The one that it has entered. */
    readonly phase: Phase,
  ) {
    super('phasechange', { bubbles: true });
  }
}
