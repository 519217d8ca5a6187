// Checks of single fields. Each error names the field, the place and the value.
import { InputError, quote } from './input-error';

/** What fits WebAssembly's 4 GiB beside the search's lists. */
export const MAX_COUNT = 4_000_000;
/** No list of indices is longer than the longest list of pairs. */
export const MAX_INDICES = 100_000_000;

export type Fields = Readonly<Record<string, unknown>>;

/** Counts the letters that two names share at their start. */
function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length].toLowerCase() === b[length]?.toLowerCase()) length++;
  return length;
}

export function checkObject(name: string, value: unknown, keys: readonly string[]): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) {
    throw new InputError(`${name} must be an object with the keys ${keys.join(', ')}, not ${quote(value)}`);
  }
  for (const key of Object.keys(value)) {
    if (keys.includes(key)) continue;
    const likely = [...keys].sort((a, b) => sharedStart(key, b) - sharedStart(key, a))[0];
    const fix = sharedStart(key, likely) >= 3 ? `did you mean "${likely}"?` : `it takes ${keys.join(', ')}`;
    throw new InputError(`${name} has an unknown key ${quote(key)}: ${fix}`);
  }
  return value as Fields;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const { length } = value as ArrayLike<unknown>;
  return Number.isSafeInteger(length) && length >= 0;
}

export function checkList(name: string, value: unknown): ArrayLike<unknown> {
  if (!isList(value)) throw new InputError(`${name} must be an array, not ${quote(value)}`);
  return value;
}

/** `why` says where the expected length comes from. */
export function checkLength(name: string, value: unknown, length: number, why: string): ArrayLike<unknown> {
  const list = checkList(name, value);
  if (list.length !== length)
    throw new InputError(`${name} has length ${list.length}, but needs ${length}: ${why}`);
  return list;
}

export function checkInteger(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new InputError(`${name} must be a whole number ${range}, not ${quote(value)}`);
}

/** A number of sites, clients or vertices. */
export function checkCount(name: string, value: unknown): number {
  const count = checkInteger(name, value, 1, Infinity);
  checkLimit(name, count, MAX_COUNT);
  return count;
}

export function checkLimit(name: string, count: number, limit: number): void {
  if (count > limit) throw new InputError(`${name} is ${count}, past the limit of ${limit}`);
}

export function checkChoice<T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined;
  throw new InputError(`${name} must be one of ${choices.map(quote).join(', ')}, not ${quote(value)}`);
}

export function checkNonNegative(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new InputError(`${name} must be a number of at least 0, not ${quote(value)}`);
}

/** An array's entry as a number, or NaN: a typed array would turn null into 0 and "1" into 1. */
export function numberOf(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'bigint' ? Number(value) : Number.NaN;
}

export interface Amount {
  /** As in "a weight" of a "client". */
  what: string;
  owner: string;
  mayBeInfinite?: boolean;
  /** Whether one number may stand for all. */
  mayBeOne?: boolean;
}

/** A number of at least 0 for each site or each client, copied. */
export function checkAmounts(name: string, value: unknown, count: number, amount: Amount): Float64Array {
  const isOne = amount.mayBeOne && typeof value === 'number';
  const list = isOne ? [value] : checkLength(name, value, count, `one for each ${amount.owner}`);
  const amounts = new Float64Array(count);
  let total = 0;
  for (let k = 0; k < list.length; k++) {
    // Adding 0 turns -0 into 0.
    amounts[k] = numberOf(list[k]) + 0;
    total += amounts[k];
    if (amounts[k] >= 0 && (amounts[k] < Infinity || amount.mayBeInfinite)) continue;
    throw new InputError(
      `${name}${isOne ? '' : `[${k}]`} is ${quote(list[k])}, but ${amount.what} must be a ${amount.mayBeInfinite ? '' : 'finite '}number of at least 0`,
    );
  }
  if ((isOne ? total * count : total) === Infinity && !amount.mayBeInfinite)
    throw new InputError(`the ${name} add up to more than a number can hold: scale them down`);
  return isOne ? amounts.fill(total) : amounts;
}

export function badCost(place: string, value: unknown): InputError {
  return new InputError(
    `${place} is ${quote(value)}, but a cost must be a number of at least 0, or Infinity for a pair that cannot be used`,
  );
}

export function checkCostList(name: string, list: ArrayLike<unknown>): void {
  for (let k = 0; k < list.length; k++)
    if (!(numberOf(list[k]) >= 0)) throw badCost(`${name}[${k}]`, list[k]);
}

/** Indices below `count`, copied. */
export function checkIndices(name: string, value: unknown, count: number): Int32Array {
  const list = checkList(name, value);
  checkLimit(`the length of ${name}`, list.length, MAX_INDICES);
  const indices = new Int32Array(list.length);
  for (let k = 0; k < list.length; k++) {
    const index = numberOf(list[k]);
    indices[k] = index;
    if (indices[k] !== index || index < 0 || index >= count)
      checkInteger(`${name}[${k}]`, list[k], 0, count - 1);
  }
  return indices;
}
