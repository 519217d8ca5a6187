// A matrix is never copied: that would take longer than the descent. It streams through a small window.
import type { Sweep } from '../../../assembly/matrix/sweep';
import { scatteringStep } from '../../../assembly/numbers';
import { type Floats, ints, KernelArray } from '../../kernels/arrays';
import type { Backend, Handle } from '../../kernels/backend';
import { type CostSource, type Listing, type NearestCache, OpenList } from '../source';
import type { Lines, Window } from './lines';

/** Clients swept together. Fewer keep their caches near the processor; more make for longer reads. */
const TILE = 16384;
/** Short lines are copied this many entries at a time, since a copy has a fixed cost too. */
const BATCH = 4096;
/** A sweep's work for each client beyond reading its costs, and a scattered read, both in streamed reads. */
const INSERTION_PRICE = 600;
const SCATTERED_PRICE = 60;

interface Scanner {
  sweep: Handle<Sweep>;
  window: KernelArray<Window>;
}

abstract class MatrixSource implements CostSource {
  abstract readonly depth: number;
  protected readonly scanner: Scanner;
  protected readonly openList: OpenList;
  private reachScanner: Scanner | undefined;
  private checked = false;

  constructor(
    protected readonly backend: Backend,
    protected readonly lines: Lines,
    protected readonly sites: number,
    protected readonly clients: number,
  ) {
    this.scanner = this.createScanner(Math.max(sites, clients, Math.min(BATCH, sites * clients)));
    this.openList = new OpenList(ints(backend, sites));
  }

  abstract refill(cache: NearestCache, count: number): void;
  protected abstract sweep(cache: NearestCache): void;
  protected abstract copyRow(site: number, into: Window): void;
  protected abstract checkEntry(site: number, client: number): void;

  private createScanner(length: number): Scanner {
    const { backend } = this;
    const sweep = backend.kernel.createSweep(length, this.clients, this.lines.wide);
    const values = backend.kernel.windowValues(backend.kernel.windowOf(sweep));
    return {
      sweep,
      window: new KernelArray<Window>(backend, values, this.lines.wide ? Float64Array : Float32Array, length),
    };
  }

  /** The kernel saw a bad entry: name the first. */
  protected refuse(): never {
    for (let line = 0; line < this.lines.count; line++) {
      for (let position = 0; position < this.lines.length; position++) this.lines.check(line, position);
    }
    throw new Error('the costs changed while they were being read');
  }

  fill(cache: NearestCache): void {
    this.openList.reset(cache.open);
    this.sweep(cache);
    if (this.checked) return;
    this.checked = true;
    // The sweep has checked the open rows.
    for (let site = 0; site < this.sites && this.openList.count < this.sites; site++) {
      if (cache.open.view[site]) continue;
      for (let client = 0; client < this.clients; client++) this.checkEntry(site, client);
    }
  }

  assign(sites: readonly number[], into: Listing): void {
    const { kernel } = this.backend;
    const { sweep, window } = this.scanner;
    kernel.setLimits(sweep, into.cost.handle, this.clients);
    for (const site of sites) {
      this.copyRow(site, window.view);
      kernel.assignRow(sweep, site, this.clients, into.index.handle, into.cost.handle);
    }
  }

  reach(radius: Floats, into: Listing): (site: number) => number {
    const { kernel } = this.backend;
    this.reachScanner ??= this.createScanner(this.clients);
    const { sweep, window } = this.reachScanner;
    kernel.setLimits(sweep, radius.handle, this.clients);
    return (site) => {
      this.copyRow(site, window.view);
      return kernel.filterRow(sweep, this.clients, into.index.handle, into.cost.handle);
    };
  }

  /** The same for every way of storing a matrix, so that `solve` gives the same answer for each. */
  reachWork(count: number): number {
    return 100 + this.clients / 4 + 3 * count;
  }

  doubtfulSites(): Iterable<number> {
    const { lines } = this;
    const { sweep, window } = this.scanner;
    const doubtful = new Set<number>();
    for (let line = 0; line < lines.count; line++) {
      lines.copy(line, 0, lines.length, window.view, 0);
      if (this.backend.kernel.allFinite(sweep, lines.length)) continue;
      for (let position = 0; position < lines.length; position++) lines.check(line, position);
      const position = window.view.subarray(0, lines.length).indexOf(Infinity);
      if (position >= 0) doubtful.add(this instanceof RowSource ? line : position);
    }
    return doubtful;
  }

