// The kernel's heap is a stack: a job, or a phase within it, frees all that it took at once.

// @external('host', 'outOfMemory')
declare function outOfMemory(): void;

const PAGE_BITS: u64 = 16;
/** Scans read a little past an array's end, which must not wrap around. */
const MOST_PAGES: u64 = 65535;

// @lazy
let top: usize = (__heap_base + 15) & ~15;
/** Memory above this has never been handed out, so it is still zero and need not be touched. */
// @lazy
let untouched: usize = 0;

/** Sizes have 64 bits, so that no product or sum of them wraps. */
export function reserve(size: u64, clears: bool): usize {
  const start = top;
  const end = (<u64>start + size + 15) & ~15;
  const pages = <u64>memory.size();
  const needed = (end >> PAGE_BITS) + 1;
  if (needed > pages) {
    if (needed > MOST_PAGES) outOfMemory();
    const ample = min(max(needed, 2 * pages), MOST_PAGES);
    if (memory.grow(<i32>(ample - pages)) < 0 && memory.grow(<i32>(needed - pages)) < 0) outOfMemory();
  }
  top = <usize>end;
  if (clears && start < untouched) memory.fill(start, 0, min(top, untouched) - start);
  return start;
}

export function heapTop(): usize {
  return top;
}

export function rewind(to: usize): void {
  untouched = max(untouched, top);
  top = to;
}

// What the compiler asks of a runtime. An object's class stands 8 bytes before it, for calls of overridden methods.

// @global
function __new(size: usize, id: u32): usize {
  const object = reserve(size + 16, false) + 16;
  store<u32>(object - 8, id);
  return object;
}

// @global
function __link(_parent: usize, _child: usize, _expectsMore: bool): void {}

// @global
function __visit(_object: usize, _cookie: u32): void {}
