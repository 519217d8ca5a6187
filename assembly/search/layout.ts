import { Clock } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { greater, lesser, Sum } from '../basics/numbers';
import {
  Bytes,
  bytes,
  copyFloats,
  copyInts,
  Floats,
  floats,
  Ints,
  unclearedFloats,
  unclearedInts,
} from '../native/memory';
import { Outcome } from '../problem/outcome';
import { Problem } from '../problem/problem';
import { Lists } from './lists';
import { NO_SITE, OpenSites } from './open-sites';

export const END = 0;
/** The work of opening or closing a site, for each client within its reach. */
const CHANGE_WORK: f64 = 10;

/**
 * A choice of open sites that can change one site at a time, with each client's two nearest and each site's loss.
 * Costs here are weighted, and cut off from above, so they never exceed true costs. A client costs at most its penalty,
 * which stands for all sites beyond its radius, and at most the ceiling, which keeps 1e18 from drowning costs near 1.
 */
export class Layout extends Outcome {
  sites: i32;
  clients: i32;
  ceiling: f64 = 0;
  open: OpenSites;
  /** By client: its site, or `sites` for none; its cost; and its cost without that site. Infinity is unserved. */
  first: Ints;
  near: Floats;
  next: Floats;
  /** By site: what closing it adds to the cost and to the unserved weight, and when either last changed. */
  loss: Floats;
  stranded: Floats;
  changedAt: Floats;
  time: f64 = 1;
  resetAt: f64 = 0;
  /** The sites that have changed since `forgetChanges`, each once. */
  changed: IntList;
  /** The open sites within each client's radius, as linked lists of nodes. */
  head: Ints;
  nodeSite: Ints;
  nodeCost: Floats;
  nodeLink: Ints;
  nodesUsed: i32 = 1;
  private forgottenAt: f64 = 0;
  /** By client, while there are fines: what it pays instead of going unserved. */
  fines: Floats | null = null;

  private weight: Floats;
  private isWanted: Bytes;
  private nodeCapacity: i32;
  private freeNode: i32 = END;
  private costSum: Sum = new Sum();
  private unservedSum: Sum = new Sum();
  private unservedCount: i32 = 0;

  /** A penalty is Infinity where the lists hold every site that can serve the client. */
  constructor(
    private problem: Problem,
    private lists: Lists,
    private penalty: Floats,
    private clock: Clock,
  ) {
    super();
    const sites = problem.sites;
    const clients = problem.clients;
    this.sites = sites;
    this.clients = clients;
    this.weight = problem.weight;
    this.open = new OpenSites(problem.rules);
    this.first = unclearedInts(clients);
    this.near = unclearedFloats(clients);
    this.next = unclearedFloats(clients);
    this.loss = floats(sites + 1);
    this.stranded = floats(sites + 1);
    this.changedAt = floats(sites + 1);
    this.changed = new IntList(sites + 1);
    this.isWanted = bytes(sites);
    this.head = unclearedInts(clients);
    this.nodeCapacity = 5 * clients;
    this.nodeSite = unclearedInts(5 * clients);
    this.nodeCost = unclearedFloats(5 * clients);
    this.nodeLink = unclearedInts(5 * clients);
  }

  // @inline
  isOpen(site: i32): boolean {
    return this.open.has(site);
  }

  // @inline
  openingCost(site: i32): f64 {
    return lesser(this.problem.openingCost(site), this.ceiling);
  }

  /** What closing a site adds to the cost, less its opening cost. */
  // @inline
  netLoss(site: i32): f64 {
    return this.loss[site] - this.openingCost(site);
  }

  /** Starts afresh from these sites. Any cost above twice `bestCost` is as bad as any other. */
  start(sites: IntList, bestCost: f64): void {
    this.time++;
    for (let k = 0; k < this.open.size; k++) this.markChanged(this.open.items[k]);
    this.resetAt = this.time;
    this.ceiling = bestCost > 0 ? lesser(2 * bestCost, Number.MAX_VALUE) : 1;
    // An allotment takes its true costs from here.
    if (this.problem.capacities) this.ceiling = Number.MAX_VALUE;
    this.open.clear();
    this.nodesUsed = 1;
    this.freeNode = END;
    this.costSum.clear();
    this.unservedSum.clear();
    this.unservedCount = 0;
    this.loss.fill(0, 0, this.sites);
    this.stranded.fill(0, 0, this.sites);
    this.head.fill(END, 0, this.clients);
    for (let k = 0; k < sites.size; k++) this.link(sites.items[k], false);
    for (let client = 0; client < this.clients; client++) {
      this.first[client] = this.sites;
      this.near[client] = 0;
      this.next[client] = 0;
      this.rank(client);
    }
    this.sumUp();
  }

  toggle(site: i32): void {
    if (this.isOpen(site)) this.unlink(site);
    else this.link(site, true);
    this.sumUp();
  }

  /** Either may be NO_SITE. */
  swap(opening: i32, closing: i32): void {
    if (opening !== NO_SITE) this.toggle(opening);
    if (closing !== NO_SITE) this.toggle(closing);
  }

