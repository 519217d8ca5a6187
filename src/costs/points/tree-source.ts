import type { ClientIndex } from '../../../assembly/points/client-index';
import type { SiteIndex } from '../../../assembly/points/site-index';
import { LEAF_SIZE, type Tree } from '../../../assembly/points/tree';
import { type Bytes, bytes, type Floats, ints } from '../../kernels/arrays';
import type { Backend, Handle } from '../../kernels/backend';
import { type CostSource, type Listing, markAllStale, type NearestCache, type SiteGroups } from '../source';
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

  groupSites(radius: Floats, into: Listing): SiteGroups {
    const { kernel } = this.backend;
    const reachOfSite = this.reach(radius, into);
    const index = this.clientIndex as Handle<ClientIndex>;
    const parts = ints(this.backend, LEAF_SIZE);
    this.chosen.view.fill(1);
    this.indexSites(this.chosen, 1);
    return {
      tops: [-1],
      split: (group) =>
        Array.from(parts.view.subarray(0, kernel.splitNode(this.siteIndex, -group, parts.handle))),
      reach: (group) =>
        group >= 0
          ? reachOfSite(group)
          : kernel.listFromBox(index, this.siteIndex, -group, into.index.handle, into.cost.handle),
    };
  }

  reachWork(count: number): number {
    return 400 + (this.geometry.metric === 'haversine' ? 14 : 3 + this.geometry.dimensions) * count;
  }

  doubtfulSites(): Iterable<number> {
    return [];
  }
}
