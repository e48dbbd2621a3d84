/*
 * A lock-free ring of byte records for one producer and one consumer.
 *
 * Each side owns one position and publishes it only after its data, so neither sees half a record. Positions run to
 * twice the capacity, which tells a full ring from an empty one. A record is never split at the end of the buffer,
 * because the GPU must read it as one view: the writer marks the tail as skipped and starts again at the front.
 */
const WRITE_POSITION = 0;
const READ_POSITION = 1;
const RECORDS_READ = 2;
const HEADER_BYTES = 16;
const PREFIX_BYTES = 8;
const SKIP_TAIL = -1;
/** Without `Atomics.waitAsync`, a full ring is checked this often: a blocking wait would stall the whole worker. */
const POLL_MS = 16;

/** The room that a record takes in a ring. */
export const recordFootprint = (bytes: number): number => PREFIX_BYTES + Math.ceil(bytes / 8) * 8;

export function createRing(capacityBytes: number): SharedArrayBuffer {
  return new SharedArrayBuffer(HEADER_BYTES + Math.ceil(capacityBytes / 8) * 8);
}

class RingEnd {
  readonly capacity: number;
  protected readonly header: Int32Array;
  protected position = 0;
  readonly #words: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.capacity = buffer.byteLength - HEADER_BYTES;
    this.header = new Int32Array(buffer, 0, HEADER_BYTES / 4);
    this.#words = new Int32Array(buffer, HEADER_BYTES);
  }

  protected get bytesToEnd(): number {
    return this.capacity - (this.position % this.capacity);
  }

  protected get prefix(): number {
    return this.#words[(this.position % this.capacity) / 4];
  }

  protected set prefix(length: number) {
    this.#words[(this.position % this.capacity) / 4] = length;
  }

  protected record(): Uint8Array {
    return new Uint8Array(this.buffer, HEADER_BYTES + (this.position % this.capacity) + PREFIX_BYTES, this.prefix);
  }

  protected publish(field: number, bytes: number): void {
    this.position = (this.position + bytes) % (2 * this.capacity);
    Atomics.store(this.header, field, this.position);
  }
}

export class RingWriter extends RingEnd {
  #recordsWritten = 0;
  #seenReadPosition = 0;

  /** Records that the reader has not released. */
  get unread(): number {
    // Read before the count, so that `changed()` cannot sleep through a release that this answer missed.
    this.#seenReadPosition = Atomics.load(this.header, READ_POSITION);
    return (this.#recordsWritten - Atomics.load(this.header, RECORDS_READ)) | 0;
  }

  /** Room to fill before `commit()`, or nothing while the ring is full or holds `maxRecords`. */
  reserve(bytes: number, maxRecords = Infinity): Uint8Array | undefined {
    const footprint = recordFootprint(bytes);
    if (footprint > this.capacity) throw new RangeError(`${bytes} bytes do not fit a ring of ${this.capacity}.`);
    if (this.unread >= maxRecords) return undefined;
    if (footprint > this.bytesToEnd) {
      if (this.#freeBytes < this.bytesToEnd) return undefined;
      this.prefix = SKIP_TAIL;
      this.publish(WRITE_POSITION, this.bytesToEnd);
    }
    if (this.#freeBytes < footprint) return undefined;
    this.prefix = bytes;
    return this.record();
  }

  commit(): void {
    this.#recordsWritten++;
    this.publish(WRITE_POSITION, recordFootprint(this.prefix));
  }

  /** Sleeps, without blocking the thread, until the reader moves past where the writer last saw it. */
  async changed(): Promise<void> {
    if (Atomics.waitAsync) await Atomics.waitAsync(this.header, READ_POSITION, this.#seenReadPosition).value;
    else await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }

  /** Ends a `changed()` that the reader never will. */
  interrupt(): void {
    Atomics.notify(this.header, READ_POSITION);
  }

  get #freeBytes(): number {
    const span = 2 * this.capacity;
    return this.capacity - ((this.position - this.#seenReadPosition + span) % span);
  }
}

export class RingReader extends RingEnd {
  #recordsRead = 0;

  /** The oldest record, as a view of shared memory that is valid until `release()`. Never waits. */
  peek(): Uint8Array | undefined {
    return this.#reachRecord() ? this.record() : undefined;
  }

  /** Whether a newer record stands behind the one that `peek()` gave. */
  get hasNewer(): boolean {
    const end = (this.position + recordFootprint(this.prefix)) % (2 * this.capacity);
    const written = Atomics.load(this.header, WRITE_POSITION);
    if (written === end) return false;
    const offset = end % this.capacity;
    const skipsTail = new Int32Array(this.buffer, HEADER_BYTES + offset, 1)[0] === SKIP_TAIL;
    return !skipsTail || written !== (end + this.capacity - offset) % (2 * this.capacity);
  }

  release(): void {
    if (!this.#reachRecord()) return;
    Atomics.store(this.header, RECORDS_READ, ++this.#recordsRead);
    this.#advance(recordFootprint(this.prefix));
    this.#reachRecord();
  }

  #reachRecord(): boolean {
    while (this.position !== Atomics.load(this.header, WRITE_POSITION)) {
      if (this.prefix !== SKIP_TAIL) return true;
      this.#advance(this.bytesToEnd);
    }
    return false;
  }

  #advance(bytes: number): void {
    this.publish(READ_POSITION, bytes);
    Atomics.notify(this.header, READ_POSITION);
  }
}
