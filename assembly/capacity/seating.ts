import { greater } from '../basics/numbers';
import { Floats, floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';
import { Capacities } from '../problem/capacities';
import { Outcome } from '../problem/outcome';
import { Problem } from '../problem/problem';
import { END, Layout } from '../search/layout';
import { NO_SITE } from '../search/open-sites';

/** Whole clients at a layout's sites, which may be overloaded for a toll. Its cost leaves out tolls and fines. */
export class Seating extends Outcome {
  /** The site of the unserved. */
  nowhere: i32;
  /** For a unit of weight that goes unserved. */
  fine: f64 = 0;
  /** By client: its site, and its weighted cost there, or its fine. */
  site: Ints;
  term: Floats;
  /** By site: the room that is left, below 0 if it is overloaded; and the toll for a unit of overload. */
  spare: Floats;
  toll: Floats;
  overloaded: i32 = 0;
  /** By site: one of its clients, or -1. They form a ring. */
  member: Ints;
  next: Ints;
  /** About the work of going through a client's sites. */
  seatWork: f64 = 0;
  // What `findSeat` found.
  foundSite: i32 = 0;
  foundTerm: f64 = 0;
  private previous: Ints;
  private load: Floats;

  constructor(
    private problem: Problem,
    private layout: Layout,
  ) {
    super();
    this.nowhere = problem.sites;
    this.site = unclearedInts(problem.clients);
    this.term = unclearedFloats(problem.clients);
    this.spare = unclearedFloats(problem.sites + 1);
    this.toll = floats(problem.sites + 1);
    this.member = unclearedInts(problem.sites + 1);
    this.next = unclearedInts(problem.clients);
    this.previous = unclearedInts(problem.clients);
    this.load = (problem.capacities as Capacities).load;
  }

  /** Takes in `site`, and sums all afresh. A client whose site is out of its reach goes unserved. */
  recount(): void {
    const problem = this.problem;
    const layout = this.layout;
    const room = (problem.capacities as Capacities).room;
    this.cost = 0;
    this.unserved = 0;
    this.overloaded = 0;
    this.seatWork = (4.0 * layout.nodesUsed) / problem.clients;
    for (let site = 0; site < problem.sites; site++) this.spare[site] = room[site];
    this.spare[this.nowhere] = Infinity;
    this.member.fill(-1, 0, problem.sites + 1);
    for (let k = 0; k < layout.open.size; k++) this.cost += problem.openingCost(layout.open.items[k]);
    for (let client = 0; client < problem.clients; client++) {
      let node = layout.head[client];
      while (node !== END && layout.nodeSite[node] !== this.site[client]) node = layout.nodeLink[node];
      if (node === END) this.join(client, this.nowhere, this.fine * problem.weight[client]);
      else this.join(client, this.site[client], layout.nodeCost[node]);
    }
  }

  /** What more load, or less, adds to a site's toll. */
  // @inline
  tollChange(site: i32, load: f64): f64 {
    const spare = this.spare[site];
    return this.toll[site] * (greater(0, load - spare) - greater(0, -spare));
  }

  /** Finds the cheapest site for a client, but for `avoided`, and returns its cost there, toll included. */
  findSeat(client: i32, avoided: i32): f64 {
    const layout = this.layout;
    const load = this.load[client];
    let least = this.fine * this.problem.weight[client];
    this.foundSite = this.nowhere;
    this.foundTerm = least;
    for (let node = layout.head[client]; node !== END; node = layout.nodeLink[node]) {
      const term = layout.nodeCost[node];
      const site = layout.nodeSite[node];
      if (term >= least || site === avoided) continue;
      const cost = term + this.tollChange(site, load);
      if (cost >= least) continue;
      least = cost;
      this.foundSite = site;
      this.foundTerm = term;
    }
    return least;
  }

  /** Returns what that adds to the cost, with tolls and fines. */
  move(client: i32, site: i32, term: f64): f64 {
    const old = this.site[client];
    const load = this.load[client];
    const change = term - this.term[client] + this.tollChange(old, -load);
    const next = this.next[client];
    this.member[old] = next === client ? -1 : next;
    this.next[this.previous[client]] = next;
    this.previous[next] = this.previous[client];
    this.count(client, -1);
    const toll = this.tollChange(site, load);
    this.join(client, site, term);
    return change + toll;
  }

  /** Opens one site and closes another, which must be empty. Either may be NO_SITE. */
  swap(opening: i32, closing: i32): void {
    this.layout.swap(opening, closing);
    if (opening !== NO_SITE) this.cost += this.problem.openingCost(opening);
    if (closing !== NO_SITE) this.cost -= this.problem.openingCost(closing);
  }

  private join(client: i32, site: i32, term: f64): void {
    const first = this.member[site];
    const last = first < 0 ? client : this.previous[first];
    if (first < 0) this.member[site] = client;
    this.next[last] = client;
    this.previous[client] = last;
    this.next[client] = this.member[site];
    this.previous[this.member[site]] = client;
    this.site[client] = site;
    this.term[client] = term;
    this.count(client, 1);
  }

  // @inline
  private count(client: i32, sign: f64): void {
    const site = this.site[client];
    if (site === this.nowhere) this.unserved += sign * this.problem.weight[client];
    else this.cost += sign * this.term[client];
    this.overloaded -= this.spare[site] < 0 ? 1 : 0;
    this.spare[site] -= sign * this.load[client];
    this.overloaded += this.spare[site] < 0 ? 1 : 0;
  }
}
