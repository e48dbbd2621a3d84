import { probePixels } from '../../../common/canvas.js';
import { quote, TrifoldError } from '../../../common/errors.js';
import { WATCH_FRAMES, type Watchable } from '../../base/watch-frames.js';
import type { SlideHost } from '../sources/slide-host.js';
import { FrameCopier, unreadableSource } from './frame-copier.js';
import { wantsLiveFrame, type Motion, type OpenMotion } from './motion.js';
import { watchVideo } from './watch-video.js';

const OWN_TAGS = ['kaleido-scope', 'touch-canvas', 'sprite-stage'];

/** Nothing says when a canvas has changed, so it is copied every frame. */
export function watchCanvas(canvas: HTMLCanvasElement | OffscreenCanvas, host: SlideHost): Motion {
  const copier = new FrameCopier(host);
  const isRefused = !host.showsUnreadable() && canvas.width * canvas.height > 0 && !probePixels(canvas);
  return {
    opened: isRefused ? Promise.reject(unreadableSource()) : Promise.resolve(),
    advance(tick, blank, show) {
      if (!wantsLiveFrame(tick, blank)) return;
      copier.copy(canvas, canvas);
      copier.flush(show);
    },
    close() {},
  };
}

/** A sibling hands over each frame that it draws, so even a paused kaleidoscope follows a drawing. */
function watchSibling(sibling: Watchable, host: SlideHost): Motion {
  const copier = new FrameCopier(host);
  const close = sibling[WATCH_FRAMES]((canvas) => {
    copier.copy(canvas, canvas);
    host.wake();
  });
  return { advance: (_tick, _blank, show) => copier.flush(show), close };
}

async function watchElement(element: Element, host: SlideHost): Promise<Motion> {
  if (element instanceof HTMLVideoElement) return watchVideo(element, host);
  if (element instanceof HTMLCanvasElement) return watchCanvas(element, host);
  if (OWN_TAGS.includes(element.localName)) await customElements.whenDefined(element.localName);
  if (WATCH_FRAMES in element) return watchSibling(element as Watchable, host);
  throw new TrifoldError(
    'bad-value',
    `A <${element.localName}> has no pixels to show. Use img, video, canvas or ${OWN_TAGS.join(', ')}.`,
  );
}

/** Shows an element that may take a while to turn up. */
export function liveElement(find: () => Promise<Element> | Element): OpenMotion {
  return (host) => {
    let motion: Motion | undefined;
    let closed = false;
    const open = async (): Promise<unknown> => {
      motion = await watchElement(await find(), host);
      host.wake();
      return closed ? motion.close() : motion.opened;
    };
    return {
      opened: open(),
      advance: (tick, blank, show) => motion?.advance(tick, blank, show),
      close() {
        closed = true;
        motion?.close();
      },
    };
  };
}

export function elementById(
  asker: Element & { for: string | undefined },
  find: () => Promise<Element | null>,
): OpenMotion {
  return liveElement(async () => {
    const found = await find();
    if (found && found !== asker) return found;

    throw new TrifoldError(
      'bad-value',
      `for cannot be ${quote(asker.for)}. Use the id of another element in the same document or shadow root.`,
    );
  });
}
