import { createRing, RingReader, RingWriter } from '../../dist/modules/workers/ring/ring-buffer.js';
import { expect, seededRandom } from '../support/index.js';
import { byteOf, recordSizes } from './ring-records.js';

/** Lets other tasks run, without a timer's minimum delay. */
function breathe() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = () => resolve(port1.close())));
}

async function expectWholeAndInOrder({ capacity, ...job }) {
  const reader = new RingReader(createRing(capacity));
  const worker = new Worker(new URL('./ring-producer.js', import.meta.url), { type: 'module' });
  worker.postMessage({ buffer: reader.buffer, ...job });
  const nextSize = recordSizes(job.largest);
  let faults = 0;
  for (let serial = 0; serial < job.count; serial++) {
    let record;
    for (let spins = 1; !(record = reader.peek()); spins++) if (spins % 1000 === 0) await breathe();
    if (record.length !== nextSize() || record.some((byte, i) => byte !== byteOf(serial, i))) faults++;
    reader.release();
  }
  worker.terminate();
  expect(faults).to.equal(0);
  expect(reader.peek()).to.equal(undefined);
}

describe('ring buffer', () => {
  it('carries 100,000 records between two threads, none torn, lost or out of order', () =>
    expectWholeAndInOrder({ capacity: 32_768, count: 100_000, largest: 2000 }));

  it('carries records as large as itself', () => expectWholeAndInOrder({ capacity: 256, count: 2000, largest: 248 }));

  it('works without Atomics.waitAsync', () =>
    expectWholeAndInOrder({ capacity: 1024, count: 300, largest: 200, withoutWaitAsync: true }));

  it('behaves as a queue under random use', () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = seededRandom(seed);
      const buffer = createRing(Math.floor(random(64, 400)));
      const [writer, reader, model] = [new RingWriter(buffer), new RingReader(buffer), []];
      for (let turn = 0; turn < 300; turn++) {
        if (random() < 0.55) {
          const record = writer.reserve(Math.floor(random(0, 50)), 5);
          if (!record) continue;
          model.push([...record.fill(turn)]);
          writer.commit();
        } else {
          const record = reader.peek();
          if (record) expect(reader.hasNewer).to.equal(model.length > 1);
          expect(record && [...record]).to.eql(model.shift());
          reader.release();
        }
        expect(writer.unread).to.equal(model.length).and.to.be.at.most(5);
      }
    }
  });

  it('refuses a record that could never fit', () => {
    expect(() => new RingWriter(createRing(64)).reserve(57)).to.throw(RangeError);
  });
});
