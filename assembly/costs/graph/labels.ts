import { Heap } from '../../basics/heap';
import { IntList, range } from '../../basics/int-list';
import { Bytes, bytes, Floats, Ints, unclearedFloats, unclearedInts } from '../../native/memory';
import { Network } from './network';

const NO_SITE = -1;

/**
 * Each vertex's two nearest open sites, at places 2v and 2v + 1. They follow from its neighbours' two, so after
 * closings only the region that lost a label is searched again.
 */
export class Labels {
  distance: Floats;
  site: Ints;
  /** The vertices that the last search labelled. */
  region: IntList;
  /** By place: whether a search that is being seeded has queued the label. */
  private isQueued: Bytes;
  private frontier: Heap = new Heap();

  /** `tieSign` is 1 where ties go to the lowest site, and -1 where to the highest. */
  constructor(
    private network: Network,
    private open: Bytes,
    private tieSign: i32,
  ) {
    const places = 2 * network.vertices;
    this.distance = unclearedFloats(places).fill(Infinity, 0, places);
    this.site = unclearedInts(places).fill(NO_SITE, 0, places);
    this.isQueued = bytes(places);
    this.region = range(network.vertices);
    this.search();
  }

  /** Relabels these clients' vertices, with all that lost a label and lead to them. */
  repair(clients: IntList): void {
    const arcs = this.network.incoming;
    const vertexOf = this.network.clients.vertex;
    const region = this.region;
    region.size = 0;
    for (let k = 0; k < clients.size; k++) this.dropClosed(vertexOf[clients.items[k]]);
    for (let k = 0; k < region.size; k++) {
      const vertex = region.items[k];
      for (let arc = arcs.start[vertex]; arc < arcs.start[vertex + 1]; arc++)
        this.dropClosed(arcs.column[arc]);
    }
    this.search();
  }

  private dropClosed(vertex: i32): void {
    const site = this.site;
    const distance = this.distance;
    const at = 2 * vertex;
    const firstClosed = site[at] !== NO_SITE && this.open[site[at]] === 0;
    const secondClosed = site[at + 1] !== NO_SITE && this.open[site[at + 1]] === 0;
    if (!firstClosed && !secondClosed) return;
    if (firstClosed) {
      site[at] = secondClosed ? NO_SITE : site[at + 1];
      distance[at] = secondClosed ? Infinity : distance[at + 1];
    }
    site[at + 1] = NO_SITE;
    distance[at + 1] = Infinity;
    this.region.push(vertex);
  }

  // @inline
  private beats(length: f64, site: i32, at: i32): boolean {
    const held = this.distance[at];
    return (
      length < held || (length === held && length < Infinity && (site - this.site[at]) * this.tieSign < 0)
    );
  }

  /** Whether the vertex took the label. */
  private offer(vertex: i32, length: f64, from: i32): boolean {
    const site = this.site;
    const distance = this.distance;
    let at = 2 * vertex + 1;
    if (!this.beats(length, from, at)) return false;
    if (this.beats(length, from, at - 1)) {
      if (site[at - 1] !== from) {
        site[at] = site[at - 1];
        distance[at] = distance[at - 1];
      }
      at--;
    } else if (site[at - 1] === from) return false;
    site[at] = from;
    distance[at] = length;
    return true;
  }

  /** Gives a vertex its own sites, and its neighbours' final labels. Guesses passed on would flood the queue. */
  private seed(vertex: i32): void {
    const own = this.network.sites.at;
    const arcs = this.network.incoming;
    for (let k = own.start[vertex]; k < own.start[vertex + 1]; k++)
      if (this.open[own.items[k]] !== 0) this.offer(vertex, 0, own.items[k]);
    for (let arc = arcs.start[vertex]; arc < arcs.start[vertex + 1]; arc++) {
      for (let at = 2 * arcs.column[arc], end = at + 2; at < end; at++)
        if (this.isQueued[at] === 0) this.offer(vertex, this.distance[at] + arcs.value[arc], this.site[at]);
    }
  }

  private search(): void {
    const site = this.site;
    const frontier = this.frontier;
    const region = this.region;
    for (let k = 0; k < region.size; k++) {
      const vertex = region.items[k];
      // A label that survived is final, and its neighbours read it when they are seeded.
      const survivor = site[2 * vertex];
      this.seed(vertex);
      for (let at = 2 * vertex; at < 2 * vertex + 2; at++) {
        if (site[at] === NO_SITE || site[at] === survivor) continue;
        frontier.push(this.distance[at], site[at] * this.tieSign, vertex);
        this.isQueued[at] = 1;
      }
    }
    for (let k = 0; k < region.size; k++) this.isQueued.fill(0, 2 * region.items[k], 2 * region.items[k] + 2);
    const arcs = this.network.outgoing;
    while (frontier.size > 0) {
      frontier.pop();
      const vertex = frontier.item;
      const length = frontier.key;
      const rank = frontier.rank;
      const from = (rank * this.tieSign) | 0;
      const at = site[2 * vertex] === from ? 2 * vertex : 2 * vertex + 1;
      if (site[at] !== from || this.distance[at] !== length) continue;
      for (let arc = arcs.start[vertex]; arc < arcs.start[vertex + 1]; arc++) {
        const further = length + arcs.value[arc];
        if (this.offer(arcs.column[arc], further, from)) frontier.push(further, rank, arcs.column[arc]);
      }
    }
  }
}
