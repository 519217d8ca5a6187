import { Heap } from '../../basics/heap';
import { IntList } from '../../basics/int-list';
import { lesser } from '../../basics/numbers';
import { SparseRows } from '../../basics/sparse';
import { Bytes, bytes, copyFloats, Floats, floats, Ints } from '../../native/memory';
import { Costs, NearestTwo, Reach } from '../costs';
import { Nearest } from '../nearest';
import { Labels } from './labels';
import { Network } from './network';

/** Horizons are found by subtracting lengths, and distances by adding them. This covers the difference in rounding. */
const HORIZON_MARGIN: f64 = 1 + 1e-8;

/** Dijkstra's search. A vertex is entered only below its `limit`, which falls to its distance. */
class Spread {
  limit: Floats;
  settled: IntList;
  private frontier: Heap = new Heap();

  constructor(vertices: i32) {
    this.limit = floats(vertices);
    this.settled = new IntList(vertices);
  }

  start(vertex: i32, distance: f64): void {
    this.limit[vertex] = distance;
    this.frontier.push(distance, 0, vertex);
  }

  run(arcs: SparseRows): void {
    const frontier = this.frontier;
    const limit = this.limit;
    this.settled.size = 0;
    while (frontier.size > 0) {
      frontier.pop();
      const vertex = frontier.item;
      const distance = frontier.key;
      if (distance > limit[vertex]) continue;
      this.settled.push(vertex);
      for (let arc = arcs.start[vertex]; arc < arcs.start[vertex + 1]; arc++)
        if (distance + arcs.value[arc] < limit[arcs.column[arc]])
          this.start(arcs.column[arc], distance + arcs.value[arc]);
    }
  }
}

class GraphReach extends Reach {
  /** For each vertex, the distance from a site at which no client's radius can be met through it any more. */
  private horizon: Floats;
  private spread: Spread;

  constructor(private network: Network) {
    super();
    this.horizon = floats(network.vertices);
    this.spread = new Spread(network.vertices);
  }

  override setRadii(radius: Floats): void {
    const network = this.network;
    const negated = this.spread.limit.fill(0, 0, network.vertices);
    for (let client = 0; client < network.clients.count; client++) {
      const vertex = network.clients.vertex[client];
      negated[vertex] = lesser(negated[vertex], -radius[client] * HORIZON_MARGIN);
    }
    for (let vertex = 0; vertex < network.vertices; vertex++)
      if (negated[vertex] < 0) this.spread.start(vertex, negated[vertex]);
    this.spread.run(network.incoming);
    for (let vertex = 0; vertex < network.vertices; vertex++) this.horizon[vertex] = -negated[vertex];
    copyFloats(this.spread.limit, this.horizon, network.vertices);
  }

  list(site: i32, clients: Ints, costs: Floats, at: i32): i32 {
    const spread = this.spread;
    const clientsAt = this.network.clients.at;
    spread.start(this.network.sites.vertex[site], 0);
    spread.run(this.network.outgoing);
    let end = at;
    for (let k = 0; k < spread.settled.size; k++) {
      const vertex = spread.settled.items[k];
      for (let place = clientsAt.start[vertex]; place < clientsAt.start[vertex + 1]; place++) {
        clients[end] = clientsAt.items[place];
        costs[end++] = spread.limit[vertex];
      }
      spread.limit[vertex] = this.horizon[vertex];
    }
    return end - at;
  }
}

class GraphNearest extends Nearest {
  private labels: Labels;

  constructor(
    private network: Network,
    open: Bytes,
  ) {
    super(network.clients.count, 2, open);
    this.labels = new Labels(network, open, -1);
    this.copyRegion();
  }

  refill(stale: IntList, _openCount: i32): void {
    this.labels.repair(stale);
    this.copyRegion();
    // Paths that tie only after rounding can have relabelled these already, outside any region.
    for (let k = 0; k < stale.size; k++) this.copyLabels(stale.items[k]);
  }

  private copyRegion(): void {
    const labels = this.labels;
    const clientsAt = this.network.clients.at;
    for (let k = 0; k < labels.region.size; k++) {
      const vertex = labels.region.items[k];
      for (let place = clientsAt.start[vertex]; place < clientsAt.start[vertex + 1]; place++)
        this.copyLabels(clientsAt.items[place]);
    }
  }

  private copyLabels(client: i32): void {
    const vertex = this.network.clients.vertex[client];
    for (let rank = 0; rank < 2; rank++) {
      this.cost[2 * client + rank] = this.labels.distance[2 * vertex + rank];
      this.site[2 * client + rank] = this.labels.site[2 * vertex + rank];
    }
  }
}

/** Shortest paths from site to client. */
export class Graph extends Costs {
  constructor(private network: Network) {
    super(network.sites.count, network.clients.count);
  }

  nearest(open: Bytes): Nearest {
    return new GraphNearest(this.network, open);
  }

  assign(sites: IntList, into: NearestTwo): void {
    const labels = new Labels(this.network, sites.mark(bytes(this.sites)), 1);
    const vertexOf = this.network.clients.vertex;
    for (let client = 0; client < this.clients; client++) {
      into.site[client] = labels.site[2 * vertexOf[client]];
      into.near[client] = labels.distance[2 * vertexOf[client]];
      into.next[client] = labels.distance[2 * vertexOf[client] + 1];
    }
  }

  reach(): Reach {
    return new GraphReach(this.network);
  }

  reachWork(count: f64): f64 {
    return 100 + (60 * count * this.network.vertices) / this.clients;
  }

  /** A site that reaches the first one reaches all that the first does. */
  override markDoubtful(marks: Bytes): void {
    const network = this.network;
    const vertexOf = network.sites.vertex;
    const spread = new Spread(network.vertices);
    spread.limit.fill(Infinity, 0, network.vertices);
    spread.start(vertexOf[0], 0);
    spread.run(network.incoming);
    for (let site = 0; site < this.sites; site++)
      if (site === 0 || spread.limit[vertexOf[site]] === Infinity) marks[site] = 1;
  }
}
