import type { Blocks } from '../../../assembly/points/blocks';
import { type Floats, floats, ints } from '../../kernels/arrays';
import type { Backend, Handle } from '../../kernels/backend';
import { type CostSource, type Listing, markAllStale, type NearestCache, OpenList } from '../source';
import { createSpace, type Geometry } from './geometry';

/** The coordinates of the clients that meet every site together: 256 KB, which stay near the processor. */
const TILE_COORDINATES = 32768;

/** Points in many dimensions, such as embeddings. Measuring is dear, so caches are deep. */
export class BlockSource implements CostSource {
  readonly depth: number;
  private readonly blocks: Handle<Blocks>;
  private readonly openList: OpenList;
  private readonly row: Floats;

  constructor(
    private readonly backend: Backend,
    private readonly geometry: Geometry,
  ) {
    const { sites, clients } = geometry;
    this.depth = sites.count > 32 && clients.count <= 2 ** 20 ? 32 : 8;
    this.blocks = backend.kernel.createBlocks(createSpace(backend, geometry), sites.count, clients.count);
    this.openList = new OpenList(ints(backend, sites.count));
    this.row = floats(backend, clients.count);
  }

  fill(cache: NearestCache): void {
    const { sites, clients } = this.geometry;
    this.openList.reset(cache.open);
    markAllStale(cache);
    this.measure(cache, clients.count, sites === clients && this.openList.count === sites.count);
  }

  refill(cache: NearestCache, count: number): void {
    this.openList.update(cache.open);
    this.measure(cache, count, false);
  }

  private measure(cache: NearestCache, count: number, mirrored: boolean): void {
    const { kernel } = this.backend;
    const { openList } = this;
    for (let k = 0; k < count; k++) kernel.clearNearest(cache.handle, cache.stale.view[k], 1);
    const tile = 4 * Math.ceil(TILE_COORDINATES / this.geometry.dimensions / 4);
    // From the top: of equally near sites the high ones close last.
    for (let to = count; to > 0; to -= tile) {
      const siteCount = mirrored ? to : openList.count;
      kernel.offerBlocks(
        this.blocks,
        cache.handle,
        openList.sites.handle,
        siteCount,
        Math.max(0, to - tile),
        to,
        mirrored,
      );
    }
  }

  assign(sites: readonly number[], into: Listing): void {
    const row = this.row.view;
    const siteOf = into.index.view;
    const costOf = into.cost.view;
    for (const site of sites) {
      this.backend.kernel.measureRow(this.blocks, site, row.length, this.row.handle);
      for (let client = 0; client < row.length; client++) {
        if (row[client] >= costOf[client]) continue;
        costOf[client] = row[client];
        siteOf[client] = site;
      }
    }
  }

  reach(_radius: Floats, into: Listing): (site: number) => number {
    return (site) => {
      const clients = into.index.view;
      for (let client = 0; client < clients.length; client++) clients[client] = client;
      this.backend.kernel.measureRow(this.blocks, site, clients.length, into.cost.handle);
      return clients.length;
    };
  }

  reachWork(): number {
    return this.row.length * (5 + this.geometry.dimensions / 4);
  }

  doubtfulSites(): Iterable<number> {
    return [];
  }
}
