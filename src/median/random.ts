/** Returns a seeded generator of whole numbers below a limit. */
export function createRandom(seed: number): (limit: number) => number {
  let state = seed ^ Math.floor(seed / 0x100000000);
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  };
}
