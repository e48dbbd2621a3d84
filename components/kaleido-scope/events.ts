import type { Photo } from '../../workers/feeds/photo.js';
import type { Phase } from './cycle.js';

/** A photo has begun to show. */
export class PhotoChangeEvent extends Event {
  constructor(readonly photo: Photo) {
    super('photochange', { bubbles: true });
  }
}

/** The cycle has entered a phase. */
export class PhaseChangeEvent extends Event {
  constructor(readonly phase: Phase) {
    super('phasechange', { bubbles: true });
  }
}
