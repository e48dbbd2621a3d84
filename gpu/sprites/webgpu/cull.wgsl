// One workgroup lists the entries of one long batch that `place` found on screen, in their order, and writes its draw.
struct Draw {
  indexCount: u32,
  instanceCount: u32,
  firstIndex: u32,
  baseVertex: u32,
  firstInstance: u32,
}

// The start and the count of each batch.
@group(0) @binding(0) var<storage> batches: array<vec2u>;
@group(0) @binding(1) var<storage> onScreen: array<u32>;
@group(0) @binding(2) var<storage, read_write> survivors: array<u32>;
@group(0) @binding(3) var<storage, read_write> draws: array<Draw>;

const THREADS = 128u;
var<workgroup> counts: array<u32, THREADS>;

// The bits of one word that are a batch's.
fn bitsOf(word: u32, batch: vec2u) -> u32 {
  let first = clamp(batch.x, 32 * word, 32 * word + 32) - 32 * word;
  let end = clamp(batch.x + batch.y, 32 * word, 32 * word + 32) - 32 * word;
  return onScreen[word] & insertBits(0u, 0xffffffffu, first, end - first);
}

@compute @workgroup_size(THREADS)
fn cull(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let batch = batches[group.x];
  let endWord = (batch.x + batch.y + 31) / 32;
  let share = (endWord - batch.x / 32 + THREADS - 1) / THREADS;
  let first = batch.x / 32 + thread * share;
  let end = min(endWord, first + share);
  var own = 0u;
  for (var word = first; word < end; word++) {
    own += countOneBits(bitsOf(word, batch));
  }
  counts[thread] = own;
  workgroupBarrier();

  var at = batch.x;
  var total = 0u;
  for (var other = 0u; other < THREADS; other++) {
    at += select(0, counts[other], other < thread);
    total += counts[other];
  }
  for (var word = first; word < end; word++) {
    for (var bits = bitsOf(word, batch); bits != 0; bits &= bits - 1) {
      survivors[at] = 32 * word + firstTrailingBit(bits);
      at++;
    }
  }
  // An instance is a whole block, so the last is filled up.
  let blocks = (total + 1023) / 1024;
  for (var i = total + thread; i < blocks * 1024; i += THREADS) {
    survivors[batch.x + i] = NO_ENTRY;
  }
  if (thread == 0) {
    draws[group.x] = Draw(6 * min(total, 1024), blocks, 0, 4 * (batch.x + CULLED), 0);
  }
}
