import {
  Bytes,
  copyFloats,
  copyInts,
  Floats,
  Ints,
  ints,
  unclearedFloats,
  unclearedInts,
} from '../native/memory';

/** The items with key k are `items[start[k]]` up to `items[start[k + 1] - 1]`, ascending. */
export class Buckets {
  start: Ints;
  items: Ints;

  constructor(keys: Ints, count: i32, keyCount: i32) {
    const start = endsOf(ints(keyCount + 1), keyCount, keys, count);
    const items = unclearedInts(count);
    for (let k = count - 1; k >= 0; k--) items[stepBack(start, keys[k])] = k;
    this.start = start;
    this.items = items;
  }
}

/** Counts the keys, and leaves for each where its run ends in sorted order. */
function endsOf(ends: Ints, keyCount: i32, keys: Ints, count: i32): Ints {
  for (let k = 0; k < count; k++) ends[keys[k]] += 1;
  for (let key = 0; key < keyCount; key++) ends[key + 1] += ends[key];
  return ends;
}

// @inline
function stepBack(ends: Ints, key: i32): i32 {
  ends[key] -= 1;
  return ends[key];
}

/** A sparse table by rows: row r has the entries from `start[r]` up to `start[r + 1] - 1`. */
export class SparseRows {
  start: Ints;
  column: Ints;
  value: Floats;

  constructor(
    public rows: i32,
    public columns: i32,
    private capacity: i32,
  ) {
    this.start = ints(rows + 1);
    this.column = unclearedInts(capacity);
    this.value = unclearedFloats(capacity);
  }

  get size(): i32 {
    return this.start[this.rows];
  }

  /** Where rows are written one after another: makes room for so many entries beyond the first `used`. */
  reserve(used: i32, entries: i32): void {
    if (used + entries <= this.capacity) return;
    this.capacity = 2 * used + entries;
    this.column = copyInts(unclearedInts(this.capacity), this.column, used);
    this.value = copyFloats(unclearedFloats(this.capacity), this.value, used);
  }

  /** Takes in entries, keeping the least of a repeated one and dropping infinite ones. */
  gather(rowOf: Ints, columnOf: Ints, values: Floats, count: i32): void {
    const start = endsOf(this.start, this.rows, rowOf, count);
    const column = this.column;
    const value = this.value;
    for (let k = count - 1; k >= 0; k--) column[stepBack(start, rowOf[k])] = k;
    // The order is rewritten in place: writing never overtakes reading.
    const latest = unclearedInts(this.columns).fill(-1, 0, this.columns);
    let size = 0;
    for (let row = 0, at = 0; row < this.rows; row++) {
      start[row] = size;
      for (; at < start[row + 1]; at++) {
        const target = columnOf[column[at]];
        const cost = values[column[at]];
        if (latest[target] >= start[row]) value[latest[target]] = Math.min(value[latest[target]], cost);
        else if (cost < Infinity) {
          latest[target] = size;
          column[size] = target;
          value[size++] = cost;
        }
      }
    }
    start[this.rows] = size;
  }

  /** Drops the rows that are not marked. */
  keepRows(marks: Bytes): void {
    let rows = 0;
    for (let row = 0, size = 0, at = 0; row < this.rows; row++) {
      const end = this.start[row + 1];
      for (at = marks[row] === 0 ? end : at; at < end; at++) {
        this.column[size] = this.column[at];
        this.value[size++] = this.value[at];
      }
      if (marks[row] !== 0) this.start[++rows] = size;
    }
    this.rows = rows;
  }

  /** The same table by columns, each in ascending order of row. */
  transposed(): SparseRows {
    const turned = new SparseRows(this.columns, this.rows, this.size);
    endsOf(turned.start, this.columns, this.column, this.size);
    for (let row = this.rows - 1; row >= 0; row--) {
      for (let at = this.start[row]; at < this.start[row + 1]; at++) {
        const place = stepBack(turned.start, this.column[at]);
        turned.column[place] = row;
        turned.value[place] = this.value[at];
      }
    }
    return turned;
  }
}
