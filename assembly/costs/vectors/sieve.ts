import { IntList } from '../../basics/int-list';
import { countOf, fewer } from '../../basics/numbers';
import { findKeys, findKeysBelow, Grid, MOST_COLUMNS } from '../../native/grid';
import { Floats, Ints, ints, unclearedFloats, unclearedInts } from '../../native/memory';

/** The coordinates of the columns that meet every row together: 192 KB, which stay near the processor. */
const TILE_COORDINATES: f64 = 98304;

/**
 * Goes through the pairs of some rows and some columns, a row and a tile of columns at a time, and finds those whose
 * key is below a limit. Each point meets the others in the order of their list.
 */
export class Sieve {
  // What `next` found: a row, and `count` columns with their keys.
  row: i32 = 0;
  count: i32 = 0;
  /** How many pairs it looked at. */
  width: i32 = 0;
  column: Ints = unclearedInts(MOST_COLUMNS);
  key: Ints = unclearedInts(MOST_COLUMNS);
  /** Room for their exact costs. */
  cost: Floats = unclearedFloats(MOST_COLUMNS);
  private keys: Ints = unclearedInts(2 * MOST_COLUMNS);
  private tileLimits: Ints = ints(MOST_COLUMNS);
  private rows: IntList;
  private columns: IntList;
  private single: IntList;
  private tile: i32;
  private from: i32 = 0;
  private at: i32 = 0;

  constructor(
    private rowGrid: Grid,
    private columnGrid: Grid,
    /** By row, or else by column. They may fall meanwhile, but then some other pairs may pass too. */
    private limit: Ints,
    private limitsRows: boolean,
  ) {
    const single = new IntList(1);
    this.single = single;
    this.rows = single;
    this.columns = single;
    this.tile = 4 * countOf(TILE_COORDINATES / rowGrid.width / 4, MOST_COLUMNS >> 2);
  }

  /** If the two are one list, each pair comes just once, in either order, and passes if it is below either limit. */
  start(rows: IntList, columns: IntList): void {
    this.rows = rows;
    this.columns = columns;
    this.from = -this.tile;
    this.at = rows.size;
    this.tileLimits.fill(0, 0, fewer(this.tile, columns.size));
  }

  startRow(row: i32, columns: IntList): void {
    this.single.size = 0;
    this.single.push(row);
    this.start(this.single, columns);
  }

  next(): boolean {
    const rows = this.rows;
    const columns = this.columns.items;
    const isMirrored = rows === this.columns;
    if (this.at === rows.size) {
      this.from += this.tile;
      this.at = isMirrored ? this.from : 0;
    }
    const from = this.from;
    const at = this.at++;
    const to = fewer(from + this.tile, this.columns.size);
    if (from >= to || rows.size === 0) return false;
    // The tile keeps its own copy of the limits, which is renewed now and then.
    if ((isMirrored || !this.limitsRows) && ((isMirrored ? at - from : at) & 31) === 0)
      for (let k = from; k < to; k++) this.tileLimits[k - from] = this.limit[columns[k]];
    const row = rows.items[at];
    if ((at & 1) === 0) {
      const second = rows.items[fewer(at + 1, rows.size - 1)];
      const end = isMirrored ? fewer(to, at + 2) : to;
      findKeys(this.rowGrid, row, second, this.columnGrid, columns, from, end, this.keys);
    }
    const start = (at & 1) * MOST_COLUMNS;
    const hits = this.column;
    this.row = row;
    this.width = (isMirrored ? fewer(to, at + 1) : to) - from;
    this.count = findKeysBelow(
      this.keys,
      start,
      this.width,
      this.limitsRows ? this.limit[row] : 0,
      this.tileLimits,
      hits,
    );
    for (let k = 0; k < this.count; k++) {
      this.key[k] = this.keys[start + hits[k]];
      hits[k] = columns[from + hits[k]];
    }
    return true;
  }
}
