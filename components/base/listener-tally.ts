interface Registration {
  type: string;
  listener: unknown;
  capture: boolean;
}

const capturesWith = (options: unknown): boolean =>
  !!(typeof options === 'object' ? (options as EventListenerOptions)?.capture : options);

/** Knows which types of event an element has listeners for, which the DOM does not tell. */
export class ListenerTally {
  #registrations: Registration[] = [];

  /** `changed` is called when a type gains its first listener, or loses its last. */
  constructor(
    private readonly target: EventTarget,
    private readonly changed?: (type: string, isHeard: boolean) => void,
  ) {}

  has(type: string): boolean {
    for (const registration of this.#registrations) if (registration.type === type) return true;
    return false;
  }

  /** Call it before the real `addEventListener`: a `once` listener must be forgotten before it can add itself again. */
  add(type: string, listener: unknown, options?: boolean | AddEventListenerOptions): void {
    const { once, signal } = Object(options) as AddEventListenerOptions;
    if (!listener || signal?.aborted || this.#find(type, listener, options)) return;
    const registration = { type, listener, capture: capturesWith(options) };
    const forget = (): void => this.#forget(registration);
    const isFirst = !this.has(type);
    this.#registrations.push(registration);
    signal?.addEventListener('abort', forget);
    if (once)
      EventTarget.prototype.addEventListener.call(this.target, type, forget, { once, capture: registration.capture });
    if (isFirst) this.changed?.(type, true);
  }

  remove(type: string, listener: unknown, options?: boolean | EventListenerOptions): void {
    const registration = this.#find(type, listener, options);
    if (registration) this.#forget(registration);
  }

  #find(type: string, listener: unknown, options: unknown): Registration | undefined {
    return this.#registrations.find(
      (one) => one.type === type && one.listener === listener && one.capture === capturesWith(options),
    );
  }

  #forget(registration: Registration): void {
    this.#registrations = this.#registrations.filter((other) => other !== registration);
    if (!this.has(registration.type)) this.changed?.(registration.type, false);
  }
}
