import { IntList } from '../basics/int-list';
import { countOf } from '../basics/numbers';
import { insertSorted } from '../basics/order';
import { Points } from '../costs/points/points';
import { Metric } from '../costs/points/space';
import { Tree, unbuiltTree } from '../costs/points/tree';
import { Bytes, Floats, floats, Ints, ints } from '../native/memory';
import { Problem } from '../problem/problem';
import { CENTRAL } from '../search/homes';

/** Finds free sites near a place, among all of them or among an even sample. */
export class SiteFinder {
  /** Of the free sites. */
  tree: Tree;
  private probe: Tree;
  // The search in hand.
  private key: Floats = floats(CENTRAL);
  private site: Ints = ints(CENTRAL);
  private count: i32 = 0;
  private stride: i32 = 1;
  private skipsOwnPlace: boolean = false;

  constructor(points: Points, free: IntList) {
    const isShared = points.sitesAreClients && free.size === points.sites;
    this.tree = isShared ? points.tree : unbuiltTree(points.space, points.sitePlaces, free).build();
    this.probe = new Tree(points.space, points.sitePlaces.values, 1);
  }

  /** Marks the nearest site to each of some points. */
  markNearest(points: Tree, marks: Bytes): void {
    this.skipsOwnPlace = false;
    for (let point = 0; point < points.count; point++) this.mark(points.place, point, 1, 1, marks);
  }

  /** Marks the site that is cheapest to open, in each of about `count` runs of neighbours. */
  markCheapest(problem: Problem, count: i32, marks: Bytes): void {
    const id = this.tree.id;
    const run = countOf((this.tree.count as f64) / count, this.tree.count);
    for (let start = 0; start < this.tree.count; start += run) {
      let cheapest = id[start];
      for (let at = start; at < start + run && at < this.tree.count; at++)
        if (problem.openingCost(id[at]) < problem.openingCost(cheapest)) cheapest = id[at];
      marks[cheapest] = 1;
    }
  }

  /** Marks the few sites nearest to each of these, of a sample that has one in every `stride`. */
  markAround(sites: IntList, stride: i32, marks: Bytes): void {
    this.skipsOwnPlace = true;
    for (let k = 0; k < sites.size; k++) {
      this.probe.count = 0;
      this.probe.add(sites.items[k]);
      this.mark(this.probe.place, 0, CENTRAL, stride, marks);
    }
  }

  nearestTo(site: i32): i32 {
    this.skipsOwnPlace = false;
    this.probe.count = 0;
    this.probe.add(site);
    this.find(this.probe.place, 0, 1, 1);
    return this.site[0];
  }

  private mark(place: Floats, point: i32, count: i32, stride: i32, marks: Bytes): void {
    this.find(place, point, count, stride);
    for (let k = 0; k < count; k++) if (this.key[k] < Infinity) marks[this.site[k]] = 1;
  }

  private find(place: Floats, point: i32, count: i32, stride: i32): void {
    this.count = count;
    this.stride = stride;
    this.key.fill(Infinity, 0, count);
    this.visit(1, place, point);
  }

  private visit(node: i32, place: Floats, point: i32): void {
    const tree = this.tree;
    if (tree.boxKey(node, place, point) >= this.key[this.count - 1]) return;
    const size = tree.end[node] - tree.start[node];
    const stride = size <= this.stride || tree.isOnePlace(node) ? size : this.stride;
    if (node < tree.leaves && stride < size) {
      const nearer =
        place[point * tree.dimensions + tree.axis[node]] < tree.split[node] ? 2 * node : 2 * node + 1;
      this.visit(nearer, place, point);
      this.visit(nearer ^ 1, place, point);
      return;
    }
    for (let at = tree.start[node] + (stride >> 1); at < tree.end[node]; at += stride) {
      const key =
        tree.space.placeKey(tree.place, at, place, point) * (tree.space.metric === Metric.Cosine ? 0.5 : 1.0);
      if (key < this.key[this.count - 1] && (key > 0 || !this.skipsOwnPlace))
        insertSorted(this.key, this.site, 0, this.count - 1, key, tree.id[at]);
    }
  }
}
