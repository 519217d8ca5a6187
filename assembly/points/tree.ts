import { Floats, floats, Ints, ints } from 'native/memory';
import { greater, lesser } from '../numbers';
import { COSINE, cosineCost, MANHATTAN, Space } from './metric';

/** Larger leaves mean fewer boxes to test and more points to measure. */
export const LEAF_SIZE = 12;
/** The cosine cost is half the squared distance between unit vectors, to within this. */
const COSINE_MARGIN: f64 = 1e-14;

function leavesFor(count: i32): i32 {
  let leaves = 1;
  while (leaves * LEAF_SIZE < count) leaves *= 2;
  return leaves;
}

/** A balanced k-d tree. Node n has the children 2n and 2n + 1, and the nodes from `leaves` on are leaves. */
export class Tree {
  dimensions: i32;
  count: i32 = 0;
  leaves: i32 = 1;
  /** The points in the tree's order. Under cosine they are unit vectors. */
  place: Floats;
  /** By node: its points, its box as lows then highs, and where it splits. */
  start: Ints;
  end: Ints;
  box: Floats;
  axis: Ints;
  split: Floats;

  constructor(
    public space: Space,
    capacity: i32,
    /** The caller's index of each point. */
    public id: Ints,
  ) {
    const nodes = 2 * leavesFor(capacity);
    this.dimensions = space.dimensions;
    this.place = floats(capacity * space.dimensions);
    this.start = ints(nodes);
    this.end = ints(nodes);
    this.box = floats(2 * nodes * space.dimensions);
    this.axis = ints(nodes >> 1);
    this.split = floats(nodes >> 1);
  }
}

export function addPoint(tree: Tree, coordinates: Floats, id: i32): void {
  const dimensions = tree.dimensions;
  let norm: f64 = 1;
  if (tree.space.metric === COSINE) {
    norm = 0;
    for (let at = id * dimensions; at < (id + 1) * dimensions; at++)
      norm += coordinates[at] * coordinates[at];
    norm = Math.sqrt(norm);
  }
  for (let axis = 0; axis < dimensions; axis++) {
    tree.place[tree.count * dimensions + axis] = coordinates[id * dimensions + axis] / norm;
  }
  tree.id[tree.count] = id;
  tree.count++;
}

export function swapPoints(tree: Tree, a: i32, b: i32): void {
  const dimensions = tree.dimensions;
  const place = tree.place;
  for (let axis = 0; axis < dimensions; axis++) {
    const held = place[a * dimensions + axis];
    place[a * dimensions + axis] = place[b * dimensions + axis];
    place[b * dimensions + axis] = held;
  }
  const id = tree.id[a];
  tree.id[a] = tree.id[b];
  tree.id[b] = id;
}

/** Quickselect: puts the point of rank `middle` along the axis in its place. */
function partition(tree: Tree, start: i32, end: i32, middle: i32, axis: i32): void {
  const dimensions = tree.dimensions;
  const place = tree.place;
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
      if (left < right) swapPoints(tree, left, right);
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
function fitBox(tree: Tree, node: i32): i32 {
  const dimensions = tree.dimensions;
  const end = tree.end[node] * dimensions;
  let widest = 0;
  let width: f64 = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    let low: f64 = Infinity;
    let high: f64 = -Infinity;
    for (let at = tree.start[node] * dimensions + axis; at < end; at += dimensions) {
      low = lesser(low, tree.place[at]);
      high = greater(high, tree.place[at]);
    }
    tree.box[2 * node * dimensions + axis] = low;
    tree.box[(2 * node + 1) * dimensions + axis] = high;
    if (high - low > width) {
      width = high - low;
      widest = axis;
    }
  }
  return widest;
}

function buildNode(tree: Tree, node: i32, start: i32, end: i32): void {
  tree.start[node] = start;
  tree.end[node] = end;
  const axis = fitBox(tree, node);
  if (node >= tree.leaves) return;
  const middle = (start + end) >> 1;
  partition(tree, start, end, middle, axis);
  tree.axis[node] = axis;
  tree.split[node] = tree.place[middle * tree.dimensions + axis];
  buildNode(tree, 2 * node, start, middle);
  buildNode(tree, 2 * node + 1, middle, end);
}

export function buildTree(tree: Tree): void {
  tree.leaves = leavesFor(tree.count);
  buildNode(tree, 1, 0, tree.count);
}

/** A lower bound on the key of points this far apart along one axis. */
export function gapKey(tree: Tree, gap: f64): f64 {
  if (tree.space.metric === MANHATTAN) return Math.abs(gap);
  return tree.space.metric === COSINE ? gap * gap * 0.5 - COSINE_MARGIN : gap * gap;
}

/** A lower bound on the key between a node's points and any in a box. Rounding keeps it one. */
// @inline
function keyToBox(tree: Tree, node: i32, corners: Floats, low: i32, high: i32): f64 {
  const dimensions = tree.dimensions;
  const metric = tree.space.metric;
  const lows = 2 * node * dimensions;
  let key: f64 = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    const below = tree.box[lows + axis] - corners[high + axis];
    const above = corners[low + axis] - tree.box[lows + dimensions + axis];
    const gap = 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
    key += metric === MANHATTAN ? gap : gap * gap;
  }
  return metric === COSINE ? greater(0, key * 0.5 - COSINE_MARGIN) : key;
}

export function boxKey(tree: Tree, node: i32, place: Floats, at: i32): f64 {
  return keyToBox(tree, node, place, at, at);
}

export function keyBetweenBoxes(tree: Tree, node: i32, other: Tree, otherNode: i32): f64 {
  return keyToBox(
    tree,
    node,
    other.box,
    2 * otherNode * tree.dimensions,
    (2 * otherNode + 1) * tree.dimensions,
  );
}

/** The key between two places, under any metric but cosine. */
export function placeKey(space: Space, a: Floats, atA: i32, b: Floats, atB: i32): f64 {
  const manhattan = space.metric === MANHATTAN;
  if (space.dimensions === 2 && !manhattan) {
    const x = a[atA] - b[atB];
    const y = a[atA + 1] - b[atB + 1];
    return x * x + y * y;
  }
  let key: f64 = 0;
  for (let axis = 0; axis < space.dimensions; axis++) {
    const gap = a[atA + axis] - b[atB + axis];
    key += manhattan ? Math.abs(gap) : gap * gap;
  }
  return key;
}

/** From the caller's own vectors, so that a right angle costs exactly 1. */
export function cosineKey(space: Space, site: i32, client: i32): f64 {
  let product: f64 = 0;
  let siteNorm: f64 = 0;
  let clientNorm: f64 = 0;
  for (let axis = 0; axis < space.dimensions; axis++) {
    const a = space.sites[site * space.dimensions + axis];
    const b = space.clients[client * space.dimensions + axis];
    product += a * b;
    siteNorm += a * a;
    clientNorm += b * b;
  }
  return cosineCost(product, siteNorm * clientNorm);
}
