// Plain data as bytes, whatever its keys, with every number's bits kept.
//
// Version 1 is three 32-bit words (a mark, the version, the outline's length), the outline in JSON, and then the
// arrays of numbers in the outline's order, each at a multiple of 8 bytes. In the outline, objects, strings,
// booleans, null and ordinary numbers stand for themselves. All else is a list that starts with its kind.
import { InputError, quote } from '../input-error';
import { isRecord, isTypedArray } from '../worker/snapshot';

/** Covers these bytes, what jobs and outcomes hold, and their keys in Redis. Stored ones must stay readable. */
export const VERSION = 1;
/** What a worker can hold, with a copy for each of several threads, and Redis beside other jobs. */
export const MAX_JOB_BYTES = 512 * 2 ** 20;

/** "CMTQ" on a little-endian machine. One of the other kind does not know it, and so misreads no array. */
const MARK = 0x5154_4d43;
const HEADER_BYTES = 12;
/** No valid problem nests this deep, and a cycle does. */
const MAX_DEPTH = 8;

const TYPED_ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  BigInt64Array,
  BigUint64Array,
};
type ArrayKind = keyof typeof TYPED_ARRAYS;

/** Stored data that no further try could read. */
export class UnreadableError extends Error {}

export const damaged = (what: string): UnreadableError => new UnreadableError(`${what} is damaged in Redis.`);

export function checkVersion(version: unknown, what: string): void {
  if (!Number.isInteger(version) || (version as number) < 1) throw damaged(what);
  if ((version as number) > VERSION) {
    throw new UnreadableError(
      `${what} is in version ${version} of the queue's encoding, but was given to a comatroid that reads up to version ${VERSION}. Upgrade comatroid on every worker and caller.`,
    );
  }
}

const padding = (bytes: number): number => -bytes & 7;
const ZEROS = new Uint8Array(8);

function isNumbers(value: unknown): value is number[] {
  if (!Array.isArray(value) || value.length === 0) return false;
  for (let k = 0; k < value.length; k++) if (typeof value[k] !== 'number') return false;
  return true;
}

/** Counts the bytes of a job as it is encoded, so that one too large is refused before it is copied. */
export class Allowance {
  private left = MAX_JOB_BYTES;

  expect(bytes: number, path: string): void {
    if (bytes <= this.left) return;
    throw new InputError(
      `With ${path}, the job is past the queue's limit of ${MAX_JOB_BYTES / 2 ** 20} MiB. Send points or a graph in place of their matrix, use a Float32Array, or solve it on a local pool.`,
    );
  }

  spend(bytes: number, path: string): void {
    this.expect(bytes, path);
    this.left -= bytes;
  }
}

class Writer {
  readonly pieces: Uint8Array[] = [];

  constructor(private readonly allowance?: Allowance) {}

  outline(value: unknown, path: string, depth: number): unknown {
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    }
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return ['undefined'];
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (isTypedArray(value)) {
      const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
      if (!Object.hasOwn(TYPED_ARRAYS, kind)) return this.outline(Array.from(value), path, depth);
      this.add(value, path);
      return [kind, value.length];
    }
    if (depth >= MAX_DEPTH) throw new InputError(`${path} is nested too deeply, or holds itself.`);
    if (Array.isArray(value)) return this.list(value, path, depth);
    if (isRecord(value)) return this.record(value, path, depth);
    throw new InputError(`${path} is ${quote(value)}, which cannot be sent to a worker. Use plain data.`);
  }

  private add(array: ArrayBufferView, path: string): void {
    const { buffer, byteOffset, byteLength } = array;
    if (byteLength === 0) return;
    this.allowance?.spend(byteLength, path);
    this.pieces.push(new Uint8Array(buffer, byteOffset, byteLength));
    if (padding(byteLength) > 0) this.pieces.push(ZEROS.subarray(0, padding(byteLength)));
  }

  private list(items: unknown[], path: string, depth: number): unknown {
    const width = Array.isArray(items[0]) ? items[0].length : 1;
    this.allowance?.expect(8 * items.length * width, path);
    if (isNumbers(items)) {
      this.add(new Float64Array(items), path);
      return ['numbers', items.length];
    }
    // Millions of points would swell the outline, one entry each.
    const isRow = (row: unknown): boolean => isNumbers(row) && row.length === width;
    if (items.length > 0 && items.findIndex((row) => !isRow(row)) < 0) {
      const packed = new Float64Array(items.length * width);
      for (let k = 0; k < items.length; k++) packed.set(items[k] as number[], k * width);
      this.add(packed, path);
      return ['rows', items.length, width];
    }
    return ['list', Array.from(items, (item, k) => this.outline(item, `${path}[${k}]`, depth + 1))];
  }

  private record(record: Record<string, unknown>, path: string, depth: number): unknown {
    // One array under two names, such as `sites` and `clients`, stays one array.
    const names = new Map<unknown, string>();
    const fields = Object.entries(record).map(([key, field]) => {
      if (names.has(field)) return [key, ['same', names.get(field)]];
      if (typeof field === 'object' && field !== null) names.set(field, key);
      return [key, this.outline(field, `${path}.${key}`, depth + 1)];
    });
    return Object.fromEntries(fields);
  }
}

