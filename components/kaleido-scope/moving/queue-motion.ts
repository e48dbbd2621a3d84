import { ImageChannel } from '../../../workers/images/image-channel.js';
import type { FrameQueue } from '../../../workers/ring/frame-queue.js';
import { wantsLiveFrame, type OpenMotion } from './motion.js';

const FRAMES_AHEAD = 6;
/** An animation that falls further behind than this skips the rest of the delay. */
const MAX_LAG_S = 5;

/** Shows the newest frame that a page's own worker has written. */
export function liveQueue(queue: FrameQueue): OpenMotion {
  return (host) => {
    queue.$onFrame = host.wake;
    return {
      advance(tick, blank, show) {
        const frame = wantsLiveFrame(tick, blank) && queue.$peekNewest();
        if (!frame) return;
        show(frame.pixels, frame);
        queue.$release();
      },
      close() {
        if (queue.$onFrame === host.wake) queue.$onFrame = undefined;
      },
    };
  };
}

/** Plays an animated image, whose frames the worker decodes ahead into a ring. */
export function animatedImage(file: Blob): OpenMotion {
  // These outlive the ring, so that the animation goes on where it was.
  let framesTaken = 0;
  let secondsLeft = 0;
  return (host, reopen) => {
    const channel = new ImageChannel({ maxFrames: FRAMES_AHEAD }, reopen);
    const { queue } = channel;
    let repeatsLast = framesTaken > 0;
    queue.$onFrame = host.wake;
    return {
      opened: channel.animate({ origin: file, cover: host.cover() }, Math.max(0, framesTaken - 1)),
      isBehind: () => secondsLeft < 1e-6,
      advance({ seconds }, _blank, show) {
        secondsLeft = Math.max(-MAX_LAG_S, secondsLeft - seconds);
        for (let frame; (repeatsLast || secondsLeft < 1e-6) && (frame = queue.$peek()); queue.$release()) {
          if (!repeatsLast) {
            secondsLeft += frame.info.duration!;
            framesTaken++;
          }
          repeatsLast = false;
          if (secondsLeft >= 1e-6 || !queue.$hasNewer) show(frame.pixels, frame);
        }
      },
      close: () => channel.close(),
    };
  };
}
