import { RingWriter } from '../../dist/modules/workers/ring/ring-buffer.js';
import { recordSizes, byteOf } from './ring-records.js';

onmessage = async ({ data: { buffer, count, largest, withoutWaitAsync } }) => {
  if (withoutWaitAsync) Atomics.waitAsync = undefined;
  const writer = new RingWriter(buffer);
  const nextSize = recordSizes(largest);
  for (let serial = 0; serial < count; serial++) {
    const size = nextSize();
    let record;
    while (!(record = writer.reserve(size))) await writer.changed();
    for (let i = 0; i < size; i++) record[i] = byteOf(serial, i);
    writer.commit();
  }
};
