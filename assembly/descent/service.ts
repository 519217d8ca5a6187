import { IntList } from '../basics/int-list';
import { corrected, greater, Sum, sumError } from '../basics/numbers';
import { Nearest } from '../costs/nearest';
import { Floats, floats, Ints, ints, unclearedInts } from '../native/memory';
import { Problem } from '../problem/problem';

const NONE = -1;
/** The running cost is summed afresh once it falls this far below its peak, whose rounding errors it still holds. */
const DRIFT_RATIO: f64 = 1e-6;

/** Who serves whom while sites close, and what closing a site would lose. */
export class Service {
  /** Each site's first client, of a linked list. Clients of weight 0 are in none. */
  head: Ints;
  cost: Sum = new Sum();
  unserved: Sum = new Sum();
  // What `evaluate` found.
  loss: f64 = 0;
  stranded: f64 = 0;
  stale: IntList;

  private weight: Floats;
  private cutoff: f64;
  private link: Ints;
  /** Each client's cost at its nearest open site; Infinity if unserved. */
  private near: Floats;
  /** Its second-nearest open site when last looked up, or NONE; its cost there; and its part of its site's loss. */
  private second: Ints;
  private next: Floats;
  private term: Floats;
  private peakCost: f64 = 0;

  constructor(
    problem: Problem,
    private nearest: Nearest,
  ) {
    const clients = problem.clients;
    this.weight = problem.weight;
    this.cutoff = problem.cutoff;
    this.stale = new IntList(clients);
    this.head = unclearedInts(problem.sites).fill(NONE, 0, problem.sites);
    this.link = ints(clients);
    this.near = floats(clients);
    this.second = ints(clients);
    this.next = floats(clients);
    this.term = floats(clients);
    for (let client = clients - 1; client >= 0; client--) {
      this.serve(client, nearest.site[client * nearest.depth], nearest.cost[client * nearest.depth]);
      // The second place is right for now, and is near the processor.
      if (this.near[client] < Infinity) this.setSecond(client, client * nearest.depth + 1);
    }
    this.peakCost = this.cost.sum;
  }

  private serve(client: i32, site: i32, cost: f64): void {
    const weight = this.weight[client];
    if (cost > this.cutoff || weight === 0) {
      this.near[client] = Infinity;
      this.unserved.add(weight);
      return;
    }
    this.second[client] = NONE;
    this.near[client] = cost;
    this.link[client] = this.head[site];
    this.head[site] = client;
    this.cost.add(weight * cost);
  }

  // @inline
  private setSecond(client: i32, place: i32): void {
    const next = this.nearest.cost[place];
    const usable = next <= this.cutoff;
    this.second[client] = usable ? this.nearest.site[place] : NONE;
    this.next[client] = next;
    this.term[client] = this.weight[client] * ((usable ? next : 0) - this.near[client]);
  }

  /** Looks a client's second site up in its cache. If that has run out, the last place gives a lower bound. */
  private findSecond(client: i32, site: i32): void {
    const nearest = this.nearest;
    const end = (client + 1) * nearest.depth;
    let at = end - nearest.depth;
    for (; at < end && nearest.cost[at] <= this.cutoff; at++)
      if (nearest.site[at] !== site && nearest.open[nearest.site[at]] !== 0) break;
    this.setSecond(client, at < end ? at : end - 1);
    if (at === end) {
      this.second[client] = NONE;
      this.stale.push(client);
    } else if (this.second[client] === NONE) this.stranded += this.weight[client];
  }

  /**
   * Finds f(D \ site) - f(D) from the second-nearest open site of each of the site's clients. It is summed afresh,
   * so that it cannot drift. A client whose cache has run out is listed as stale, and makes it a lower bound.
   */
  evaluate(site: i32): void {
    const open = this.nearest.open;
    const link = this.link;
    const seconds = this.second;
    const terms = this.term;
    let loss: f64 = 0;
    let errors: f64 = 0;
    this.stranded = 0;
    this.stale.size = 0;
    for (let client = this.head[site]; client !== NONE; client = link[client]) {
      const second = seconds[client];
      if (second === NONE || open[second] === 0) this.findSecond(client, site);
      const sum = loss + terms[client];
      errors += sumError(loss, terms[client], sum);
      loss = sum;
    }
    this.loss = corrected(loss, errors);
  }

  /** Closes the site that was evaluated last, with no stale client. */
  close(site: i32): void {
    this.nearest.open[site] = 0;
    for (let client = this.head[site]; client !== NONE; ) {
      const following = this.link[client];
      this.cost.add(-this.weight[client] * this.near[client]);
      this.serve(client, this.second[client], this.next[client]);
      client = following;
    }
    this.peakCost = greater(this.peakCost, this.cost.sum);
    if (!(this.cost.sum >= this.peakCost * DRIFT_RATIO && this.peakCost < Infinity)) this.sumCostAfresh();
  }

  private sumCostAfresh(): void {
    this.cost.clear();
    for (let client = 0; client < this.nearest.clients; client++)
      if (this.near[client] < Infinity) this.cost.add(this.weight[client] * this.near[client]);
    this.peakCost = this.cost.sum;
  }
}
