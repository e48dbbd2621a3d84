/** For so few, the built-in sort is quicker. */
const FEW = 64;

// Kept from call to call, since a game may sort in every frame.
let keys = new Float64Array(0);
let halves = new Uint32Array(0);
let [order, spare] = [new Uint32Array(0), new Uint32Array(0)];
const counts = new Uint32Array(257);

/** Turns each key's bits into two whole numbers that are in the same order as the keys. */
function makeUnsigned(count: number): void {
  for (let at = 0; at < 2 * count; at += 2) {
    const isNegative = halves[at + 1] >= 2 ** 31;
    if (isNegative) halves[at] = ~halves[at];
    halves[at + 1] = isNegative ? ~halves[at + 1] : halves[at + 1] ^ (1 << 31);
  }
}

/** One pass of a radix sort. It keeps the order of those whose byte is the same. */
function sortByByte(count: number, half: number, shift: number): void {
  const [from, to, words] = [order, spare, halves];
  counts.fill(0);
  for (let i = 0; i < count; i++) counts[1 + ((words[2 * i + half] >>> shift) & 255)]++;
  if (counts.includes(count)) return;
  for (let byte = 1; byte < 256; byte++) counts[byte] += counts[byte - 1];
  for (let i = 0; i < count; i++) to[counts[(words[2 * from[i] + half] >>> shift) & 255]++] = from[i];
  [order, spare] = [to, from];
}

/** Fills `sorted`, which must be another array, with some items from the least key to the greatest. Equal ones keep their order. */
export function sortByKey<Item>(
  items: readonly Item[],
  writeKeys: (keys: Float64Array) => void,
  sorted: Item[],
): Item[] {
  const count = items.length;
  if (keys.length < count) {
    keys = new Float64Array(2 * count);
    halves = new Uint32Array(keys.buffer);
    [order, spare] = [new Uint32Array(2 * count), new Uint32Array(2 * count)];
  }
  writeKeys(keys);
  for (let i = 0; i < count; i++) {
    order[i] = i;
    // -0 has other bits than 0.
    keys[i] += 0;
  }
  if (count <= FEW) order.subarray(0, count).sort((a, b) => keys[a] - keys[b] || a - b);
  else {
    makeUnsigned(count);
    for (let byte = 0; byte < 8; byte++) sortByByte(count, byte >> 2, 8 * (byte & 3));
  }
  for (let i = 0; i < count; i++) sorted[i] = items[order[i]];
  sorted.length = count;
  return sorted;
}
