/** The elements by rising key, the lowest index first on a tie. A radix sort, so the time is linear. */
export function orderByKey(keys: Float64Array): Int32Array {
  const size = keys.length;
  // Each key as two words that sort, unsigned, as the key does.
  const low = new Int32Array(size);
  const high = new Int32Array(size);
  const bits = new DataView(new ArrayBuffer(8));
  let order = new Int32Array(size);
  for (let element = 0; element < size; element++) {
    bits.setFloat64(0, keys[element] + 0);
    const negative = bits.getInt32(0) >> 31;
    high[element] = bits.getInt32(0) ^ (negative | (1 << 31));
    low[element] = bits.getInt32(4) ^ negative;
    order[element] = element;
  }
  let spare = new Int32Array(size);
  const starts = new Int32Array(257);
  for (const words of [low, high]) {
    for (let shift = 0; shift < 32; shift += 8) {
      if (sortByByte(words, shift, order, spare, starts)) [order, spare] = [spare, order];
    }
  }
  return order;
}

/** A stable counting sort. Gives false, and leaves `into` alone, where all share the byte. */
function sortByByte(
  words: Int32Array,
  shift: number,
  order: Int32Array,
  into: Int32Array,
  starts: Int32Array,
): boolean {
  starts.fill(0);
  for (let element = 0; element < words.length; element++) starts[((words[element] >> shift) & 255) + 1]++;
  if (starts.includes(words.length)) return false;
  for (let byte = 0; byte < 256; byte++) starts[byte + 1] += starts[byte];
  for (let k = 0; k < order.length; k++) into[starts[(words[order[k]] >> shift) & 255]++] = order[k];
  return true;
}
