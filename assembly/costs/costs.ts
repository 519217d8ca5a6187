// All that the algorithms ask about costs. A source knows nothing of weights, constraints or the cutoff. It does not
// change: each kind of question has an object of its own, which holds the state.
import { IntList } from '../basics/int-list';
import { Bytes, Floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';
import { Nearest } from './nearest';

/** Each client's nearest of some sites, the lowest on a tie, with its cost there and at the second-nearest. */
export class NearestTwo {
  site: Ints;
  near: Floats;
  next: Floats;

  constructor(private clients: i32) {
    this.site = unclearedInts(clients);
    this.near = unclearedFloats(clients);
    this.next = unclearedFloats(clients);
  }

  clear(): void {
    this.site.fill(-1, 0, this.clients);
    this.near.fill(Infinity, 0, this.clients);
    this.next.fill(Infinity, 0, this.clients);
  }

  /** Sites must come in ascending order. */
  // @inline
  offer(client: i32, site: i32, cost: f64): void {
    const near = this.near[client];
    if (cost < near) {
      this.next[client] = near;
      this.near[client] = cost;
      this.site[client] = site;
    } else if (cost < this.next[client]) this.next[client] = cost;
  }
}

/** Lists the clients that a site serves for less than their radius, perhaps with some others. */
export abstract class Reach {
  /** The radii must not change until the next call. */
  setRadii(_radius: Floats): void {}

  /** Writes clients and their costs from `at` on, and returns how many. There must be room for all clients. */
  abstract list(site: i32, clients: Ints, costs: Floats, at: i32): i32;
}

export abstract class Costs {
  /** The caller's index of each client, where the source numbers them in an order of its own. */
  order: Ints | null = null;
  /** Whether each client is known to be a site too, at no cost. */
  sitesAreClients: boolean = false;
  /** No cost is greater. */
  greatest: f64 = Infinity;

  constructor(
    public sites: i32,
    public clients: i32,
  ) {}

  get pairs(): f64 {
    return (this.sites as f64) * this.clients;
  }

  /** Finds every client's nearest open sites. From then on sites may only close. */
  abstract nearest(open: Bytes): Nearest;

  /** The sites are ascending. */
  abstract assign(sites: IntList, into: NearestTwo): void;

  abstract reach(): Reach;

  /** The work of listing one site with this many clients within reach. */
  abstract reachWork(count: f64): f64;

  /** Makes sure that every cost has been checked, where they are checked as they are read. */
  check(): void {}

  /** Marks sites among which one has an infinite cost for each client that has any. */
  markDoubtful(_marks: Bytes): void {}
}
