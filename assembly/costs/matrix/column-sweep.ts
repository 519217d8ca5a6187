import { fewer, more } from '../../basics/numbers';
import { Floats, Ints } from '../../native/memory';
import { gatherValues } from '../../native/window';
import { BATCH } from './lines';
import { STREAMED_SPARSITY } from './part';
import { Shortlist } from './shortlist';
import { LEAST_SHORTLISTED_SITES, Sweep } from './sweep';

/** Once one column in so many has been asked for, most soon will be, and in stored order they stream faster. */
const SWEEP_SHARE: f64 = 16;

/** The lowest site wins a tie. */
function takeNearer(sites: Ints, near: Floats, client: i32, site: i32, cost: f64): void {
  if (cost > near[client] || (cost === near[client] && site > sites[client])) return;
  near[client] = cost;
  sites[client] = site;
}

/** For a matrix stored by client, or a symmetric one. */
export class ColumnSweep extends Sweep {
  protected copyColumn(client: i32): i32 {
    const lines = this.lines;
    const open = this.openSites;
    if (open.size === this.sites) return lines.copy(client, 0, this.sites, this.window);
    if (lines.adjacent && open.size * STREAMED_SPARSITY > this.sites)
      gatherValues(this.window, lines.copy(client, 0, this.sites, this.window), open.items, open.size);
    else lines.along(client, open, this.window);
    return 0;
  }

  /** The open sites lie scattered in a column, so it is read only where the cache cannot tell. */
  override assign(site: Ints, near: Floats): boolean {
    const open = this.openSites;
    open.keepMarked(this.open);
    for (let client = 0; client < this.clients; client++) {
      const last = (client + 1) * this.depth - 1;
      near[client] = Infinity;
      site[client] = -1;
      for (let at = client * this.depth; at <= last; at++)
        if (this.open[this.site[at]] !== 0) takeNearer(site, near, client, this.site[at], this.cost[at]);
      if (near[client] < this.cost[last]) continue;
      this.lines.along(client, open, this.window);
      for (let k = 0; k < open.size; k++) takeNearer(site, near, client, open.items[k], this.costAt(k));
    }
    return true;
  }

  protected sweepPays(columns: f64): boolean {
    return columns * SWEEP_SHARE > this.clients && this.openSites.size >= LEAST_SHORTLISTED_SITES;
  }

  protected sweep(shortlist: Shortlist | null): boolean {
    const sites = this.sites;
    const allOpen = this.openSites.size === sites;
    const columns = this.lines.adjacent && allOpen ? more(1, Math.floor((BATCH as f64) / sites) as i32) : 1;
    for (let client = 0, start = 0; client < this.clients; client++, start += sites) {
      if (columns === 1) start = this.copyColumn(client);
      else if (client % columns === 0)
        start = this.lines.copy(client, 0, fewer(columns, this.clients - client) * sites, this.window);
      if (!shortlist) this.offerColumn(client, start);
      else if (!this.enlistColumn(shortlist, client, start)) return false;
      if (allOpen) this.lines.isChecked[client] = 1;
    }
    return true;
  }

  /** Like `offerColumn`, but reaches further. */
  private enlistColumn(shortlist: Shortlist, client: i32, start: i32): boolean {
    const sites = this.openSites.items;
    const ceiling = this.columnCeiling(start, 16);
    const found = this.findUpTo(start, ceiling);
    if (!shortlist.hasRoom(found)) return false;
    shortlist.limit[client] = ceiling;
    for (let k = 0; k < found; k++)
      shortlist.put(shortlist.size + k, client, sites[this.hits[k]], this.costAt(start + this.hits[k]));
    shortlist.size += found;
    return true;
  }
}
