import { IntList } from '../../basics/int-list';
import { above, countOf, fewer } from '../../basics/numbers';
import { insertSorted } from '../../basics/order';
import { Bytes, Floats, floats, Ints, ints, unclearedFloats } from '../../native/memory';
import { Nearest } from '../nearest';
import { Shortlists } from './shortlists';
import { NO_LIMIT, Sketch } from './sketch';

/** Caches are shallow, since each place in them must be measured. */
const DEPTH = 4;
/** Shortlists are long where a sweep is dear, as far as memory allows: at 20 bytes an entry. */
const LEAST_LENGTH: f64 = 8;
const LENGTH_PER_AXIS: f64 = 0.25;
const MOST_LENGTH = 48;
const ROOM: f64 = 8e6;
const UNMEASURED: f64 = -1;

/** Each client has a shortlist of sites by the sketch. They are measured only once they may enter its cache. */
export class VectorNearest extends Nearest {
  /** Descending, so that ties go to high sites. */
  openSites: IntList;
  private lists: Shortlists;
  /** Beside the shortlists: the exact costs that are known. */
  private known: Floats;
  /** By client: no open site that is not on its shortlist costs less. */
  private floor: Floats;
  private exhausted: IntList;
  private picks: Ints = ints(4);
  private places: Ints = ints(4);
  private costs: Floats = floats(4);

  constructor(
    private sketch: Sketch,
    open: Bytes,
  ) {
    super(sketch.clients.count, DEPTH, open);
    const clients = sketch.clients.count;
    const openSites = new IntList(sketch.sites.count);
    for (let site = sketch.sites.count - 1; site >= 0; site--) if (open[site] !== 0) openSites.push(site);
    const wanted = Math.min(LENGTH_PER_AXIS * sketch.space.dimensions, ROOM / clients);
    const length = fewer(countOf(LEAST_LENGTH + wanted, MOST_LENGTH), openSites.size + 1);
    this.openSites = openSites;
    this.lists = new Shortlists(sketch.clients.grid, sketch.sites.grid, clients, length);
    this.known = unclearedFloats(clients * length);
    this.floor = unclearedFloats(clients);
    this.exhausted = new IntList(clients);
  }

  refill(stale: IntList, _openCount: i32): void {
    const exhausted = this.exhausted;
    exhausted.size = 0;
    for (let k = 0; k < stale.size; k++) if (!this.draw(stale.items[k])) exhausted.push(stale.items[k]);
    if (exhausted.size === 0) return;
    this.openSites.keepMarked(this.open);
    this.fill(exhausted);
  }

  /** Makes new shortlists, and fills in the caches. Where sites are clients, passing `openSites` halves the work. */
  fill(clients: IntList): void {
    const lists = this.lists;
    lists.fill(clients, this.openSites);
    for (let k = 0; k < clients.size; k++) {
      const client = clients.items[k];
      this.known.fill(UNMEASURED, client * lists.length, (client + 1) * lists.length);
      this.floor[client] = 0;
      if (this.draw(client)) continue;
      this.listExactly(client);
      this.draw(client);
    }
  }

  /** Fills in a cache from the shortlist. False if a site beyond that may belong there. */
  private draw(client: i32): boolean {
    const lists = this.lists;
    const end = (client + 1) * lists.length;
    const last = (client + 1) * DEPTH - 1;
    let limit = NO_LIMIT;
    this.clear(client, 1);
    for (let at = end - lists.length; at < end && lists.key[at] < limit; at++) {
      if (this.open[lists.column[at]] === 0) continue;
      if (this.known[at] === UNMEASURED) this.measureFour(client, at, end);
      if (this.known[at] >= this.cost[last]) continue;
      this.offer(client, this.known[at], lists.column[at]);
      if (this.cost[last] < Infinity) limit = this.sketch.limitOf(this.cost[last]);
    }
    return limit <= lists.limit[client] || this.cost[last] <= this.floor[client];
  }

  private measureFour(client: i32, from: i32, end: i32): void {
    const lists = this.lists;
    let count = 0;
    for (let at = from; at < end && count < 4 && lists.key[at] < Infinity; at++) {
      if (this.open[lists.column[at]] === 0) continue;
      this.places[count] = at;
      this.picks[count++] = lists.column[at];
    }
    this.sketch.clients.measure(client, this.sketch.sites, this.picks, count, this.costs);
    for (let k = 0; k < count; k++) this.known[this.places[k]] = this.costs[k];
  }

  /** Where the sketch cannot tell the nearest sites apart, makes a shortlist by exact costs. */
  private listExactly(client: i32): void {
    const lists = this.lists;
    const sieve = lists.sieve;
    const known = this.known;
    const first = client * lists.length;
    const last = first + lists.length - 1;
    // The list is full, so its dearest site is a ceiling for the new one.
    let ceiling: f64 = 0;
    for (let at = first; at <= last; at++) {
      if (known[at] === UNMEASURED) this.measureFour(client, at, last + 1);
      ceiling = Math.max(ceiling, known[at]);
    }
    lists.limit[client] = this.sketch.limitOf(above(ceiling));
    known.fill(Infinity, first, last + 1);
    sieve.startRow(client, this.openSites);
    while (sieve.next()) {
      this.sketch.clients.measure(client, this.sketch.sites, sieve.column, sieve.count, sieve.cost);
      for (let k = 0; k < sieve.count; k++)
        if (sieve.cost[k] < known[last])
          insertSorted(known, lists.column, first, last, sieve.cost[k], sieve.column[k]);
    }
    lists.key.fill(-1, first, last + 1);
    lists.limit[client] = 0;
    this.floor[client] = known[last];
  }
}
