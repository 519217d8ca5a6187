import { IntList, range } from '../../basics/int-list';
import { above, fewer } from '../../basics/numbers';
import { Bytes, Floats, floats, Ints, ints } from '../../native/memory';
import { Costs, NearestTwo, Reach } from '../costs';
import { Nearest } from '../nearest';
import { Places, Space } from '../points/space';
import { VectorNearest } from './nearest';
import { Shortlists } from './shortlists';
import { Sieve } from './sieve';
import { Sketch } from './sketch';

/** An exact cost, from coordinates that are far from the processor, takes as long as this many keys. */
export const KEYS_PER_COST: f64 = 8;

class VectorReach extends Reach {
  private limit: Ints;
  private sieve: Sieve;
  private everyClient: IntList;

  constructor(private sketch: Sketch) {
    super();
    const limit = ints(sketch.clients.count);
    this.limit = limit;
    this.sieve = new Sieve(sketch.sites.grid, sketch.clients.grid, limit, false);
    this.everyClient = range(sketch.clients.count);
  }

  override setRadii(radius: Floats): void {
    for (let client = 0; client < this.everyClient.size; client++)
      this.limit[client] = this.sketch.limitOf(radius[client]);
  }

  list(site: i32, clients: Ints, costs: Floats, at: i32): i32 {
    const sieve = this.sieve;
    let end = at;
    sieve.startRow(site, this.everyClient);
    while (sieve.next()) {
      this.sketch.sites.measure(site, this.sketch.clients, sieve.column, sieve.count, sieve.cost);
      for (let k = 0; k < sieve.count; k++) {
        clients[end] = sieve.column[k];
        costs[end++] = sieve.cost[k];
      }
    }
    return end - at;
  }
}

/** Points in many dimensions, such as embeddings. No index prunes there, so a sketch screens every pair. */
export class Vectors extends Costs {
  sketch: Sketch;

  constructor(space: Space, sitePlaces: Places, clientPlaces: Places) {
    super(sitePlaces.count, clientPlaces.count);
    this.sketch = new Sketch(space, sitePlaces, clientPlaces);
    this.sitesAreClients = sitePlaces === clientPlaces;
  }

  nearest(open: Bytes): Nearest {
    const sketch = this.sketch;
    const nearest = new VectorNearest(sketch, open);
    const isMirrored = this.sitesAreClients && nearest.openSites.size === this.sites;
    nearest.fill(isMirrored ? nearest.openSites : range(this.clients));
    return nearest;
  }

  /** The four sites of least key nearly always hold the nearest two. */
  assign(sites: IntList, into: NearestTwo): void {
    const sketch = this.sketch;
    const count = fewer(4, sites.size);
    const lists = new Shortlists(sketch.clients.grid, sketch.sites.grid, this.clients, 5);
    const sieve = lists.sieve;
    const picks = ints(4);
    const costs = floats(4);
    lists.fill(range(this.clients), sites);
    into.clear();
    for (let client = 0; client < this.clients; client++) {
      for (let k = 0; k < count; k++) {
        let at = k;
        for (; at > 0 && picks[at - 1] > lists.column[5 * client + k]; at--) picks[at] = picks[at - 1];
        picks[at] = lists.column[5 * client + k];
      }
      sketch.clients.measure(client, sketch.sites, picks, count, costs);
      for (let k = 0; k < count; k++) into.offer(client, picks[k], costs[k]);
      const limit = sketch.limitOf(above(into.next[client]));
      if (limit <= lists.limit[client]) continue;
      lists.limit[client] = limit;
      into.near[client] = Infinity;
      into.next[client] = Infinity;
      sieve.startRow(client, sites);
      while (sieve.next()) {
        sketch.clients.measure(client, sketch.sites, sieve.column, sieve.count, sieve.cost);
        for (let k = 0; k < sieve.count; k++) into.offer(client, sieve.column[k], sieve.cost[k]);
      }
    }
  }

  reach(): Reach {
    return new VectorReach(this.sketch);
  }

  reachWork(count: f64): f64 {
    return this.sketch.keyWork * (this.clients + KEYS_PER_COST * count);
  }
}
