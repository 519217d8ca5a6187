// A call may wait in a queue while its caller goes on to change the arguments, so it takes them at once.
import { InputError, quote } from '../input-error';

/** No valid problem nests this deep. Past it, `structuredClone` takes over, which copes with cycles. */
const MAX_DEPTH = 6;

/** Long lists of costs and indices, which the solver takes as typed arrays too. Those travel far faster. */
const PACKED_PATH = /^costs(\[\d+\]|\.(data|site|client|cost|from|to|length))$/;
const MIN_PACKED_LENGTH = 128;

type TypedArray = ArrayBufferView & ArrayLike<number>;
type TakeArray = (array: TypedArray) => TypedArray;

export const isTypedArray = (value: unknown): value is TypedArray =>
  ArrayBuffer.isView(value) && 'length' in value;
const hasTag = (value: unknown, tag: string): boolean =>
  Object.prototype.toString.call(value) === `[object ${tag}]`;
const isShared = (array: TypedArray): boolean => hasTag(array.buffer, 'SharedArrayBuffer');

export const isRecord = (value: unknown): value is Record<string, unknown> => hasTag(value, 'Object');

/** Copies only the part of the buffer that is in view. A Node Buffer's own `slice` would not copy. */
const copyArray: TakeArray = (array) => Uint8Array.prototype.slice.call(array);

/** Undefined unless all items are numbers, so that the solver still sees, and names, a bad one. */
function pack(items: unknown[]): Float64Array | undefined {
  const packed = new Float64Array(items.length);
  for (let k = 0; k < items.length; k++) {
    const item = items[k];
    if (typeof item !== 'number') return undefined;
    packed[k] = item;
  }
  return packed;
}

function take(value: unknown, path: string, takeArray: TakeArray, depth: number): unknown {
  if (isTypedArray(value)) {
    if (isShared(value)) return value;
    if (value.length === 0) refuseDetached(value, path);
    return takeArray(value);
  }
  if (Array.isArray(value) && depth < MAX_DEPTH) {
    const packed = value.length >= MIN_PACKED_LENGTH && PACKED_PATH.test(path) && pack(value);
    if (packed) return packed;
    const items: unknown[] = value.slice();
    for (let k = 0; k < items.length; k++) {
      if (typeof items[k] !== 'number') items[k] = take(items[k], `${path}[${k}]`, takeArray, depth + 1);
    }
    return items;
  }
  if (isRecord(value) && depth < MAX_DEPTH) {
    // One array under two names, such as `sites` and `clients`, stays one array.
    const taken = new Map<unknown, unknown>();
    const fields = Object.entries(value).map(([key, field]) => {
      if (typeof field === 'number') return [key, field];
      if (!taken.has(field))
        taken.set(field, take(field, depth ? `${path}.${key}` : key, takeArray, depth + 1));
      return [key, taken.get(field)];
    });
    return Object.fromEntries(fields);
  }
  if (value === undefined || value === null || typeof value === 'string') return value;
  try {
    return structuredClone(value);
  } catch {
    throw new InputError(`${path} is ${quote(value)}, which cannot be sent to a worker. Use plain data.`);
  }
}

function refuseDetached(array: TypedArray, path: string): void {
  try {
    copyArray(array);
  } catch {
    throw new InputError(
      `${path} is empty because its buffer was transferred. Leave out transfer: true to use an array twice.`,
    );
  }
}

/** A deep copy, except of shared buffers. Unlike `structuredClone`, it sees through frameworks' proxies. */
export const copyOf = <T>(value: T, name: string): T => take(value, name, copyArray, 0) as T;

/** Like `copyOf`, but takes the buffers away from the caller. */
export function handOver<T>(value: T, name: string): T {
  const outline = take(value, name, (array) => array, 0) as T;
  try {
    return structuredClone(outline, { transfer: buffersOf(outline) });
  } catch {
    // Some buffers cannot leave their owner: WebAssembly's memory, the pool behind Node's small Buffers.
    return copyOf(outline, name);
  }
}

/** The distinct buffers under a value that could be transferred. */
export function buffersOf(value: unknown): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  const visit = (item: unknown, depth: number): void => {
    if (isTypedArray(item)) {
      if (!isShared(item)) buffers.add(item.buffer as ArrayBuffer);
    } else if (depth < MAX_DEPTH) {
      for (const child of containersIn(item)) visit(child, depth + 1);
    }
  };
  visit(value, 0);
  return [...buffers];
}

function containersIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return typeof value[0] === 'number' ? [] : value;
  return isRecord(value) ? Object.values(value) : [];
}

/** Whether an earlier copy still holds exactly what the value does. */
export function isCopyOf(copy: unknown, value: unknown, depth = 0): boolean {
  if (Object.is(copy, value)) return true;
  if (depth >= MAX_DEPTH) return false;
  if (isRecord(copy) && isRecord(value)) {
    return isCopyOf(Object.entries(copy), Object.entries(value), depth);
  }
  if (isTypedArray(copy) && isTypedArray(value)) {
    if (copy.constructor !== value.constructor || isShared(copy) || isShared(value)) return false;
  } else if (!Array.isArray(value) || !(Array.isArray(copy) || (isTypedArray(copy) && !isShared(copy)))) {
    return false;
  }

  if (copy.length !== value.length) return false;
  for (let k = 0; k < copy.length; k++) {
    if (copy[k] !== value[k] && !isCopyOf(copy[k], value[k], depth + 1)) return false;
  }
  return true;
}
