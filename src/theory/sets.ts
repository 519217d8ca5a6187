/** How many elements of a set a message spells out. */
const SHOWN_ELEMENTS = 16;

export function fullSet(size: number): number[] {
  return complement(size, []);
}

/** The elements below `size` other than these, which must be distinct. */
export function complement(size: number, elements: ArrayLike<number>): number[] {
  const listed = membership(size, elements);
  const rest = new Array<number>(size - elements.length);
  for (let element = 0, count = 0; element < size; element++) if (!listed[element]) rest[count++] = element;
  return rest;
}

export function membership(size: number, elements: ArrayLike<number>): Uint8Array {
  const listed = new Uint8Array(size);
  for (let k = 0; k < elements.length; k++) listed[elements[k]] = 1;
  return listed;
}

/** Where an element stands in an ascending set, or would stand. */
function positionOf(element: number, set: readonly number[]): number {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (set[middle] < element) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A copy of a set, less one of its elements. */
export function without(set: readonly number[], element: number): number[] {
  const copy = set.slice();
  copy.splice(positionOf(element, set), 1);
  return copy;
}

/** A copy of a set, plus an element that it lacks. */
export function including(set: readonly number[], element: number): number[] {
  const copy = set.slice();
  copy.splice(positionOf(element, set), 0, element);
  return copy;
}

export function setOfMask(mask: number): number[] {
  return fullSet(32 - Math.clz32(mask)).filter((element) => mask & (1 << element));
}

export function showSet(set: readonly number[]): string {
  const more = set.length > SHOWN_ELEMENTS ? `, … ${set.length} in all` : '';
  return `[${set.slice(0, SHOWN_ELEMENTS).join(', ')}${more}]`;
}