  /** Fills a client's cache from its costs at the open sites, which lie in the window from `start`. */
  protected offerColumn(cache: NearestCache, client: number, start: number): void {
    const { sites, count } = this.openList;
    if (
      !this.backend.kernel.offerColumn(this.scanner.sweep, cache.handle, client, start, count, sites.handle)
    )
      this.refuse();
  }
}

/** Stored by site. A column is scattered, so after enough of them it pays to sweep all open rows again. */
export class RowSource extends MatrixSource {
  readonly depth = 8;
  private columnsRead = 0;

  constructor(backend: Backend, lines: Lines) {
    super(backend, lines, lines.count, lines.length);
  }

  protected copyRow(site: number, into: Window): void {
    this.lines.copy(site, 0, this.clients, into, 0);
  }

  protected checkEntry(site: number, client: number): void {
    this.lines.check(site, client);
  }

  protected sweep(cache: NearestCache): void {
    const { kernel } = this.backend;
    const { lines, sites, clients } = this;
    const { sweep, window } = this.scanner;
    const open = cache.open.view;
    const mostlyOpen = 4 * this.openList.count > sites || sites * clients <= BATCH;
    const rows = lines.adjacent && mostlyOpen && 8 * clients <= BATCH ? Math.floor(BATCH / clients) : 1;
    const batches = Math.ceil(sites / rows);
    // In stored order neighbours follow each other, and nearly every row would enter the caches.
    const step = scatteringStep(batches);
    for (let firstClient = 0; firstClient < clients; firstClient += TILE) {
      const width = Math.min(TILE, clients - firstClient);
      kernel.startSweep(sweep, cache.handle, firstClient, width);
      for (let k = 0, batch = batches - 1; k < batches; k++, batch = (batch + step) % batches) {
        if (rows === 1 && !open[batch]) continue;
        const height = Math.min(rows, sites - batch * rows);
        lines.copy(batch * rows, firstClient, height * width, window.view, 0);
        if (!kernel.offerRows(sweep, cache.handle, batch * rows, height, firstClient, width)) this.refuse();
      }
    }
    this.columnsRead = 0;
  }

  refill(cache: NearestCache, count: number): void {
    const { openList } = this;
    openList.update(cache.open);
    this.columnsRead += count;
    const columnPrice = SCATTERED_PRICE * openList.count + INSERTION_PRICE;
    if (this.columnsRead * columnPrice > this.clients * (openList.count + INSERTION_PRICE)) {
      this.sweep(cache);
      return;
    }
    for (let k = 0; k < count; k++) {
      const client = cache.stale.view[k];
      this.lines.across(client, openList.sites.view, openList.count, this.scanner.window.view);
      this.offerColumn(cache, client, 0);
    }
  }
}

/** Stored by client. Reading a column again touches as much memory as before, so caches are deep. */
export class ColumnSource extends MatrixSource {
  readonly depth: number;
  private everyClient: Int32Array | undefined;

  constructor(
    backend: Backend,
    lines: Lines,
    private readonly symmetric = false,
  ) {
    super(backend, lines, lines.length, lines.count);
    this.depth = this.sites >= 2048 && this.clients <= 2 ** 20 ? 32 : 8;
  }

  protected copyRow(site: number, into: Window): void {
    if (this.symmetric) {
      this.lines.copy(site, 0, this.clients, into, 0);
      return;
    }
    this.everyClient ??= Int32Array.from({ length: this.clients }, (_, client) => client);
    this.lines.across(site, this.everyClient, this.clients, into);
  }

  protected checkEntry(site: number, client: number): void {
    this.lines.check(client, site);
  }

  protected sweep(cache: NearestCache): void {
    const { lines, sites, clients } = this;
    if (this.openList.count < sites) {
      for (let client = 0; client < clients; client++) this.readColumn(cache, client);
      return;
    }
    const columns = lines.adjacent ? Math.max(1, Math.floor(BATCH / sites)) : 1;
    for (let first = 0; first < clients; first += columns) {
      const count = Math.min(columns, clients - first);
      lines.copy(first, 0, count * sites, this.scanner.window.view, 0);
      for (let k = 0; k < count; k++) this.offerColumn(cache, first + k, k * sites);
    }
  }

  refill(cache: NearestCache, count: number): void {
    this.openList.update(cache.open);
    for (let k = 0; k < count; k++) this.readColumn(cache, cache.stale.view[k]);
  }

  private readColumn(cache: NearestCache, client: number): void {
    this.lines.along(client, this.openList.sites.view, this.openList.count, this.scanner.window.view);
    this.offerColumn(cache, client, 0);
  }
}
