// A client's nearest open sites, from a k-d tree that sheds closed sites as it meets them.
import { Bytes, bytes, Floats, floats, Ints, ints } from 'native/memory';
import { Nearest } from '../descent/nearest';
import { COSINE, costOfKey, keyCeiling } from './metric';
import { addPoint, boxKey, buildTree, cosineKey, gapKey, placeKey, swapPoints, Tree } from './tree';

/** The tree is built again once it holds this many sites for each open one. */
const REBUILD_RATIO = 4;
const MAX_DEPTH = 8;
/** The rank of an empty node or an unused place. */
const NO_RANK = 1 << 30;

export class SiteIndex {
  tree: Tree;
  open: Bytes = bytes(0);
  /** Ties go to the least rank, which is the site times this. */
  tieSign: i32 = 1;
  /** By node. */
  leastRank: Ints;

  // The search in progress.
  client: i32 = 0;
  last: i32 = 0;
  cost: Floats = floats(MAX_DEPTH);
  rank: Ints = ints(MAX_DEPTH);
  keyLimit: f64 = 0;

  constructor(
    public clients: Tree,
    sites: i32,
  ) {
    this.tree = new Tree(clients.space, sites, ints(sites));
    this.leastRank = ints(sites + 2);
  }
}

export function createSiteIndex(clients: Tree, sites: i32): SiteIndex {
  return new SiteIndex(clients, sites);
}

function lesserRank(a: i32, b: i32): i32 {
  return a < b ? a : b;
}

function rebuild(index: SiteIndex): void {
  const tree = index.tree;
  buildTree(tree);
  for (let node = 2 * tree.leaves - 1; node > 0; node--) {
    let least = NO_RANK;
    if (node < tree.leaves) least = lesserRank(index.leastRank[2 * node], index.leastRank[2 * node + 1]);
    else
      for (let at = tree.start[node]; at < tree.end[node]; at++)
        least = lesserRank(least, tree.id[at] * index.tieSign);
    index.leastRank[node] = least;
  }
}

/** Indexes the open sites. If they are the clients too, they start in the clients' order, which saves sorting. */
export function indexSites(
  index: SiteIndex,
  open: Bytes,
  sites: i32,
  areClients: boolean,
  tieSign: i32,
): void {
  const tree = index.tree;
  index.open = open;
  tree.count = 0;
  for (let k = 0; k < sites; k++) {
    const site = areClients ? index.clients.id[k] : k;
    if (index.open[site] !== 0) addPoint(tree, tree.space.sites, site);
  }
  index.tieSign = tieSign;
  rebuild(index);
}

export function shrinkIndex(index: SiteIndex, openCount: i32): void {
  const tree = index.tree;
  if (openCount * REBUILD_RATIO > tree.count) return;
  let count = 0;
  for (let at = 0; at < tree.count; at++) if (index.open[tree.id[at]] !== 0) swapPoints(tree, at, count++);
  tree.count = count;
  rebuild(index);
}

function improves(index: SiteIndex, place: i32, cost: f64, rank: i32): boolean {
  return cost < index.cost[place] || (cost === index.cost[place] && rank < index.rank[place]);
}

function consider(index: SiteIndex, cost: f64, rank: i32): void {
  let at = index.last;
  if (!improves(index, at, cost, rank)) return;
  for (; at > 0 && improves(index, at - 1, cost, rank); at--) {
    index.cost[at] = index.cost[at - 1];
    index.rank[at] = index.rank[at - 1];
  }
  index.cost[at] = cost;
  index.rank[at] = rank;
  index.keyLimit = keyCeiling(index.tree.space, index.cost[index.last]);
}

function searchLeaf(index: SiteIndex, leaf: i32): void {
  const tree = index.tree;
  const space = tree.space;
  const dimensions = tree.dimensions;
  const client = index.client;
  const clientPlace = index.clients.place;
  const start = tree.start[leaf];
  for (let at = tree.end[leaf] - 1; at >= start; at--) {
    const site = tree.id[at];
    const key =
      space.metric === COSINE
        ? cosineKey(space, site, index.clients.id[client])
        : placeKey(space, tree.place, at * dimensions, clientPlace, client * dimensions);
    if (key > index.keyLimit) continue;
    if (index.open[site] !== 0) consider(index, costOfKey(space, key), site * index.tieSign);
    else {
      tree.end[leaf] -= 1;
      swapPoints(tree, at, tree.end[leaf]);
    }
  }
  if (tree.end[leaf] > start) return;
  for (let node = leaf; node > 0; node >>= 1) {
    index.leastRank[node] = NO_RANK;
    if (index.leastRank[node ^ 1] !== NO_RANK) break;
  }
}

