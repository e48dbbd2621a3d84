/** An element's side of being filmed, at one size. */
export interface Shoot {
  /** Waits for whatever the present frame needs beyond the element's being ready. */
  beforeDraw?(signal: AbortSignal): Promise<void>;
  draw(): OffscreenCanvas;
  /** Waits for whatever falls due in the next so many seconds. */
  beforeStep?(seconds: number, signal: AbortSignal): Promise<void>;
  /** Puts the element back as it was, as far as it can. */
  end?(): void;
}
