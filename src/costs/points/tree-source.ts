import type { ClientIndex } from '../../../assembly/points/client-index';
import type { SiteIndex } from '../../../assembly/points/site-index';
import type { Tree } from '../../../assembly/points/tree';
import { type Bytes, bytes, type Floats, ints } from '../../kernels/arrays';
import type { Backend, Handle } from '../../kernels/backend';
import { type CostSource, type Listing, markAllStale, type NearestCache } from '../source';
import { createSpace, type Geometry } from './geometry';

/** Points in few dimensions: one k-d tree of the open sites, and one of the clients. */
export class TreeSource implements CostSource {
  readonly depth = 4;
  readonly order: Int32Array;
  private readonly clientTree: Handle<Tree>;
  private readonly siteIndex: Handle<SiteIndex>;
  private readonly chosen: Bytes;
  private clientIndex: Handle<ClientIndex> | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly geometry: Geometry,
  ) {
    const { kernel } = backend;
    const order = ints(backend, geometry.clients.count);
    this.clientTree = kernel.createClientTree(createSpace(backend, geometry), order.length, order.handle);
    this.order = order.view.slice();
    this.chosen = bytes(backend, geometry.sites.count);
    this.siteIndex = kernel.createSiteIndex(this.clientTree, geometry.sites.count);
  }

  private indexSites(open: Bytes, tieSign: number): void {
    const { sites, clients } = this.geometry;
    this.backend.kernel.indexSites(this.siteIndex, open.handle, sites.count, sites === clients, tieSign);
  }

  fill(cache: NearestCache): void {
    // Of equally near sites the high ones close last, and so keep the cache fresh longest.
    this.indexSites(cache.open, -1);
    markAllStale(cache);
    this.backend.kernel.fillFromIndex(this.siteIndex, cache.handle, cache.stale.length);
  }

  refill(cache: NearestCache, count: number, openCount: number): void {
    this.backend.kernel.shrinkIndex(this.siteIndex, openCount);
    this.backend.kernel.fillFromIndex(this.siteIndex, cache.handle, count);
  }

  assign(sites: readonly number[], into: Listing): void {
    const chosen = this.chosen.view.fill(0);
    for (const site of sites) chosen[site] = 1;
    this.indexSites(this.chosen, 1);
    this.backend.kernel.assignFromIndex(this.siteIndex, into.index.handle, into.cost.handle);
  }

  reach(radius: Floats, into: Listing): (site: number) => number {
    const { kernel } = this.backend;
    this.clientIndex ??= kernel.createClientIndex(this.clientTree);
    const index = this.clientIndex;
    kernel.setRadii(index, radius.handle);
    return (site) => kernel.listFromIndex(index, site, into.index.handle, into.cost.handle);
  }

  reachWork(count: number): number {
    return 400 + 6 * count;
  }

  doubtfulSites(): Iterable<number> {
    return [];
  }
}
