import type { FrameWatcher } from './watch-frames.js';

/** Those who need an element's frames even while it is off screen: exports, streams and other elements. */
export class FrameConsumers {
  exports = 0;
  isFilming = false;
  readonly watchers = new Set<FrameWatcher>();
  #streams: MediaStream[] = [];

  /** Whether the element must keep its renderer although it has left the page. */
  get holdElement(): boolean {
    return this.exports > 0 || this.isFilming || this.watchers.size > 0;
  }

  get isCapturing(): boolean {
    if (this.#streams.some(hasEnded)) this.#streams = this.#streams.filter((stream) => !hasEnded(stream));
    return this.#streams.length > 0;
  }

  get wantFrames(): boolean {
    return this.holdElement || this.isCapturing;
  }

  /** Says whether there were any. */
  endStreams(): boolean {
    if (!this.isCapturing) return false;
    for (const stream of this.#streams.splice(0)) for (const track of stream.getTracks()) track.stop();
    return true;
  }

  addStream(stream: MediaStream): void {
    this.#streams.push(stream);
  }
}

const hasEnded = (stream: MediaStream): boolean => !stream.active;
