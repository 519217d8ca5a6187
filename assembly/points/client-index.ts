// The clients that have a site within their radius, from a k-d tree that knows each node's widest radius.
import { Floats, floats, Ints, ints } from 'native/memory';
import { greater } from '../numbers';
import { COSINE, costOfKey, keyCeiling, Space } from './metric';
import { SiteIndex } from './site-index';
import { addPoint, boxKey, buildTree, cosineKey, keyBetweenBoxes, placeKey, Tree } from './tree';

/** Writes the clients' order in the tree to `order`. From here on it numbers them, so that neighbours share cache lines. */
export function createClientTree(space: Space, clients: i32, order: Ints): Tree {
  const tree = new Tree(space, clients, order);
  for (let client = 0; client < clients; client++) addPoint(tree, space.clients, client);
  buildTree(tree);
  return tree;
}

export class ClientIndex {
  /** The greatest key within the radius, by client and by node. */
  clientKey: Floats;
  nodeKey: Floats;
  /** Holds the site in hand, placed as the tree places its points. */
  probe: Tree;

  constructor(public tree: Tree) {
    this.clientKey = floats(tree.count);
    this.nodeKey = floats(2 * tree.leaves);
    this.probe = new Tree(tree.space, 1, ints(1));
  }
}

export function createClientIndex(tree: Tree): ClientIndex {
  return new ClientIndex(tree);
}

export function setRadii(index: ClientIndex, radius: Floats): void {
  const tree = index.tree;
  for (let node = 2 * tree.leaves - 1; node > 0; node--) {
    let widest: f64 = -1;
    if (node < tree.leaves) widest = greater(index.nodeKey[2 * node], index.nodeKey[2 * node + 1]);
    else {
      for (let client = tree.start[node]; client < tree.end[node]; client++) {
        index.clientKey[client] = radius[client] > 0 ? keyCeiling(tree.space, radius[client]) : -1;
        widest = greater(widest, index.clientKey[client]);
      }
    }
    index.nodeKey[node] = widest;
  }
}

function listNode(index: ClientIndex, node: i32, clients: Ints, keys: Floats, listed: i32): i32 {
  const tree = index.tree;
  const place = index.probe.place;
  if (boxKey(tree, node, place, 0) > index.nodeKey[node]) return listed;
  // Eight leaves are measured faster than their boxes are tested.
  if (8 * node < tree.leaves) {
    return listNode(index, 2 * node + 1, clients, keys, listNode(index, 2 * node, clients, keys, listed));
  }
  const space = tree.space;
  let count = listed;
  for (let client = tree.start[node]; client < tree.end[node]; client++) {
    const key =
      space.metric === COSINE
        ? cosineKey(space, index.probe.id[0], tree.id[client])
        : placeKey(space, place, 0, tree.place, client * tree.dimensions);
    clients[count] = client;
    keys[count] = key;
    count += key <= index.clientKey[client] ? 1 : 0;
  }
  return count;
}

export function listFromIndex(index: ClientIndex, site: i32, clients: Ints, costs: Floats): i32 {
  const space = index.tree.space;
  index.probe.count = 0;
  addPoint(index.probe, space.sites, site);
  const count = listNode(index, 1, clients, costs, 0);
  for (let k = 0; k < count; k++) costs[k] = costOfKey(space, costs[k]);
  return count;
}

function listNodeFromBox(
  index: ClientIndex,
  node: i32,
  sites: Tree,
  box: i32,
  clients: Ints,
  costs: Floats,
  listed: i32,
): i32 {
  const tree = index.tree;
  if (keyBetweenBoxes(sites, box, tree, node) > index.nodeKey[node]) return listed;
  if (8 * node < tree.leaves) {
    const left = listNodeFromBox(index, 2 * node, sites, box, clients, costs, listed);
    return listNodeFromBox(index, 2 * node + 1, sites, box, clients, costs, left);
  }
  let count = listed;
  for (let client = tree.start[node]; client < tree.end[node]; client++) {
    const key = boxKey(sites, box, tree.place, client * tree.dimensions);
    if (key > index.clientKey[client]) continue;
    clients[count] = client;
    costs[count++] = costOfKey(tree.space, key);
  }
  return count;
}

/** Like `listFromIndex`, with a cost that no site in one node of the sites' tree goes below. */
export function listFromBox(
  index: ClientIndex,
  sites: SiteIndex,
  box: i32,
  clients: Ints,
  costs: Floats,
): i32 {
  return listNodeFromBox(index, 1, sites.tree, box, clients, costs, 0);
}