  moveTo(sites: IntList): void {
    const isWanted = sites.mark(this.isWanted);
    for (let k = 0; k < sites.size; k++) if (!this.isOpen(sites.items[k])) this.toggle(sites.items[k]);
    for (let k = this.open.size - 1; k >= 0; k--)
      if (isWanted[this.open.items[k]] === 0) this.toggle(this.open.items[k]);
    for (let k = 0; k < sites.size; k++) isWanted[sites.items[k]] = 0;
    this.clock.spend(10 * sites.size);
  }

  forgetChanges(): void {
    this.changed.size = 0;
    this.forgottenAt = this.time;
  }

  private sumUp(): void {
    this.cost = greater(this.costSum.value(), 0);
    // A running sum can lose a light client altogether, so the count decides whether there is any.
    this.unserved = this.unservedCount === 0 ? 0 : greater(this.unservedSum.value(), Number.MIN_VALUE);
  }

  // @inline
  private markChanged(site: i32): void {
    if (this.changedAt[site] <= this.forgottenAt) this.changed.push(site);
    this.changedAt[site] = this.time;
  }

  /** Adds a client's share to the losses, or with a sign of -1 takes it out. */
  // @inline
  private account(client: i32, sign: f64): void {
    const site = this.first[client];
    const near = this.near[client];
    const next = this.next[client];
    this.markChanged(site);
    if (next < Infinity) this.loss[site] += sign * (next - near);
    else if (near < Infinity) {
      this.loss[site] -= sign * near;
      this.stranded[site] += sign * this.weight[client];
    } else {
      this.unservedSum.add(sign * this.weight[client]);
      this.unservedCount += sign > 0 ? 1 : -1;
    }
  }

  // @inline
  private reassign(client: i32, first: i32, near: f64, next: f64): void {
    this.account(client, -1);
    const before = this.near[client];
    if (near !== before) {
      if (before < Infinity) this.costSum.add(-before);
      if (near < Infinity) this.costSum.add(near);
    }
    this.first[client] = first;
    this.near[client] = near;
    this.next[client] = next;
    this.account(client, 1);
  }

  /** Doubles the fines of the clients that pay one. Says whether there were any. */
  raiseFines(fines: Floats): boolean {
    const before = this.time;
    for (let client = 0; client < this.clients; client++) {
      if (this.first[client] < this.sites || this.penalty[client] < Infinity || fines[client] === 0) continue;
      fines[client] *= 2;
      this.time++;
      this.rank(client);
    }
    this.clock.spend(2 * this.clients);
    this.sumUp();
    return this.time > before;
  }

  private rank(client: i32): void {
    const fines = this.fines;
    const penalty = fines && this.penalty[client] === Infinity ? fines[client] : this.penalty[client];
    let first = this.sites;
    let near = penalty < Infinity ? lesser(penalty, this.ceiling) : penalty;
    let next = near;
    for (let node = this.head[client]; node !== END; node = this.nodeLink[node]) {
      const cost = this.nodeCost[node];
      if (cost < near) {
        next = near;
        near = cost;
        first = this.nodeSite[node];
      } else if (cost < next) next = cost;
    }
    this.reassign(client, first, near, next);
  }

  private reserveNodes(count: i32): void {
    if (this.nodesUsed + count <= this.nodeCapacity) return;
    this.nodeCapacity = 2 * (this.nodesUsed + count);
    this.nodeSite = copyInts(unclearedInts(this.nodeCapacity), this.nodeSite, this.nodesUsed);
    this.nodeCost = copyFloats(unclearedFloats(this.nodeCapacity), this.nodeCost, this.nodesUsed);
    this.nodeLink = copyInts(unclearedInts(this.nodeCapacity), this.nodeLink, this.nodesUsed);
  }

  /** Loads the list of a site that opens or closes, and counts it in or out. */
  private beginChange(site: i32, sign: f64): i32 {
    const count = this.lists.load(site);
    this.clock.spend(CHANGE_WORK * count + 100);
    this.time++;
    this.markChanged(site);
    this.open.toggle(site);
    this.costSum.add(sign * this.openingCost(site));
    return count;
  }

  private link(site: i32, reassigns: boolean): void {
    const count = this.beginChange(site, 1);
    this.reserveNodes(count);
    const lists = this.lists;
    for (let at = lists.start[site], end = at + count; at < end; at++) {
      const client = lists.client[at];
      const cost = lesser(lists.cost[at], this.ceiling);
      let node = this.freeNode;
      if (node === END) node = this.nodesUsed++;
      else this.freeNode = this.nodeLink[node];
      this.nodeSite[node] = site;
      this.nodeCost[node] = cost;
      this.nodeLink[node] = this.head[client];
      this.head[client] = node;
      if (!reassigns || cost >= this.next[client]) continue;
      const near = this.near[client];
      if (cost < near) this.reassign(client, site, cost, near);
      else this.reassign(client, this.first[client], near, cost);
    }
  }

  private unlink(site: i32): void {
    const count = this.beginChange(site, -1);
    const lists = this.lists;
    const link = this.nodeLink;
    for (let at = lists.start[site], end = at + count; at < end; at++) {
      const client = lists.client[at];
      let before = END;
      let node = this.head[client];
      for (; this.nodeSite[node] !== site; node = link[node]) before = node;
      if (before === END) this.head[client] = link[node];
      else link[before] = link[node];
      link[node] = this.freeNode;
      this.freeNode = node;
      if (this.nodeCost[node] <= this.next[client]) this.rank(client);
    }
    this.loss[site] = 0;
    this.stranded[site] = 0;
  }
}
