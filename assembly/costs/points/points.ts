import { IntList, range } from '../../basics/int-list';
import { Bytes, bytes } from '../../native/memory';
import { Costs, NearestTwo, Reach } from '../costs';
import { Nearest } from '../nearest';
import { ClientIndex } from './client-index';
import { SiteIndex } from './site-index';
import { Metric, Places, Space } from './space';
import { Tree, unbuiltTree } from './tree';

const DEPTH = 4;

class PointNearest extends Nearest {
  private index: SiteIndex;

  constructor(sites: Tree, clients: Tree, open: Bytes) {
    super(clients.count, DEPTH, open);
    this.index = new SiteIndex(sites, clients, open, DEPTH, -1);
  }

  refill(stale: IntList, openCount: i32): void {
    const index = this.index;
    index.catchUp(openCount);
    for (let k = 0; k < stale.size; k++) {
      const client = stale.items[k];
      index.search(client);
      for (let place = 0; place < DEPTH; place++) {
        this.cost[client * DEPTH + place] = index.cost[place];
        this.site[client * DEPTH + place] = index.site(place);
      }
    }
  }
}

/** Points in few dimensions. The clients are numbered in the order of their tree, so that neighbours share cache lines. */
export class Points extends Costs {
  space: Space;

  constructor(
    public sitePlaces: Places,
    public tree: Tree,
  ) {
    super(sitePlaces.count, tree.count);
    this.space = tree.space;
    this.order = tree.id;
    this.sitesAreClients = sitePlaces.values === tree.given;
  }

  nearest(open: Bytes): Nearest {
    const sites = new Tree(this.space, this.sitePlaces.values, this.sites);
    for (let k = 0; k < this.sites; k++) {
      // Sites that are the clients too start in the clients' order, which saves sorting.
      const site = this.sitesAreClients ? this.tree.id[k] : k;
      if (open[site] !== 0) sites.add(site);
    }
    const nearest = new PointNearest(sites, this.tree, open);
    nearest.refill(range(this.clients), sites.count);
    return nearest;
  }

  assign(sites: IntList, into: NearestTwo): void {
    const tree = unbuiltTree(this.space, this.sitePlaces, sites);
    const index = new SiteIndex(tree, this.tree, sites.mark(bytes(this.sites)), 2, 1);
    for (let client = 0; client < this.clients; client++) {
      index.search(client);
      into.site[client] = index.site(0);
      into.near[client] = index.cost[0];
      into.next[client] = index.cost[1];
    }
  }

  reach(): Reach {
    return new ClientIndex(this.tree, this.sitePlaces.values);
  }

  reachWork(count: f64): f64 {
    return 400 + (this.space.metric === Metric.Haversine ? 14 : 3 + this.space.dimensions) * count;
  }
}
