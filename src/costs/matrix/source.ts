// A matrix is never copied: that would take longer than the descent. It streams through a small window.
import type { Shortlist } from '../../../assembly/matrix/shortlist';
import { BAD_COST, READ, type Sweep } from '../../../assembly/matrix/sweep';
import { type Floats, ints, KernelArray } from '../../kernels/arrays';
import type { Backend, Handle } from '../../kernels/backend';
import { type CostSource, type Listing, type NearestCache, OpenList } from '../source';
import { type Lines, MOST_SHIFT, type Window } from './lines';

/** Short lines are copied this many entries at a time, since a copy has a fixed cost too. */
export const BATCH = 4096;
/** In reads of a streamed cost: a sweep's work for each client beyond its reads, and one read on its own. */
export const INSERTION_PRICE = 1000;
export const SCATTERED_PRICE = 400;
/** All caches are filled again only once this share of the sites that were open the last time is left. */
const THINNING = 0.85;
export const LEAST_SHORTLISTED_SITES = 512;
/** Shortlist entries for each client: about twice what a sweep finds. */
const SHORTLIST_ROOM = 120;

/** Whether columns are long enough for a shortlist to pay, in memory that is reused or else in fresh memory. */
function shortlistPays(sites: number, clients: number): boolean {
  return clients <= 2 ** 14 ? sites >= LEAST_SHORTLISTED_SITES : sites >= 8192 && clients <= 2 ** 19;
}

interface Scanner {
  sweep: Handle<Sweep>;
  window: KernelArray<Window>;
}

export abstract class MatrixSource implements CostSource {
  readonly depth = 8;
  protected readonly scanner: Scanner;
  protected readonly openList: OpenList;
  private shortlist: Handle<Shortlist> | undefined;
  private reachScanner: Scanner | undefined;
  private columnsRead = 0;
  private openAtSweep = 0;
  private openAtDraw = 0;
  private checked = false;

  constructor(
    protected readonly backend: Backend,
    protected readonly lines: Lines,
    protected readonly sites: number,
    protected readonly clients: number,
  ) {
    this.scanner = this.createScanner(Math.max(sites, clients, Math.min(BATCH, sites * clients)));
    this.openList = new OpenList(ints(backend, sites));
    if (shortlistPays(sites, clients))
      this.shortlist = backend.kernel.createShortlist(clients, SHORTLIST_ROOM * clients);
  }

  /** Reads every open site's costs into the caches, or into a shortlist. False if that ran out of room. */
  protected abstract sweep(cache: NearestCache, shortlist?: Handle<Shortlist>): boolean;
  /** Whether a sweep is better than reading columns one by one, once this many have been asked for. */
  protected abstract sweepPays(columns: number): boolean;
  /** These return where in the window the costs start. */
  protected abstract copyRow(site: number, into: Window): number;
  /** Copies a client's costs at the open sites. */
  protected abstract copyColumn(client: number, into: Window): number;
  /** Where an entry is stored, or the other way round. */
  protected abstract locate(site: number, client: number): [line: number, position: number];

  private createScanner(entries: number): Scanner {
    const { backend } = this;
    const length = entries + MOST_SHIFT;
    const sweep = backend.kernel.createSweep(length, this.clients, this.lines.wide);
    const values = backend.kernel.windowValues(backend.kernel.windowOf(sweep));
    return {
      sweep,
      window: new KernelArray<Window>(backend, values, this.lines.wide ? Float64Array : Float32Array, length),
    };
  }

  /** Says whether the kernel read all that it was given. If it saw a bad cost, names the first. */
  protected wasRead(result: number): boolean {
    if (result !== BAD_COST) return result === READ;
    for (let line = 0; line < this.lines.count; line++) {
      for (let position = 0; position < this.lines.length; position++) this.lines.check(line, position);
    }
    throw new Error('the costs changed while they were being read');
  }

