/** Gives an integer of at least 0 and below `bound`. */
export type Draw = (bound: number) => number;

/** A xorshift generator with a fixed seed, so that every call of the library repeats exactly. */
export function seededDraw(): Draw {
  let state = 0x2545f491;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

export function shuffled(elements: readonly number[], draw: Draw): number[] {
  const order = elements.slice();
  for (let last = order.length - 1; last > 0; last--) {
    const chosen = draw(last + 1);
    const element = order[chosen];
    order[chosen] = order[last];
    order[last] = element;
  }
  return order;
}
