// Arrays are bare pointers, indexed like the typed arrays that stand for them in src/kernels/twins.

@unmanaged
@final
class Span<T> {
  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()), value);
  }
}

export type Bytes = Span<u8>;
export type Ints = Span<i32>;
export type Floats = Span<f64>;

/** Memory above this has never been handed out, so it is still zero and need not be touched. */
let untouched: usize = 0;

export function allocate(size: usize): usize {
  const start = heap.alloc(size);
  if (start < untouched) memory.fill(start, 0, min(size, untouched - start));
  return start;
}

/** Frees everything at once. Returns the most bytes that were ever in use. */
export function freeAll(): f64 {
  untouched = max(untouched, heap.alloc(0) + 16);
  heap.reset();
  return <f64>untouched;
}

export function bytes(length: i32): Bytes {
  return changetype<Bytes>(allocate(<usize>length));
}

export function ints(length: i32): Ints {
  return changetype<Ints>(allocate((<usize>length) << 2));
}

export function floats(length: i32): Floats {
  return changetype<Floats>(allocate((<usize>length) << 3));
}

// For large pools, of which only what has been written is read. Clearing them would cost more than using them.

export function unclearedInts(length: i32): Ints {
  return changetype<Ints>(heap.alloc((<usize>length) << 2));
}

export function unclearedFloats(length: i32): Floats {
  return changetype<Floats>(heap.alloc((<usize>length) << 3));
}
