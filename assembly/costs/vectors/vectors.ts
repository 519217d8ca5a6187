import { IntList, range } from '../../basics/int-list';
import { countOf, fewer, more } from '../../basics/numbers';
import { Bytes, Floats, floats, Ints, ints } from '../../native/memory';
import { Costs, NearestTwo, Reach } from '../costs';
import { Nearest } from '../nearest';
import { Places, Space } from '../points/space';
import { Blocks } from './blocks';

/** The coordinates of the clients that meet every site together: 256 KB, which stay near the processor. */
const TILE_COORDINATES: f64 = 32768;

class VectorNearest extends Nearest {
  constructor(
    private blocks: Blocks,
    private openSites: IntList,
    private tile: i32,
    clients: i32,
    open: Bytes,
  ) {
    // Measuring is dear, so caches are deep.
    super(clients, openSites.size > 32 && clients <= 1 << 20 ? 32 : 8, open);
  }

  refill(stale: IntList, _openCount: i32): void {
    this.openSites.keepMarked(this.open);
    this.measure(stale, false);
  }

  /** If `mirrored`, sites are clients: only pairs with the site at or below the client are measured, for both. */
  measure(clients: IntList, mirrored: boolean): void {
    for (let k = 0; k < clients.size; k++) this.clear(clients.items[k], 1);
    for (let to = clients.size; to > 0; to -= this.tile) {
      for (let top = (mirrored ? to : this.openSites.size) - 1; top >= 0; top -= 2) {
        for (let first = more(0, to - this.tile); first < to; first += 4)
          this.offerBlock(top, clients.items, first, fewer(4, to - first), mirrored);
      }
    }
  }

  private offerBlock(top: i32, clients: Ints, first: i32, columns: i32, mirrored: boolean): void {
    const picks = this.blocks.picks;
    const rows = top > 0 ? 2 : 1;
    picks[0] = this.openSites.items[top];
    picks[1] = this.openSites.items[top - rows + 1];
    for (let k = 0; k < 4; k++) picks[2 + k] = clients[first + (k < columns ? k : 0)];
    this.blocks.measure();
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const site = picks[row];
        const client = picks[2 + column];
        if (mirrored && site > client) continue;
        const cost = this.blocks.costAt(row, column);
        this.offer(client, cost, site);
        if (mirrored && site < client) this.offer(site, cost, client);
      }
    }
  }
}

class VectorReach extends Reach {
  constructor(
    private blocks: Blocks,
    private clients: i32,
  ) {
    super();
  }

  list(site: i32, clients: Ints, costs: Floats, at: i32): i32 {
    const picks = this.blocks.picks.fill(site, 0, 2);
    for (let first = 0; first < this.clients; first += 4) {
      const columns = fewer(4, this.clients - first);
      for (let k = 0; k < 4; k++) picks[2 + k] = first + (k < columns ? k : 0);
      this.blocks.measure();
      for (let column = 0; column < columns; column++) {
        clients[at + first + column] = first + column;
        costs[at + first + column] = this.blocks.costAt(0, column);
      }
    }
    return this.clients;
  }
}

/** Points in many dimensions, such as embeddings. No index prunes there, so every pair is measured. */
export class Vectors extends Costs {
  private blocks: Blocks;

  constructor(
    private space: Space,
    private sitePlaces: Places,
    private clientPlaces: Places,
  ) {
    super(sitePlaces.count, clientPlaces.count);
    this.blocks = new Blocks(space, sitePlaces, clientPlaces);
  }

  nearest(open: Bytes): Nearest {
    const openSites = new IntList(this.sites).collect(open, this.sites);
    const tile = 4 * countOf(TILE_COORDINATES / this.space.dimensions / 4, 1 << 20);
    const nearest = new VectorNearest(this.blocks, openSites, tile, this.clients, open);
    nearest.measure(
      range(this.clients),
      this.sitePlaces === this.clientPlaces && openSites.size === this.sites,
    );
    return nearest;
  }

  assign(sites: IntList, into: NearestTwo): void {
    const reach = this.reach();
    const clients = ints(this.clients);
    const costs = floats(this.clients);
    into.clear();
    for (let k = 0; k < sites.size; k++) {
      reach.list(sites.items[k], clients, costs, 0);
      for (let client = 0; client < this.clients; client++) into.offer(client, sites.items[k], costs[client]);
    }
  }

  reach(): Reach {
    return new VectorReach(this.blocks, this.clients);
  }

  reachWork(_count: f64): f64 {
    return (5 + 0.25 * this.space.dimensions) * this.clients;
  }
}
