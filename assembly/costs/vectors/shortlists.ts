import { IntList } from '../../basics/int-list';
import { insertSorted } from '../../basics/order';
import { Grid } from '../../native/grid';
import { Floats, Ints, unclearedFloats, unclearedInts } from '../../native/memory';
import { Sieve } from './sieve';
import { NO_LIMIT } from './sketch';

/** For each row, the `length` columns of least key: ascending, and on a tie as listed. Unused keys are Infinity. */
export class Shortlists {
  key: Floats;
  column: Ints;
  /** By row: no column that is not listed has a lesser key. */
  limit: Ints;
  sieve: Sieve;

  constructor(
    rowGrid: Grid,
    columnGrid: Grid,
    rows: i32,
    public length: i32,
  ) {
    const limit = unclearedInts(rows);
    this.key = unclearedFloats(rows * length);
    this.column = unclearedInts(rows * length);
    this.limit = limit;
    this.sieve = new Sieve(rowGrid, columnGrid, limit, true);
  }

  /** Makes these rows' lists afresh. */
  fill(rows: IntList, columns: IntList): void {
    const isMirrored = rows === columns;
    const sieve = this.sieve;
    for (let k = 0; k < rows.size; k++) {
      const row = rows.items[k];
      this.key.fill(Infinity, row * this.length, (row + 1) * this.length);
      this.limit[row] = NO_LIMIT;
    }
    sieve.start(rows, columns);
    while (sieve.next()) {
      for (let k = 0; k < sieve.count; k++) {
        this.offer(sieve.row, sieve.key[k], sieve.column[k]);
        if (isMirrored && sieve.column[k] !== sieve.row) this.offer(sieve.column[k], sieve.key[k], sieve.row);
      }
    }
  }

  // @inline
  private offer(row: i32, key: i32, column: i32): void {
    if (key >= this.limit[row]) return;
    const last = (row + 1) * this.length - 1;
    insertSorted(this.key, this.column, row * this.length, last, key, column);
    if (this.key[last] < Infinity) this.limit[row] = this.key[last] as i32;
  }
}
