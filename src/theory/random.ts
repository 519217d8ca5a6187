/** Gives an integer of at least 0 and below `bound`. */
export type Draw = (bound: number) => number;

/** Its seed is fixed, so that every call of the library repeats exactly. */
export function seededDraw(): Draw {
  let state = 0;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % bound;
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
