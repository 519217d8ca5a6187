import { Clock } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { Floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';
import { Capacities } from '../problem/capacities';
import { Problem } from '../problem/problem';
import { Lists } from '../search/lists';
import { NO_SITE } from '../search/open-sites';
import { Seating } from './seating';

/** Opens a site, closes one or does both, and seats their clients anew. */
export class Relocation {
  /** The moves of the try in hand: each client, and where it sat. */
  private moved: IntList;
  private oldSite: Ints;
  private oldTerm: Floats;
  private load: Floats;

  constructor(
    private problem: Problem,
    private seating: Seating,
    private lists: Lists,
    private clock: Clock,
  ) {
    this.moved = new IntList(2 * problem.clients);
    this.oldSite = unclearedInts(2 * problem.clients);
    this.oldTerm = unclearedFloats(2 * problem.clients);
    this.load = (problem.capacities as Capacities).load;
  }

  /** Does so if that adds less than `most`, with tolls and fines. The opening's list must be loaded. */
  attempt(opening: i32, closing: i32, most: f64): boolean {
    const seating = this.seating;
    this.moved.size = 0;
    let change = closing === NO_SITE ? 0 : -this.problem.openingCost(closing);
    if (opening !== NO_SITE) change += this.problem.openingCost(opening) + this.takeOver(opening, closing);
    for (; closing !== NO_SITE && seating.member[closing] >= 0; ) {
      const client = seating.member[closing];
      seating.findSeat(client, closing);
      change += this.move(client, seating.foundSite, seating.foundTerm);
    }
    if (opening !== NO_SITE) change += this.attract(opening);
    this.clock.spend(100 + (50 + seating.seatWork) * this.moved.size);
    if (change < most) {
      seating.swap(opening, closing);
      return true;
    }
    for (let k = this.moved.size - 1; k >= 0; k--)
      seating.move(this.moved.items[k], this.oldSite[k], this.oldTerm[k]);
    return false;
  }

  /** Gives the opening those of the closing's clients that have no better site. */
  private takeOver(opening: i32, closing: i32): f64 {
    const seating = this.seating;
    const lists = this.lists;
    let change: f64 = 0;
    for (
      let at = lists.start[opening], end = at + lists.count[opening];
      at < end && closing !== NO_SITE;
      at++
    ) {
      const client = lists.client[at];
      if (seating.site[client] !== closing) continue;
      const cost = lists.cost[at] + seating.tollChange(opening, this.load[client]);
      if (cost <= seating.findSeat(client, closing)) change += this.move(client, opening, lists.cost[at]);
    }
    return change;
  }

  /** Gives the opening the other clients that gain by it. */
  private attract(opening: i32): f64 {
    const seating = this.seating;
    const lists = this.lists;
    let change: f64 = 0;
    for (let at = lists.start[opening], end = at + lists.count[opening]; at < end; at++) {
      const client = lists.client[at];
      const site = seating.site[client];
      if (lists.cost[at] >= seating.term[client] && seating.spare[site] >= 0) continue;
      const tolls =
        seating.tollChange(opening, this.load[client]) + seating.tollChange(site, -this.load[client]);
      if (site !== opening && lists.cost[at] + tolls < seating.term[client])
        change += this.move(client, opening, lists.cost[at]);
    }
    this.clock.spend(4 * lists.count[opening]);
    return change;
  }

  private move(client: i32, site: i32, term: f64): f64 {
    this.oldSite[this.moved.size] = this.seating.site[client];
    this.oldTerm[this.moved.size] = this.seating.term[client];
    this.moved.push(client);
    return this.seating.move(client, site, term);
  }
}
