import type { Shortlist } from '../../../assembly/matrix/shortlist';
import type { Backend, Handle } from '../../kernels/backend';
import type { Listing, NearestCache } from '../source';
import type { Lines, Window } from './lines';
import { BATCH, LEAST_SHORTLISTED_SITES, MatrixSource } from './source';

/** While one site in so many is open, streaming a whole column beats waiting for its scattered parts. */
const STREAMED_SPARSITY = 64;
/** Once one column in so many has been asked for, most soon will be, and in stored order they stream faster. */
const SWEEP_SHARE = 16;

/** A matrix stored by client, or a symmetric one. */
export class ColumnSource extends MatrixSource {
  private everyClient: Int32Array | undefined;

  constructor(
    backend: Backend,
    lines: Lines,
    private readonly symmetric = false,
  ) {
    super(backend, lines, lines.length, lines.count);
  }

  protected copyRow(site: number, into: Window): number {
    if (this.symmetric) return this.lines.copy(site, 0, this.clients, into);
    this.everyClient ??= new Int32Array(this.clients).map((_, client) => client);
    this.lines.across(site, this.everyClient, this.clients, into);
    return 0;
  }

  protected copyColumn(client: number, into: Window): number {
    const { lines, openList } = this;
    const sites = openList.sites.view;
    if (openList.count === this.sites) return lines.copy(client, 0, this.sites, into);
    if (lines.adjacent && openList.count * STREAMED_SPARSITY > this.sites) {
      const start = lines.copy(client, 0, this.sites, into);
      for (let k = 0; k < openList.count; k++) into[k] = into[start + sites[k]];
    } else lines.along(client, sites, openList.count, into);
    return 0;
  }

  /** Rows are scattered here, so a client is read along its column, and only if its cache cannot tell. */
  override assign(sites: readonly number[], into: Listing, cache?: NearestCache): void {
    const positions = Int32Array.from(sites);
    const [siteOf, costOf, window] = [into.index.view, into.cost.view, this.scanner.window.view];
    const consider = (client: number, site: number, cost: number): void => {
      if (cost > costOf[client] || (cost === costOf[client] && site > siteOf[client])) return;
      costOf[client] = cost;
      siteOf[client] = site;
    };
    for (let client = 0; client < this.clients; client++) {
      if (cache) {
        const [costs, cached, open] = [cache.cost.view, cache.site.view, cache.open.view];
        for (let at = 8 * client; at < 8 * client + 8; at++)
          if (open[cached[at]]) consider(client, cached[at], costs[at]);
        if (costOf[client] < costs[8 * client + 7]) continue;
      }
      this.lines.along(client, positions, positions.length, window);
      for (let k = 0; k < positions.length; k++) consider(client, positions[k], window[k]);
    }
  }

  protected locate(site: number, client: number): [number, number] {
    return [client, site];
  }

  protected sweepPays(columns: number): boolean {
    return columns * SWEEP_SHARE > this.clients && this.openList.count >= LEAST_SHORTLISTED_SITES;
  }

  protected sweep(cache: NearestCache, shortlist?: Handle<Shortlist>): boolean {
    const { kernel } = this.backend;
    const { lines, sites, clients } = this;
    const { sweep, window } = this.scanner;
    const { count, sites: open } = this.openList;
    const columns = lines.adjacent && count === sites ? Math.max(1, Math.floor(BATCH / sites)) : 1;
    for (let client = 0, start = 0; client < clients; client++, start += sites) {
      if (columns === 1) start = this.copyColumn(client, window.view);
      else if (client % columns === 0)
        start = lines.copy(client, 0, Math.min(columns, clients - client) * sites, window.view);
      const result = shortlist
        ? kernel.enlistColumn(sweep, shortlist, client, start, count, open.handle)
        : kernel.offerColumn(sweep, cache.handle, client, start, count, open.handle);
      if (!this.wasRead(result)) return false;
    }
    return true;
  }
}