  /** `deep` asks for a shortlist too, which pays only if many sites are still to close. */
  private sweepOpen(cache: NearestCache, deep: boolean): void {
    const { kernel } = this.backend;
    const { shortlist } = this;
    if (shortlist) kernel.clearShortlist(shortlist);
    if (shortlist && deep && this.openList.count >= LEAST_SHORTLISTED_SITES && this.sweep(cache, shortlist))
      kernel.drawShortlist(shortlist, cache.handle, false);
    else {
      if (shortlist) kernel.clearShortlist(shortlist);
      this.sweep(cache);
    }
    this.columnsRead = 0;
    this.openAtSweep = this.openList.count;
    this.openAtDraw = this.openList.count;
  }

  fill(cache: NearestCache): void {
    this.openList.reset(cache.open);
    this.sweepOpen(cache, !this.checked);
    if (this.checked) return;
    this.checked = true;
    // The sweep has checked the open rows.
    for (let site = 0; site < this.sites && this.openList.count < this.sites; site++) {
      if (cache.open.view[site]) continue;
      for (let client = 0; client < this.clients; client++) this.lines.check(...this.locate(site, client));
    }
  }

  refill(cache: NearestCache, count: number, openCount: number): void {
    const { kernel } = this.backend;
    const { shortlist, openList } = this;
    // Refilling everyone is wasted on a need that is local, as when duplicates close group by group.
    const hasThinned = (since: number): boolean => openCount < THINNING * since || 8 * count > this.clients;
    // A client that the shortlist turns out not to help comes back, unlisted.
    if (shortlist && hasThinned(this.openAtDraw) && kernel.listsStale(shortlist, cache.handle, count)) {
      kernel.drawShortlist(shortlist, cache.handle, true);
      this.openAtDraw = openCount;
      return;
    }
    openList.update(cache.open);
    this.columnsRead += count;
    if (
      this.sweepPays(this.columnsRead) &&
      (hasThinned(this.openAtSweep) || this.columnsRead > this.clients)
    ) {
      this.sweepOpen(cache, true);
      return;
    }
    const { sweep, window } = this.scanner;
    for (let k = 0; k < count; k++) {
      const client = cache.stale.view[k];
      const start = this.copyColumn(client, window.view);
      this.wasRead(
        kernel.offerColumn(sweep, cache.handle, client, start, openList.count, openList.sites.handle),
      );
    }
  }

  assign(sites: readonly number[], into: Listing): void {
    const { kernel } = this.backend;
    const { sweep, window } = this.scanner;
    kernel.setLimits(sweep, into.cost.handle, this.clients);
    for (const site of sites) {
      kernel.assignRow(
        sweep,
        site,
        this.copyRow(site, window.view),
        this.clients,
        into.index.handle,
        into.cost.handle,
      );
    }
  }

  reach(radius: Floats, into: Listing): (site: number) => number {
    const { kernel } = this.backend;
    this.reachScanner ??= this.createScanner(this.clients);
    const { sweep, window } = this.reachScanner;
    kernel.setLimits(sweep, radius.handle, this.clients);
    return (site) =>
      kernel.filterRow(
        sweep,
        this.copyRow(site, window.view),
        this.clients,
        into.index.handle,
        into.cost.handle,
      );
  }

  /** The same for every way of storing a matrix, so that `solve` gives the same answer for each. */
  reachWork(count: number): number {
    return 100 + this.clients / 3 + 3 * count;
  }

  doubtfulSites(): Iterable<number> {
    const { lines } = this;
    const { sweep, window } = this.scanner;
    const doubtful = new Set<number>();
    for (let line = 0; line < lines.count; line++) {
      const start = lines.copy(line, 0, lines.length, window.view);
      if (this.backend.kernel.allFinite(sweep, start, lines.length)) continue;
      for (let position = 0; position < lines.length; position++) lines.check(line, position);
      for (let position = 0; position < lines.length; position++) {
        if (window.view[start + position] === Infinity) doubtful.add(this.locate(line, position)[0]);
      }
    }
    return doubtful;
  }
}
