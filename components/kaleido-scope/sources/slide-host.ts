import type { Size } from '../../../common/geometry/plane.js';
import type { Backend, FrameCost } from '../../../gpu/backend.js';

/** What slides need of their element. */
export interface SlideHost {
  readonly backend: Backend | undefined;
  readonly cost: FrameCost;
  /** The box that a picture must cover to look sharp. */
  cover(): Size;
  /** Whether a picture that cannot be read may be shown, through Canvas 2D. */
  showsUnreadable(): boolean;
  /** There is work for the next frame. */
  wake(): void;
  invalidate(): void;
  report(error: unknown): void;
}
