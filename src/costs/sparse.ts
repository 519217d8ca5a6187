/** The items with key k are `items[start[k]]` up to `items[start[k + 1] - 1]`, ascending. */
export interface Buckets {
  start: Int32Array;
  items: Int32Array;
}

/** Sorts the positions of `keys` by key, by counting. */
export function bucketsOf(keys: Int32Array, keyCount: number): Buckets {
  const start = new Int32Array(keyCount + 1);
  for (let k = 0; k < keys.length; k++) start[keys[k]]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const items = new Int32Array(keys.length);
  for (let k = keys.length - 1; k >= 0; k--) items[--start[keys[k]]] = k;
  return { start, items };
}

/** A sparse table by rows: row r has the entries from `start[r]` up to `start[r + 1] - 1`. */
export interface SparseRows {
  start: Int32Array;
  column: Int32Array;
  value: Float64Array;
}

/** Gathers entries into rows, keeping the least of a repeated one and dropping infinite ones. */
export function sparseRows(
  shape: [rows: number, columns: number],
  rowOf: Int32Array,
  columnOf: Int32Array,
  valueAt: (entry: number) => number,
): SparseRows {
  // The buckets' arrays are rewritten in place: writing never overtakes reading.
  const { start, items: column } = bucketsOf(rowOf, shape[0]);
  const value = new Float64Array(column.length);
  const latest = new Int32Array(shape[1]).fill(-1);
  let size = 0;
  for (let row = 0, at = 0; row < shape[0]; row++) {
    start[row] = size;
    for (; at < start[row + 1]; at++) {
      const target = columnOf[column[at]];
      const cost = valueAt(column[at]);
      if (latest[target] >= start[row]) value[latest[target]] = Math.min(value[latest[target]], cost);
      else if (cost < Infinity) {
        latest[target] = size;
        column[size] = target;
        value[size++] = cost;
      }
    }
  }
  start[shape[0]] = size;
  return { start, column: column.subarray(0, size), value };
}

/** The same table by columns, each in ascending order of row. */
export function transposed(table: SparseRows, columns: number): SparseRows {
  const start = new Int32Array(columns + 1);
  for (let at = 0; at < table.column.length; at++) start[table.column[at]]++;
  for (let k = 0; k < columns; k++) start[k + 1] += start[k];
  const column = new Int32Array(table.column.length);
  const value = new Float64Array(table.column.length);
  for (let row = table.start.length - 2; row >= 0; row--) {
    for (let at = table.start[row]; at < table.start[row + 1]; at++) {
      const place = --start[table.column[at]];
      column[place] = row;
      value[place] = table.value[at];
    }
  }
  return { start, column, value };
}
