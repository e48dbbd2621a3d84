import type { ErrorCode, TrifoldError } from '../../common/errors.js';

/** An element's `error` event. It is also written to the console, unless a listener calls `preventDefault()`. */
export class TrifoldErrorEvent extends Event {
  /** The error's. */
  readonly code: ErrorCode;
  /** The error's. */
  readonly message: string;
  /** The error's. */
  readonly url: string | undefined;

  constructor(
    /** What failed. */
    readonly error: TrifoldError,
  ) {
    // Like an <img>'s, it does not bubble: on the window it would pass for an uncaught exception.
    super('error', { cancelable: true });
    this.code = error.code;
    this.message = error.message;
    this.url = error.url;
  }
}

/** Fires in a microtask, so that a listener added just after the faulty line still hears it. */
export function announceError(element: Element & { $errorRelay?: Element | undefined }, error: TrifoldError): void {
  queueMicrotask(() => {
    const unhandled = [element, element.$errorRelay].map(
      (target) => target?.dispatchEvent(new TrifoldErrorEvent(error)) ?? true,
    );
    if (unhandled.every(Boolean)) console.warn(`<${element.localName}>`, error);
  });
}
