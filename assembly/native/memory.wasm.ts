// Arrays are bare pointers, indexed like the typed arrays that stand for them in JavaScript.
import { heapTop, reserve, rewind } from './runtime.wasm';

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

  fill(value: T, start: i32, end: i32): Span<T> {
    for (let index = start; index < end; index++) this[index] = value;
    return this;
  }
}

export type Bytes = Span<u8>;
export type Ints = Span<i32>;
export type Floats = Span<f64>;

function span<T>(length: i32, clears: bool): Span<T> {
  return changetype<Span<T>>(reserve((<u64>(<u32>length)) << alignof<T>(), clears));
}

export function bytes(length: i32): Bytes {
  return span<u8>(length, true);
}

export function ints(length: i32): Ints {
  return span<i32>(length, true);
}

export function floats(length: i32): Floats {
  return span<f64>(length, true);
}

export function unclearedInts(length: i32): Ints {
  return span<i32>(length, false);
}

export function unclearedFloats(length: i32): Floats {
  return span<f64>(length, false);
}

export function copyInts(into: Ints, from: Ints, count: i32): Ints {
  memory.copy(changetype<usize>(into), changetype<usize>(from), (<usize>count) << 2);
  return into;
}

export function copyFloats(into: Floats, from: Floats, count: i32): Floats {
  memory.copy(changetype<usize>(into), changetype<usize>(from), (<usize>count) << 3);
  return into;
}

export function markMemory(): f64 {
  return <f64>heapTop();
}

export function releaseMemory(mark: f64): void {
  rewind(<usize>mark);
}
