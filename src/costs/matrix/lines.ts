// The caller's matrix, read in place as the lines in which it is stored: rows, or columns.
import type { WindowValues as Window } from '../../../assembly/native/window';
import { badCost, numberOf } from '../../checks';

export interface Lines {
  readonly count: number;
  readonly length: number;
  /** Whether float32 could lose some of an entry. */
  readonly wide: boolean;
  /** Whether one line follows another in memory, so that `copy` may run on past a line's end. */
  readonly adjacent: boolean;
  /** Returns where in the window it has put the entries, less than 64 bytes in. */
  copy(line: number, from: number, count: number, into: Window): number;
  /** One line's entries at the first `count` positions. */
  along(line: number, positions: Int32Array, count: number, into: Window): void;
  /** The entries at one position of the first `count` lines. */
  across(position: number, lines: Int32Array, count: number, into: Window): void;
  /** Throws if an entry is no cost. */
  check(line: number, position: number): void;
}

type List = ArrayLike<unknown>;

const NARROW = /^(Float(16|32)|Int(8|16)|Uint(8|8Clamped|16))Array$/;

const typeName = (list: List): string =>
  ArrayBuffer.isView(list) ? (list as Window)[Symbol.toStringTag] : '';
const isWide = (list: List): boolean =>
  list instanceof Float64Array || Array.isArray(list) || !NARROW.test(typeName(list));

/** Anything that is no number arrives as NaN, for the kernel to notice. */
function copyList(list: List, from: number, count: number, into: Window, at: number): void {
  if (ArrayBuffer.isView(list) && typeof list[0] === 'number') {
    const typed = list as Window;
    into.set(count === typed.length ? typed : typed.subarray(from, from + count), at);
  } else for (let k = 0; k < count; k++) into[at + k] = numberOf(list[from + k]);
}

/**
 * A copy from main memory is a quarter faster if both ends lie alike within a 64-byte cache line. The window starts
 * on one, and allocators commonly start a large buffer 16 bytes into one.
 */
function copyShifted(list: List, from: number, count: number, into: Window): number {
  const size = into.BYTES_PER_ELEMENT;
  const at = Math.floor((16 + ((list as Window).byteOffset || 0)) / size + from) % (64 / size);
  copyList(list, from, count, into, at);
  return at;
}

function gather(
  list: List,
  start: number,
  stride: number,
  indices: Int32Array,
  count: number,
  into: Window,
): void {
  for (let k = 0; k < count; k++) into[k] = numberOf(list[start + stride * indices[k]]);
}

const isCost = (value: unknown): boolean => numberOf(value) >= 0;

export function flatLines(data: List, count: number, length: number, byClient: boolean): Lines {
  return {
    count,
    length,
    wide: isWide(data),
    adjacent: true,
    copy: (line, from, size, into) => copyShifted(data, line * length + from, size, into),
    along: (line, positions, size, into) => gather(data, line * length, 1, positions, size, into),
    across: (position, lines, size, into) => gather(data, position, length, lines, size, into),
    check(line, position): void {
      const at = line * length + position;
      if (isCost(data[at])) return;
      const [site, client] = byClient ? [position, line] : [line, position];
      throw badCost(`costs.data[${at}] (site ${site}, client ${client})`, data[at]);
    },
  };
}

export function nestedLines(rows: readonly List[]): Lines {
  return {
    count: rows.length,
    length: rows[0].length,
    wide: rows.some(isWide),
    adjacent: false,
    copy: (line, from, size, into) => copyShifted(rows[line], from, size, into),
    along: (line, positions, size, into) => gather(rows[line], 0, 1, positions, size, into),
    across(position, lines, size, into): void {
      for (let k = 0; k < size; k++) into[k] = numberOf(rows[lines[k]][position]);
    },
    check(line, position): void {
      const value = rows[line][position];
      if (!isCost(value))
        throw badCost(`costs[${line}][${position}] (site ${line}, client ${position})`, value);
    },
  };
}

export function condensedLines(data: List, count: number): Lines {
  const indexOf = (low: number, high: number): number => low * count - (low * (low + 3)) / 2 + high - 1;
  const entry = (a: number, b: number): number =>
    a === b ? 0 : numberOf(data[a < b ? indexOf(a, b) : indexOf(b, a)]);
  const along = (line: number, positions: Int32Array, size: number, into: Window): void => {
    for (let k = 0; k < size; k++) into[k] = entry(line, positions[k]);
  };
  return {
    count,
    length: count,
    wide: isWide(data),
    adjacent: false,
    copy(line, from, size, into): number {
      // Only the part past the diagonal lies together.
      const scattered = Math.min(size, Math.max(0, line + 1 - from));
      for (let k = 0; k < scattered; k++) into[k] = entry(from + k, line);
      if (scattered < size)
        copyList(data, indexOf(line, from + scattered), size - scattered, into, scattered);
      return 0;
    },
    along,
    across: along,
    check(line, position): void {
      if (entry(line, position) >= 0) return;
      const at = indexOf(Math.min(line, position), Math.max(line, position));
      throw badCost(
        `costs.data[${at}] (between ${Math.min(line, position)} and ${Math.max(line, position)})`,
        data[at],
      );
    },
  };
}

/** Throws for the first entry that is no cost, after the kernel has met one. */
export function refuseLines(lines: Lines): never {
  for (let line = 0; line < lines.count; line++)
    for (let position = 0; position < lines.length; position++) lines.check(line, position);
  throw new Error('the costs changed while they were being read');
}
