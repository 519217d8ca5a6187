import { Gunzip, Inflate } from 'fflate';
import { InputError, quote } from '../../input-error';

export const UNPACK_LIMIT = 512 * 2 ** 20;
/** Packed bytes per step. Deflate expands at most about 1000 times, so this bounds a step's memory. */
const STEP = 4096;

/** Real tables pack by far less than this. Small ones are let through whatever their ratio. */
const MOST_RATIO = 250;
const ALWAYS_ALLOWED = 64 * 2 ** 20;

const limitFor = (packed: Uint8Array, most: number): number =>
  Math.min(most, Math.max(ALWAYS_ALLOWED, MOST_RATIO * packed.length));
const tooLarge = (limit: number, or = ''): InputError =>
  new InputError(
    `The archive unpacks to more than the limit of ${Math.floor(limit / 2 ** 20)} MiB for its size${or}.`,
  );
const damaged = (): InputError => new InputError('The archive is damaged or cut short.');
export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
export const isZip = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 && viewOf(bytes).getUint32(0, true) === 0x04034b50;

/** fflate verifies no checksums, and one flipped bit can turn a digit into another. */
function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let bits = byte;
    for (let k = 0; k < 8; k++) bits = (bits >>> 1) ^ (bits & 1 ? 0xedb88320 : 0);
    return bits;
  });
  let sum = -1;
  for (let k = 0; k < bytes.length; k++) sum = table[(sum ^ bytes[k]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}

/** Stores what fits in `size` bytes and only counts the rest, so that a lying header costs no memory. */
class Sink {
  readonly bytes: Uint8Array;
  length = 0;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
  }

  /** Stops early once past the limit. */
  fill(stream: Gunzip | Inflate, packed: Uint8Array, limit: number): void {
    stream.ondata = (chunk: Uint8Array): void => {
      if (this.length + chunk.length <= this.bytes.length) this.bytes.set(chunk, this.length);
      this.length += chunk.length;
    };
    try {
      for (let at = 0; at < packed.length && this.length <= limit; at += STEP) {
        stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
      }
    } catch {
      throw damaged();
    }
  }
}

export function gunzip(packed: Uint8Array, knownSize?: number): Uint8Array {
  if (packed.length < 18) throw damaged();
  const view = viewOf(packed);
  const size = knownSize ?? view.getUint32(packed.length - 4, true);
  const limit = limitFor(packed, UNPACK_LIMIT);
  if (size > limit) throw tooLarge(limit, ', or is damaged or cut short');
  const sink = new Sink(size);
  const stream = new Gunzip();
  const members: { packedEnd: number; end: number }[] = [];
  stream.onmember = (packedEnd: number): void => void members.push({ packedEnd, end: sink.length });
  sink.fill(stream, packed, limit);
  if (sink.length > limit) throw tooLarge(limit);
  // The trailer gives the size of the last member only.
  if (sink.length > size) return gunzip(packed, sink.length);
  let start = 0;
  for (const { packedEnd, end } of [...members, { packedEnd: packed.length, end: sink.length }]) {
    if (crc32(sink.bytes.subarray(start, end)) !== view.getUint32(packedEnd - 8, true)) throw damaged();
    start = end;
  }
  return sink.bytes.subarray(0, sink.length);
}

interface Entry {
  encrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

function readEntry(view: DataView, at: number): Entry {
  const fields = [24, 20, 42].map((field) => view.getUint32(at + field, true));
  // Zip64 moves a field into the extra record numbered 1. Some writers do so however small the file.
  let extra = at + 46 + view.getUint16(at + 28, true);
  const end = extra + view.getUint16(at + 30, true);
  while (extra < end && view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  let moved = 0;
  const [size, packedSize, offset] = fields.map((field) =>
    field === 0xffffffff ? Number(view.getBigUint64(extra + 4 + 8 * moved++, true)) : field,
  );
  const encrypted = (view.getUint16(at + 8, true) & 1) === 1;
  const [method, crc] = [view.getUint16(at + 10, true), view.getUint32(at + 16, true)];
  return { encrypted, method, crc, size, packedSize, offset };
}

function readDirectory(bytes: Uint8Array): Map<string, Entry> {
  const view = viewOf(bytes);
  const entries = new Map<string, Entry>();
  try {
    let end = bytes.length - 22;
    while (view.getUint32(end, true) !== 0x06054b50) end--;
    let at = view.getUint32(end + 16, true);
    if (at === 0xffffffff)
      at = Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
    while (view.getUint32(at, true) === 0x02014b50) {
      const nameEnd = at + 46 + view.getUint16(at + 28, true);
      // Some writers on Windows part folders with backslashes.
      const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)).replaceAll('\\', '/');
      entries.set(name, readEntry(view, at));
      at = nameEnd + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
    }
  } catch {
    throw damaged();
  }
  if (entries.size === 0) throw damaged();
  return entries;
}

/** A zip archive whose files are unpacked on demand, against one limit for them all. */
export class Zip {
  readonly names: string[];
  private readonly entries: Map<string, Entry>;
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.entries = readDirectory(bytes);
    this.names = [...this.entries.keys()];
  }

  read(name: string, most: number): Uint8Array {
    const entry = this.entries.get(name);
    if (!entry) throw new InputError(`The archive lacks ${quote(name)}.`);
    if (entry.encrypted) throw new InputError('The archive has a password. Save it without one.');
    this.unpacked += entry.size;
    const limit = limitFor(this.bytes, most);
    if (this.unpacked > limit) throw tooLarge(limit);
    if (entry.offset + 30 > this.bytes.length) throw damaged();
    const view = viewOf(this.bytes);
    const start =
      entry.offset + 30 + view.getUint16(entry.offset + 26, true) + view.getUint16(entry.offset + 28, true);
    let contents = this.bytes.subarray(start, start + entry.packedSize);
    if (entry.method === 8) {
      const sink = new Sink(entry.size);
      sink.fill(new Inflate(), contents, entry.size);
      if (sink.length !== entry.size) throw damaged();
      contents = sink.bytes;
    } else if (entry.method !== 0) {
      throw new InputError(`The archive uses compression method ${entry.method}. Unpack it first.`);
    }
    if (contents.length !== entry.size || crc32(contents) !== entry.crc) throw damaged();
    return contents;
  }
}