/** The least cost that a node's sites may have, or Infinity if they are out of the running. */
function boundOf(index: SiteIndex, node: i32): f64 {
  if (index.leastRank[node] === NO_RANK) return Infinity;
  const key = boxKey(index.tree, node, index.clients.place, index.client * index.tree.dimensions);
  return key > index.keyLimit ? Infinity : costOfKey(index.tree.space, key);
}

function searchNode(index: SiteIndex, node: i32, bound: f64): void {
  if (bound === Infinity || !improves(index, index.last, bound, index.leastRank[node])) return;
  if (node >= index.tree.leaves) {
    searchLeaf(index, node);
    return;
  }
  const left = boundOf(index, 2 * node);
  const right = boundOf(index, 2 * node + 1);
  const leftFirst =
    left < right || (left === right && index.leastRank[2 * node] < index.leastRank[2 * node + 1]);
  searchNode(index, leftFirst ? 2 * node : 2 * node + 1, leftFirst ? left : right);
  searchNode(index, leftFirst ? 2 * node + 1 : 2 * node, leftFirst ? right : left);
}

/** Starts at the client's own leaf and climbs, since most siblings fail the cheap test against the split. */
function search(index: SiteIndex, client: i32, depth: i32): void {
  const tree = index.tree;
  const place = index.clients.place;
  const at = client * tree.dimensions;
  index.client = client;
  index.last = depth - 1;
  index.keyLimit = Infinity;
  for (let k = 0; k < depth; k++) {
    index.cost[k] = Infinity;
    index.rank[k] = NO_RANK;
  }
  let node = 1;
  while (node < tree.leaves) node = 2 * node + (place[at + tree.axis[node]] < tree.split[node] ? 0 : 1);
  searchLeaf(index, node);
  for (; node > 1; node >>= 1) {
    const gap = place[at + tree.axis[node >> 1]] - tree.split[node >> 1];
    if (gapKey(tree, gap) <= index.keyLimit) searchNode(index, node ^ 1, boundOf(index, node ^ 1));
  }
}

/** Whether a client has the coordinates of the one searched for last. Duplicates lie side by side. */
function repeatsSearch(index: SiteIndex, client: i32): boolean {
  const space = index.tree.space;
  if (space.metric === COSINE) return false;
  const place = index.clients.place;
  for (let axis = 0; axis < space.dimensions; axis++) {
    if (place[client * space.dimensions + axis] !== place[index.client * space.dimensions + axis])
      return false;
  }
  return true;
}

export function fillFromIndex(index: SiteIndex, nearest: Nearest, staleCount: i32): void {
  const depth = nearest.depth;
  for (let k = 0; k < staleCount; k++) {
    const client = nearest.stale[k];
    if (k === 0 || !repeatsSearch(index, client)) search(index, client, depth);
    for (let rank = 0; rank < depth; rank++) {
      nearest.cost[client * depth + rank] = index.cost[rank];
      nearest.site[client * depth + rank] = index.rank[rank] * index.tieSign;
    }
  }
}

export function assignFromIndex(index: SiteIndex, assignment: Ints, costs: Floats): void {
  for (let client = 0; client < index.clients.count; client++) {
    if (client === 0 || !repeatsSearch(index, client)) search(index, client, 1);
    assignment[client] = index.rank[0];
    costs[client] = index.cost[0];
  }
}

/** Lists a leaf's sites, or an inner node's children as negative numbers, and counts them. */
export function splitNode(index: SiteIndex, node: i32, parts: Ints): i32 {
  const tree = index.tree;
  if (node < tree.leaves) {
    parts[0] = -2 * node;
    parts[1] = -2 * node - 1;
    return 2;
  }
  for (let at = tree.start[node]; at < tree.end[node]; at++) parts[at - tree.start[node]] = tree.id[at];
  return tree.end[node] - tree.start[node];
}
