import { IntList } from '../../basics/int-list';
import { greater, lesser } from '../../basics/numbers';
import { insertAmongEight } from '../../native/insert';
import { Bytes, Floats, floats, Ints } from '../../native/memory';
import { findBelow, strideMinima, valueAt, Window } from '../../native/window';
import { Nearest } from '../nearest';
import { Lines, Scanner } from './lines';
import { Shortlist } from './shortlist';

/** All caches are filled again only once this share of the sites that were open the last time is left. */
const THINNING: f64 = 0.85;
export const LEAST_SHORTLISTED_SITES = 512;
/** Shortlist entries for each client: about twice what a sweep finds. */
const SHORTLIST_ROOM = 120;

/** Whether columns are long enough for a shortlist to pay, in memory that is reused or else in fresh memory. */
function shortlistPays(sites: i32, clients: i32): boolean {
  return clients <= 1 << 14 ? sites >= LEAST_SHORTLISTED_SITES : sites >= 8192 && clients <= 1 << 19;
}

/** A matrix's nearest sites: by a sweep over all open ones, from the last sweep's shortlist, or column by column. */
export abstract class Sweep extends Nearest {
  protected window: Window;
  protected hits: Ints;
  protected openSites: IntList;
  private shortlist: Shortlist | null = null;
  private minima: Floats = floats(32);
  private columnsRead: i32 = 0;
  private openAtSweep: i32 = 0;
  private openAtDraw: i32 = 0;

  constructor(
    protected lines: Lines,
    protected sites: i32,
    clients: i32,
    open: Bytes,
  ) {
    super(clients, 8, open);
    const scanner = new Scanner(lines);
    const openSites = new IntList(sites).collect(open, sites);
    this.window = scanner.window;
    this.hits = scanner.hits;
    this.openSites = openSites;
    if (shortlistPays(openSites.size, clients))
      this.shortlist = new Shortlist(clients, SHORTLIST_ROOM * clients);
  }

  /** Reads every open site's costs into the caches, or into a shortlist. False if that ran out of room. */
  protected abstract sweep(shortlist: Shortlist | null): boolean;
  /** Whether a sweep is better than reading columns one by one, once this many have been asked for. */
  protected abstract sweepPays(columns: f64): boolean;
  /** Copies a client's costs at the open sites, and returns where in the window they start. */
  protected abstract copyColumn(client: i32): i32;

  fill(): void {
    const shortlist = this.shortlist;
    if (shortlist) shortlist.clear();
    if (shortlist && this.openSites.size >= LEAST_SHORTLISTED_SITES && this.sweep(shortlist))
      shortlist.draw(this);
    else {
      if (shortlist) shortlist.clear();
      this.sweep(null);
    }
    this.columnsRead = 0;
    this.openAtSweep = this.openSites.size;
    this.openAtDraw = this.openSites.size;
  }

  refill(stale: IntList, openCount: i32): void {
    const shortlist = this.shortlist;
    // Refilling everyone is wasted on a need that is local, as when duplicates close group by group.
    const isWidespread = 8 * stale.size > this.clients;
    // A client that the shortlist turns out not to help comes back, unlisted.
    if (shortlist && (isWidespread || openCount < THINNING * this.openAtDraw) && shortlist.listsAny(stale)) {
      shortlist.dropClosed(this);
      shortlist.draw(this);
      this.openAtDraw = openCount;
      return;
    }
    this.openSites.keepMarked(this.open);
    this.columnsRead += stale.size;
    const isDue = isWidespread || openCount < THINNING * this.openAtSweep || this.columnsRead > this.clients;
    if (isDue && this.sweepPays(this.columnsRead)) this.fill();
    else
      for (let k = 0; k < stale.size; k++) this.offerColumn(stale.items[k], this.copyColumn(stale.items[k]));
  }

  // @inline
  protected costAt(position: i32): f64 {
    const cost = valueAt(this.window, position);
    if (!(cost >= 0)) this.lines.refuse();
    return cost;
  }

  /** A cost that at least `groups` of the column's costs do not exceed, unless it is Infinity. */
  protected columnCeiling(start: i32, groups: i32): f64 {
    strideMinima(this.window, start, this.openSites.size, this.minima);
    let ceiling: f64 = 0;
    for (let group = 0; group < groups; group++) {
      let least: f64 = Infinity;
      for (let k = group; k < 32; k += groups) least = lesser(least, this.minima[k]);
      ceiling = greater(ceiling, least);
    }
    return ceiling;
  }

  /** Leaves in `hits` the places of a column's costs below the ceiling, and then enough that equal it to make eight. */
  protected findUpTo(start: i32, ceiling: f64): i32 {
    const count = this.openSites.size;
    let found = findBelow(this.window, start, count, ceiling, this.hits);
    for (let k = count - 1; found < 8 && ceiling < Infinity; k--)
      if (valueAt(this.window, start + k) === ceiling) this.hits[found++] = k;
    return found;
  }

  protected offerColumn(client: i32, start: i32): void {
    const sites = this.openSites.items;
    this.clear(client, 1);
    for (let k = this.findUpTo(start, this.columnCeiling(start, 8)) - 1; k >= 0; k--)
      insertAmongEight(
        this.cost,
        this.site,
        8 * client,
        this.costAt(start + this.hits[k]),
        sites[this.hits[k]],
      );
  }
}