/** The bytes in pieces, some of which are views of the value's own arrays. `name` is for messages. */
export function encode(value: unknown, name: string, allowance?: Allowance): Uint8Array[] {
  const writer = new Writer(allowance);
  const outline = Buffer.from(JSON.stringify(writer.outline(value, name, 0)));
  allowance?.spend(outline.length, name);
  const header = new Uint8Array(Uint32Array.of(MARK, VERSION, outline.length).buffer);
  return [header, outline, ZEROS.subarray(0, padding(HEADER_BYTES + outline.length)), ...writer.pieces];
}

function plainArray(numbers: Float64Array, start: number, length: number): number[] {
  const items = new Array<number>(length);
  for (let k = 0; k < length; k++) items[k] = numbers[start + k];
  return items;
}

function count(value: unknown, least: number): number {
  if (Number.isSafeInteger(value) && (value as number) >= least) return value as number;
  throw new RangeError('not a count');
}

/** Reads each byte once, so no outline can make more data than it came with. */
class Reader {
  constructor(
    private readonly bytes: Uint8Array,
    private position: number,
  ) {}

  get isDone(): boolean {
    return this.position === this.bytes.length;
  }

  value(outline: unknown): unknown {
    if (isRecord(outline)) return this.record(outline);
    if (!Array.isArray(outline)) return outline;
    const [kind, first, second] = outline;
    if (kind === 'undefined') return undefined;
    if (kind === 'number') return Number(first);
    if (kind === 'bigint') return BigInt(first);
    if (kind === 'list') return (first as unknown[]).map((item) => this.value(item));
    if (kind === 'numbers') return plainArray(this.floats(first), 0, first);
    if (kind === 'rows') {
      const numbers = this.floats(count(first, 1) * count(second, 1));
      return Array.from({ length: first }, (_, row) => plainArray(numbers, row * second, second));
    }
    if (Object.hasOwn(TYPED_ARRAYS, kind)) return this.array(kind, first);
    throw new RangeError('unknown kind');
  }

  private floats(length: unknown): Float64Array {
    return this.array('Float64Array', length) as Float64Array;
  }

  private array(kind: ArrayKind, length: unknown): ArrayBufferView {
    const { buffer, byteOffset } = this.bytes;
    const array = new TYPED_ARRAYS[kind](buffer as ArrayBuffer, byteOffset + this.position, count(length, 0));
    this.position += array.byteLength + padding(array.byteLength);
    return array;
  }

  private record(outline: Record<string, unknown>): unknown {
    const fields = new Map<string, unknown>();
    for (const [key, field] of Object.entries(outline)) {
      fields.set(key, Array.isArray(field) && field[0] === 'same' ? fields.get(field[1]) : this.value(field));
    }
    return Object.fromEntries(fields);
  }
}

/** The value's typed arrays may be views of `stored`. `what` starts the message of an UnreadableError. */
export function decode(stored: Uint8Array, what: string): unknown {
  const bytes = stored.byteOffset % 8 === 0 ? stored : new Uint8Array(stored);
  if (bytes.length < HEADER_BYTES) throw damaged(what);
  const [mark, version, outlineBytes] = new Uint32Array(bytes.buffer, bytes.byteOffset, 3);
  if (mark !== MARK) throw damaged(what);
  checkVersion(version, what);
  const end = HEADER_BYTES + outlineBytes;
  const reader = new Reader(bytes, end + padding(end));
  let value: unknown;
  try {
    value = reader.value(JSON.parse(new TextDecoder().decode(bytes.subarray(HEADER_BYTES, end))));
  } catch {
    throw damaged(what);
  }
  if (!reader.isDone) throw damaged(what);
  return value;
}
