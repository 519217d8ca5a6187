import { greater } from '../../basics/numbers';
import { Floats, floats, Ints } from '../../native/memory';
import { Reach } from '../costs';
import { Metric, Rounding } from './space';
import { Tree } from './tree';

/** The clients that have a site within their radius, from a k-d tree that knows each node's widest radius. */
export class ClientIndex extends Reach {
  /** The greatest key within the radius, by client and by node. */
  private clientKey: Floats;
  private nodeKey: Floats;
  /** Holds the site in hand, placed as the tree places its points. */
  private probe: Tree;

  constructor(
    private tree: Tree,
    sites: Floats,
  ) {
    super();
    this.clientKey = floats(tree.count);
    this.nodeKey = floats(2 * tree.leaves);
    this.probe = new Tree(tree.space, sites, 1);
  }

  override setRadii(radius: Floats): void {
    const tree = this.tree;
    for (let node = 2 * tree.leaves - 1; node > 0; node--) {
      let widest: f64 = -1;
      if (node < tree.leaves) widest = greater(this.nodeKey[2 * node], this.nodeKey[2 * node + 1]);
      else {
        for (let client = tree.start[node]; client < tree.end[node]; client++) {
          this.clientKey[client] = radius[client] > 0 ? tree.space.keyCeiling(radius[client]) : -1;
          widest = greater(widest, this.clientKey[client]);
        }
      }
      this.nodeKey[node] = widest;
    }
  }

  list(site: i32, clients: Ints, costs: Floats, at: i32): i32 {
    const space = this.tree.space;
    this.probe.count = 0;
    this.probe.add(site);
    const end = this.listNode(1, clients, costs, at);
    if (space.metric === Metric.Euclidean && space.rounding === Rounding.None)
      for (let k = at; k < end; k++) costs[k] = Math.sqrt(costs[k]);
    else for (let k = at; k < end; k++) costs[k] = space.costOfKey(costs[k]);
    return end - at;
  }

  private listNode(node: i32, clients: Ints, keys: Floats, at: i32): i32 {
    const tree = this.tree;
    const probe = this.probe;
    if (tree.boxKey(node, probe.place, 0) > this.nodeKey[node]) return at;
    // Eight leaves are measured faster than their boxes are tested.
    if (8 * node < tree.leaves)
      return this.listNode(2 * node + 1, clients, keys, this.listNode(2 * node, clients, keys, at));
    const metric = tree.space.metric;
    if (tree.dimensions === 2 && metric !== Metric.Manhattan && metric !== Metric.Cosine)
      return this.listInPlane(node, clients, keys, at);
    const clientKey = this.clientKey;
    const last = tree.end[node];
    let end = at;
    for (let client = tree.start[node]; client < last; client++) {
      const key = probe.key(0, tree, client);
      clients[end] = client;
      keys[end] = key;
      end += key <= clientKey[client] ? 1 : 0;
    }
    return end;
  }

  /** The usual case, with everything in registers. */
  private listInPlane(node: i32, clients: Ints, keys: Floats, at: i32): i32 {
    const place = this.tree.place;
    const clientKey = this.clientKey;
    const siteX = this.probe.place[0];
    const siteY = this.probe.place[1];
    const last = this.tree.end[node];
    let end = at;
    for (let client = this.tree.start[node]; client < last; client++) {
      const x = siteX - place[2 * client];
      const y = siteY - place[2 * client + 1];
      const key = x * x + y * y;
      clients[end] = client;
      keys[end] = key;
      end += key <= clientKey[client] ? 1 : 0;
    }
    return end;
  }
}
