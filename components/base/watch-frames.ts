/** A registered symbol, since the two elements may come from different scripts. */
export const WATCH_FRAMES = Symbol.for('trifold-elements/1/watch-frames');

export type FrameWatcher = (canvas: HTMLCanvasElement) => void;

/** An element that another can show. */
export interface Watchable {
  /** Calls `watcher` after each draw, on screen or not, until the returned function is called. */
  [WATCH_FRAMES](watcher: FrameWatcher): () => void;
}
