import { InputError, quote } from '../input-error';

/** Past this, a set as a plain array takes more memory than a default heap can spare. */
export const MAX_SIZE = 16_777_216;

export function checkInteger(name: string, value: unknown, max: number): number {
  if (isIntegerUpTo(value, max)) return value + 0; // turns -0 into 0
  throw new InputError(`${name} must be an integer from 0 to ${max}, but is ${quote(value)}`);
}

function isIntegerUpTo(value: unknown, max: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= max;
}

export function checkList(name: string, value: unknown): ArrayLike<unknown> {
  const length = typeof value === 'object' ? (value as ArrayLike<unknown> | null)?.length : undefined;
  if (!isIntegerUpTo(length, Infinity)) {
    throw new InputError(`${name} must be an array, but is ${quote(value)}`);
  }
  if (length > MAX_SIZE) throw new InputError(`${name} has ${length} entries; the limit is ${MAX_SIZE}`);
  return value as ArrayLike<unknown>;
}

/** A list of integers below `bound`. It is the caller's own list, so copy what must last. */
function checkIndices(name: string, value: unknown, bound: number): ArrayLike<number> {
  const list = checkList(name, value);
  const bad = findBadIndex(list, bound);
  if (bad >= 0) throw notAnIndex(`${name}[${bad}]`, list[bad], bound);
  return list as ArrayLike<number>;
}

function findBadIndex(list: ArrayLike<unknown>, bound: number): number {
  for (let k = 0; k < list.length; k++) if (!isIntegerUpTo(list[k], bound - 1)) return k;
  return -1;
}

/** `checkIndices` for entry k of a list of lists. Spelling out every entry's name would cost more than it. */
export function checkIndicesAt(
  name: string,
  lists: ArrayLike<unknown>,
  k: number,
  bound: number,
): ArrayLike<number> {
  const list = lists[k];
  if (Array.isArray(list) && findBadIndex(list, bound) < 0) return list;
  return checkIndices(`${name}[${k}]`, list, bound);
}

export function checkIndex(name: string, value: unknown, bound: number): void {
  if (!isIntegerUpTo(value, bound - 1)) throw notAnIndex(name, value, bound);
}

function notAnIndex(name: string, value: unknown, bound: number): InputError {
  return new InputError(
    `${name} must be an integer of at least 0 and below ${bound}, but is ${quote(value)}`,
  );
}

/** An ascending copy of a set that may come in any order. */
export function checkSet(name: string, value: unknown, size: number): Int32Array {
  const set = new Int32Array(checkIndices(name, value, size));
  let ascending = true;
  for (let k = 1; k < set.length && ascending; k++) ascending = set[k - 1] < set[k];
  if (ascending) return set;
  const repeated = set.sort().find((element, k) => element === set[k + 1]);
  if (repeated !== undefined) throw new InputError(`${name} lists element ${repeated} twice`);
  return set;
}

/** A copy of a list of numbers, none negative, whose sum is finite. */
export function checkAmounts(name: string, value: unknown): Float64Array {
  const list = checkList(name, value);
  const amounts = new Float64Array(list.length);
  let total = 0;
  for (let k = 0; k < list.length; k++) {
    const amount = list[k];
    if (typeof amount !== 'number' || !(amount >= 0 && amount < Infinity)) {
      throw new InputError(`${name}[${k}] must be a finite number of at least 0, but is ${quote(amount)}`);
    }
    amounts[k] = amount + 0;
    total += amount;
  }
  if (total === Infinity) throw new InputError(`The sum of ${name} overflows; scale them down`);
  return amounts;
}

export function checkRecord(name: string, value: unknown, keys: readonly string[]): Record<string, unknown> {
  const shape = `{ ${keys.join(', ')} }`;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InputError(`${name} must be an object ${shape}, but is ${quote(value)}`);
  }
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    throw new InputError(`${name} has the unknown key ${quote(unknown)}; it takes ${shape}`);
  }
  return value as Record<string, unknown>;
}

/** Checks the shape of a function, comatroid or matroid, and gives its size. */
export function checkOracle(name: string, oracle: unknown, method: string): number {
  if ((typeof oracle !== 'object' && typeof oracle !== 'function') || oracle === null) {
    throw new InputError(`${name} must be an object { size, ${method} }, but is ${quote(oracle)}`);
  }
  const fields = oracle as Record<string, unknown>;
  if (typeof fields[method] !== 'function') {
    throw new InputError(`${name}.${method} must be a function, but is ${quote(fields[method])}`);
  }
  return checkInteger(`${name}.size`, fields.size, MAX_SIZE);
}

export function checkSameSize(functionSize: number, name: string, size: number): void {
  if (functionSize !== size) {
    throw new InputError(`f.size is ${functionSize} but ${name}.size is ${size}; they must be equal`);
  }
}
