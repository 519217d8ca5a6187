import { IntList } from '../../basics/int-list';
import { greater, lesser } from '../../basics/numbers';
import { Floats, floats, Ints, ints, unclearedFloats, unclearedInts } from '../../native/memory';
import { Metric, Places, Space } from './space';

/** Larger leaves mean fewer boxes to test and more points to measure. */
const LEAF_SIZE = 12;
/** The cosine cost is half the squared distance between unit vectors, to within this. */
export const COSINE_MARGIN: f64 = 1e-14;

export function leavesFor(count: i32): i32 {
  let leaves = 1;
  while (leaves * LEAF_SIZE < count) leaves *= 2;
  return leaves;
}

/** A balanced k-d tree. Node n has the children 2n and 2n + 1, and the nodes from `leaves` on are leaves. */
export class Tree {
  dimensions: i32;
  count: i32 = 0;
  leaves: i32 = 1;
  /** The points in the tree's order, and the caller's index of each. Under cosine they are unit vectors. */
  place: Floats;
  id: Ints;
  /** By node: its points, its box as lows then highs, and where it splits. */
  start: Ints;
  end: Ints;
  box: Floats;
  axis: Ints;
  split: Floats;

  /** `given` holds the coordinates in the caller's order. */
  constructor(
    public space: Space,
    public given: Floats,
    capacity: i32,
  ) {
    const nodes = 2 * leavesFor(capacity);
    this.dimensions = space.dimensions;
    this.place = unclearedFloats(capacity * space.dimensions);
    this.id = unclearedInts(capacity);
    this.start = unclearedInts(nodes);
    this.end = unclearedInts(nodes);
    this.box = unclearedFloats(2 * nodes * space.dimensions);
    this.axis = ints(nodes >> 1);
    this.split = floats(nodes >> 1);
  }

  add(id: i32): void {
    const dimensions = this.dimensions;
    const given = this.given;
    const at = this.count * dimensions;
    for (let axis = 0; axis < dimensions; axis++) this.place[at + axis] = given[id * dimensions + axis];
    this.id[this.count] = id;
    this.count++;
    if (this.space.metric !== Metric.Cosine) return;
    let norm: f64 = 0;
    for (let axis = 0; axis < dimensions; axis++) norm += this.place[at + axis] * this.place[at + axis];
    for (let axis = 0; axis < dimensions; axis++) this.place[at + axis] /= Math.sqrt(norm);
  }

  // @inline
  swap(a: i32, b: i32): void {
    const dimensions = this.dimensions;
    const place = this.place;
    for (let axis = 0; axis < dimensions; axis++) {
      const held = place[a * dimensions + axis];
      place[a * dimensions + axis] = place[b * dimensions + axis];
      place[b * dimensions + axis] = held;
    }
    const id = this.id[a];
    this.id[a] = this.id[b];
    this.id[b] = id;
  }

  build(): Tree {
    this.leaves = leavesFor(this.count);
    this.buildNode(1, 0, this.count);
    return this;
  }

  private buildNode(node: i32, start: i32, end: i32): void {
    this.start[node] = start;
    this.end[node] = end;
    const axis = this.fitBox(node);
    if (node >= this.leaves) return;
    const middle = (start + end) >> 1;
    this.partition(start, end, middle, axis);
    this.axis[node] = axis;
    this.split[node] = this.place[middle * this.dimensions + axis];
    this.buildNode(2 * node, start, middle);
    this.buildNode(2 * node + 1, middle, end);
  }

  /** Quickselect: puts the point of rank `middle` along the axis in its place. */
  private partition(start: i32, end: i32, middle: i32, axis: i32): void {
    const dimensions = this.dimensions;
    const place = this.place;
    let low = start;
    let high = end - 1;
    for (let round = 1; low < high; round++) {
      // The middle first, which is right at once for points already in order; then places that no pattern follows.
      const pick = round === 1 ? middle : low + ((((round & 255) * 1000003) ^ high) % (high - low + 1));
      const pivot = place[pick * dimensions + axis];
      let left = low;
      let right = high;
      while (left <= right) {
        while (place[left * dimensions + axis] < pivot) left++;
        while (place[right * dimensions + axis] > pivot) right--;
        if (left < right) this.swap(left, right);
        if (left <= right) {
          left++;
          right--;
        }
      }
      if (right < middle) low = left;
      if (middle < left) high = right;
    }
  }

  /** Fits a node's box to its points, and returns its widest axis. */
  private fitBox(node: i32): i32 {
    const dimensions = this.dimensions;
    const place = this.place;
    const end = this.end[node] * dimensions;
    let widest = 0;
    let width: f64 = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      let low: f64 = Infinity;
      let high: f64 = -Infinity;
      for (let at = this.start[node] * dimensions + axis; at < end; at += dimensions) {
        low = lesser(low, place[at]);
        high = greater(high, place[at]);
      }
      this.box[2 * node * dimensions + axis] = low;
      this.box[(2 * node + 1) * dimensions + axis] = high;
      if (high - low > width) {
        width = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  leafOf(point: i32): i32 {
    let node = 1;
    while (node < this.leaves) node = point < this.end[2 * node] ? 2 * node : 2 * node + 1;
    return node;
  }

  isOnePlace(node: i32): boolean {
    const lows = 2 * node * this.dimensions;
    for (let at = lows; at < lows + this.dimensions; at++)
      if (this.box[at] !== this.box[at + this.dimensions]) return false;
    return true;
  }

  /** A lower bound on the key of points this far apart along one axis. */
  gapKey(gap: f64): f64 {
    if (this.space.metric === Metric.Manhattan) return Math.abs(gap);
    return this.space.metric === Metric.Cosine ? gap * gap * 0.5 - COSINE_MARGIN : gap * gap;
  }

  /** A lower bound on the key between a node's points and one of another tree's. Rounding keeps it one. */
  // @inline
  boxKey(node: i32, place: Floats, point: i32): f64 {
    const dimensions = this.dimensions;
    const metric = this.space.metric;
    const lows = 2 * node * dimensions;
    let key: f64 = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const below = this.box[lows + axis] - place[point * dimensions + axis];
      const above = place[point * dimensions + axis] - this.box[lows + dimensions + axis];
      const gap = 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
      key += metric === Metric.Manhattan ? gap : gap * gap;
    }
    return metric === Metric.Cosine ? greater(0, key * 0.5 - COSINE_MARGIN) : key;
  }

  /** The key between one of this tree's points, as a site, and one of the clients'. */
  // @inline
  key(site: i32, clients: Tree, client: i32): f64 {
    const space = this.space;
    if (space.metric === Metric.Cosine)
      return space.cosineKey(this.given, this.id[site], clients.given, clients.id[client]);
    return space.placeKey(this.place, site, clients.place, client);
  }
}

export function unbuiltTree(space: Space, places: Places, points: IntList): Tree {
  const tree = new Tree(space, places.values, points.size);
  for (let k = 0; k < points.size; k++) tree.add(points.items[k]);
  return tree;
}

export function treeOf(space: Space, places: Places): Tree {
  const tree = new Tree(space, places.values, places.count);
  for (let point = 0; point < places.count; point++) tree.add(point);
  return tree.build();
}
