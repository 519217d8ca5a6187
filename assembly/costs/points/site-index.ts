import { fewer } from '../../basics/numbers';
import { Bytes, Floats, floats, Ints, ints } from '../../native/memory';
import { Metric } from './space';
import { leavesFor, Tree } from './tree';

/** The rank of an empty node or an unused place. */
const NO_RANK = 1 << 30;
/** The tree is built again once it holds this many sites for each open one. */
const REBUILD_RATIO = 4;

/** Finds a client's nearest open sites, in a k-d tree that sheds closed sites as it meets them. */
export class SiteIndex {
  /** What the last search found, ascending. */
  cost: Floats;
  private rank: Ints;
  /** By node. */
  private leastRank: Ints;
  private client: i32 = -1;
  private keyLimit: f64 = 0;

  /** Ties go to the least rank, which is the site times `tieSign`. The tree holds the sites, but is not yet built. */
  constructor(
    private tree: Tree,
    private clients: Tree,
    private open: Bytes,
    private depth: i32,
    private tieSign: i32,
  ) {
    this.cost = floats(depth);
    this.rank = ints(depth);
    this.leastRank = ints(2 * leavesFor(tree.count));
    this.rebuild();
  }

  /** The site at a place of what the last search found; -1 if there is none. */
  // @inline
  site(place: i32): i32 {
    return this.rank[place] === NO_RANK ? -1 : this.rank[place] * this.tieSign;
  }

  private rebuild(): void {
    const tree = this.tree.build();
    for (let node = 2 * tree.leaves - 1; node > 0; node--) {
      let least = NO_RANK;
      if (node < tree.leaves) least = fewer(this.leastRank[2 * node], this.leastRank[2 * node + 1]);
      else
        for (let at = tree.start[node]; at < tree.end[node]; at++)
          least = fewer(least, tree.id[at] * this.tieSign);
      this.leastRank[node] = least;
    }
  }

  /** Must follow any closings, before the next search. */
  catchUp(openCount: i32): void {
    const tree = this.tree;
    this.client = -1;
    if (openCount * REBUILD_RATIO > tree.count) return;
    let count = 0;
    for (let at = 0; at < tree.count; at++) if (this.open[tree.id[at]] !== 0) tree.swap(at, count++);
    tree.count = count;
    this.rebuild();
  }

  /** Starts at the client's own leaf and climbs, since most siblings fail the cheap test against the split. */
  search(client: i32): void {
    if (this.repeatsSearch(client)) return;
    const tree = this.tree;
    const place = this.clients.place;
    const at = client * tree.dimensions;
    this.client = client;
    this.keyLimit = Infinity;
    for (let k = 0; k < this.depth; k++) {
      this.cost[k] = Infinity;
      this.rank[k] = NO_RANK;
    }
    let node = 1;
    while (node < tree.leaves) node = 2 * node + (place[at + tree.axis[node]] < tree.split[node] ? 0 : 1);
    this.searchLeaf(node);
    for (; node > 1; node >>= 1) {
      const gap = place[at + tree.axis[node >> 1]] - tree.split[node >> 1];
      if (tree.gapKey(gap) <= this.keyLimit) this.searchNode(node ^ 1, this.boundOf(node ^ 1));
    }
  }

  /** Whether a client has the coordinates of the one searched for last. Duplicates lie side by side. */
  private repeatsSearch(client: i32): boolean {
    const clients = this.clients;
    const dimensions = clients.dimensions;
    if (this.client < 0) return false;
    const byGiven = clients.space.metric === Metric.Cosine;
    const place = byGiven ? clients.given : clients.place;
    const now = (byGiven ? clients.id[client] : client) * dimensions;
    const last = (byGiven ? clients.id[this.client] : this.client) * dimensions;
    for (let axis = 0; axis < dimensions; axis++) if (place[now + axis] !== place[last + axis]) return false;
    return true;
  }

  // @inline
  private improves(place: i32, cost: f64, rank: i32): boolean {
    return cost < this.cost[place] || (cost === this.cost[place] && rank < this.rank[place]);
  }

  private consider(cost: f64, rank: i32): void {
    let at = this.depth - 1;
    if (!this.improves(at, cost, rank)) return;
    for (; at > 0 && this.improves(at - 1, cost, rank); at--) {
      this.cost[at] = this.cost[at - 1];
      this.rank[at] = this.rank[at - 1];
    }
    this.cost[at] = cost;
    this.rank[at] = rank;
    this.keyLimit = this.tree.space.keyCeiling(this.cost[this.depth - 1]);
  }

  private searchLeaf(leaf: i32): void {
    const tree = this.tree;
    const start = tree.start[leaf];
    for (let at = tree.end[leaf] - 1; at >= start; at--) {
      const key = tree.key(at, this.clients, this.client);
      if (key > this.keyLimit) continue;
      if (this.open[tree.id[at]] !== 0) this.consider(tree.space.costOfKey(key), tree.id[at] * this.tieSign);
      else {
        tree.end[leaf] -= 1;
        tree.swap(at, tree.end[leaf]);
      }
    }
    if (tree.end[leaf] > start) return;
    for (let node = leaf; node > 0; node >>= 1) {
      this.leastRank[node] = NO_RANK;
      if (this.leastRank[node ^ 1] !== NO_RANK) break;
    }
  }

  /** The least cost that a node's sites may have, or Infinity if they are out of the running. */
  private boundOf(node: i32): f64 {
    if (this.leastRank[node] === NO_RANK) return Infinity;
    const key = this.tree.boxKey(node, this.clients.place, this.client);
    return key > this.keyLimit ? Infinity : this.tree.space.costOfKey(key);
  }

  private searchNode(node: i32, bound: f64): void {
    if (bound === Infinity || !this.improves(this.depth - 1, bound, this.leastRank[node])) return;
    if (node >= this.tree.leaves) {
      this.searchLeaf(node);
      return;
    }
    const left = this.boundOf(2 * node);
    const right = this.boundOf(2 * node + 1);
    const leftFirst =
      left < right || (left === right && this.leastRank[2 * node] < this.leastRank[2 * node + 1]);
    this.searchNode(leftFirst ? 2 * node : 2 * node + 1, leftFirst ? left : right);
    this.searchNode(leftFirst ? 2 * node + 1 : 2 * node, leftFirst ? right : left);
  }
}
