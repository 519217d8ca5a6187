import { Frontier } from '../frontier';
import type { Network } from './network';

const NO_SITE = -1;

/**
 * Each vertex's two nearest open sites, at places 2v and 2v + 1. They follow from its neighbours' two, so after
 * closings only the region that lost a label is searched again.
 */
export class Labels {
  readonly distance: Float64Array;
  readonly site: Int32Array;
  /** The vertices that the last search labelled. */
  readonly region: Int32Array;
  regionSize = 0;
  /** By place: whether a search that is being seeded has queued the label. */
  private readonly isQueued: Uint8Array;
  private readonly frontier = new Frontier();
  /** 1 where ties go to the lowest site, -1 where to the highest. */
  private tieSign = 1;

  constructor(private readonly network: Network) {
    this.distance = new Float64Array(2 * network.vertices);
    this.site = new Int32Array(2 * network.vertices);
    this.isQueued = new Uint8Array(2 * network.vertices);
    this.region = new Int32Array(network.vertices);
  }

  labelAll(open: Uint8Array, ties: 'lowest' | 'highest'): void {
    this.tieSign = ties === 'lowest' ? 1 : -1;
    this.distance.fill(Infinity);
    this.site.fill(NO_SITE);
    this.regionSize = this.network.vertices;
    for (let vertex = 0; vertex < this.regionSize; vertex++) this.region[vertex] = vertex;
    this.search(open);
  }

  /** Relabels these clients' vertices, with all that lost a label and lead to them. */
  repair(open: Uint8Array, clients: Int32Array, count: number): void {
    const { start, column } = this.network.incoming;
    this.regionSize = 0;
    for (let k = 0; k < count; k++) this.dropClosed(open, this.network.clientVertex[clients[k]]);
    for (let k = 0; k < this.regionSize; k++) {
      const vertex = this.region[k];
      for (let arc = start[vertex]; arc < start[vertex + 1]; arc++) this.dropClosed(open, column[arc]);
    }
    this.search(open);
  }

  private dropClosed(open: Uint8Array, vertex: number): void {
    const { site, distance } = this;
    const at = 2 * vertex;
    const firstClosed = site[at] !== NO_SITE && !open[site[at]];
    const secondClosed = site[at + 1] !== NO_SITE && !open[site[at + 1]];
    if (!firstClosed && !secondClosed) return;
    if (firstClosed) {
      site[at] = secondClosed ? NO_SITE : site[at + 1];
      distance[at] = secondClosed ? Infinity : distance[at + 1];
    }
    site[at + 1] = NO_SITE;
    distance[at + 1] = Infinity;
    this.region[this.regionSize++] = vertex;
  }

  private beats(length: number, site: number, at: number): boolean {
    const held = this.distance[at];
    return (
      length < held || (length === held && length < Infinity && (site - this.site[at]) * this.tieSign < 0)
    );
  }

  /** Whether the vertex took the label. */
  private offer(vertex: number, length: number, from: number): boolean {
    const { site, distance } = this;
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
  private seed(open: Uint8Array, vertex: number): void {
    const { site, distance } = this;
    const { sitesAt, incoming } = this.network;
    for (let k = sitesAt.start[vertex]; k < sitesAt.start[vertex + 1]; k++) {
      if (open[sitesAt.items[k]]) this.offer(vertex, 0, sitesAt.items[k]);
    }
    for (let arc = incoming.start[vertex]; arc < incoming.start[vertex + 1]; arc++) {
      for (let at = 2 * incoming.column[arc], end = at + 2; at < end; at++) {
        if (!this.isQueued[at]) this.offer(vertex, distance[at] + incoming.value[arc], site[at]);
      }
    }
  }

  private search(open: Uint8Array): void {
    const { site, distance, frontier, tieSign } = this;
    for (let k = 0; k < this.regionSize; k++) {
      const vertex = this.region[k];
      // A label that survived is final, and its neighbours read it when they are seeded.
      const survivor = site[2 * vertex];
      this.seed(open, vertex);
      for (let at = 2 * vertex; at < 2 * vertex + 2; at++) {
        if (site[at] === NO_SITE || site[at] === survivor) continue;
        frontier.push(distance[at], site[at] * tieSign, vertex);
        this.isQueued[at] = 1;
      }
    }
    for (let k = 0; k < this.regionSize; k++) {
      this.isQueued[2 * this.region[k]] = this.isQueued[2 * this.region[k] + 1] = 0;
    }
    const { start, column, value } = this.network.outgoing;
    while (frontier.size > 0) {
      frontier.pop();
      const { vertex, rank, distance: length } = frontier;
      const from = (rank * tieSign) | 0;
      const at = site[2 * vertex] === from ? 2 * vertex : 2 * vertex + 1;
      if (site[at] !== from || distance[at] !== length) continue;
      for (let arc = start[vertex]; arc < start[vertex + 1]; arc++) {
        if (this.offer(column[arc], length + value[arc], from))
          frontier.push(length + value[arc], rank, column[arc]);
      }
    }
  }
}
