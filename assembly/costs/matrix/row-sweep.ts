import { countOf, fewer } from '../../basics/numbers';
import { scatteringStep } from '../../basics/order';
import { insertAmongEight } from '../../native/insert';
import { bytes } from '../../native/memory';
import { findBelowLimits, setLimit } from '../../native/window';
import { BATCH } from './lines';
import { Shortlist } from './shortlist';
import { Sweep } from './sweep';

/** Clients swept together. Fewer keep their caches near the processor; more make for longer reads. */
const TILE = 16384;
/** One row in so many sets the shortlist's limits, which then let in about 8 sites for each. Late sweeps need fewer. */
const SAMPLE_STRIDE: f64 = 8;
const LATE_SAMPLE_STRIDE: f64 = 4;
/** In reads of a streamed cost: a sweep's work for each client beyond its reads, and one read on its own. */
const INSERTION_PRICE: f64 = 1000;
const SCATTERED_PRICE: f64 = 400;

/** For a matrix stored by site. */
export class RowSweep extends Sweep {
  // The tile of clients in hand, and how many rows are copied at once.
  private firstClient: i32 = 0;
  private width: i32 = 0;
  private height: i32 = 1;

  protected copyColumn(client: i32): i32 {
    this.lines.across(client, this.openSites, this.window);
    return 0;
  }

  protected sweepPays(columns: f64): boolean {
    const open: f64 = this.openSites.size;
    const readPrice = (this.sites as f64) * this.clients > 1e6 ? SCATTERED_PRICE : SCATTERED_PRICE / 10;
    return columns * (readPrice * open + INSERTION_PRICE) > (open + INSERTION_PRICE) * this.clients;
  }

  protected sweep(shortlist: Shortlist | null): boolean {
    const clients = this.clients;
    const mostlyOpen = 4 * this.openSites.size > this.sites || (this.sites as f64) * clients <= BATCH;
    const isBatched = this.lines.adjacent && mostlyOpen && 8 * clients <= BATCH;
    this.height = isBatched ? (Math.floor((BATCH as f64) / clients) as i32) : 1;
    const batches = countOf((this.sites as f64) / this.height, this.sites);
    const stride = mostlyOpen ? SAMPLE_STRIDE : LATE_SAMPLE_STRIDE;
    const sampled = shortlist ? countOf((batches as f64) / stride, batches) : batches;
    const isSampled = bytes(batches);
    // In stored order neighbours follow each other, and nearly every row would enter the caches.
    const step = scatteringStep(batches);
    for (this.firstClient = 0; this.firstClient < clients; this.firstClient += TILE) {
      this.width = fewer(TILE, clients - this.firstClient);
      this.clear(this.firstClient, this.width);
      for (let k = 0; k < this.width; k++) setLimit(this.window, this.firstClient + k, Infinity);
      for (let k = 0, batch = batches - 1; k < sampled; k++, batch = (batch + step) % batches) {
        this.readBatch(batch, null);
        isSampled[batch] = 1;
      }
      if (!shortlist) continue;
      // The sample has set the limits, so the rest can stream in stored order.
      if (!shortlist.addCaches(this, this.firstClient, this.width)) return false;
      for (let batch = 0; batch < batches; batch++)
        if (isSampled[batch] === 0 && !this.readBatch(batch, shortlist)) return false;
    }
    for (let k = 0; k < this.openSites.size; k++) this.lines.isChecked[this.openSites.items[k]] = 1;
    return true;
  }

  private readBatch(batch: i32, shortlist: Shortlist | null): boolean {
    const first = batch * this.height;
    if (this.height === 1 && this.open[first] === 0) return true;
    const rows = fewer(this.height, this.sites - first);
    const start = this.lines.copy(first, this.firstClient, rows * this.width, this.window);
    const step = shortlist || rows === 1 ? rows - 1 : scatteringStep(rows);
    for (let left = rows, row = shortlist ? 0 : rows - 1; left > 0; left--) {
      if (this.open[first + row] !== 0) {
        if (!shortlist) this.offerRow(first + row, start + row * this.width);
        else if (!this.enlistRow(shortlist, first + row, start + row * this.width)) return false;
      }
      row = row < step ? row - step + rows : row - step;
    }
    return true;
  }

  /** Each client's limit follows its last cached cost. */
  private offerRow(site: i32, start: i32): void {
    const hits = this.hits;
    const costs = this.cost;
    const found = findBelowLimits(this.window, start, this.width, this.firstClient, hits);
    for (let k = 0; k < found; k++) {
      const client = this.firstClient + hits[k];
      insertAmongEight(costs, this.site, 8 * client, this.costAt(start + hits[k]), site);
      setLimit(this.window, client, costs[8 * client + 7]);
    }
  }

  /** Under the limits as they stand. */
  private enlistRow(shortlist: Shortlist, site: i32, start: i32): boolean {
    const hits = this.hits;
    const found = findBelowLimits(this.window, start, this.width, this.firstClient, hits);
    if (!shortlist.hasRoom(found)) return false;
    for (let k = 0; k < found; k++)
      shortlist.put(shortlist.size + k, this.firstClient + hits[k], site, this.costAt(start + hits[k]));
    shortlist.size += found;
    return true;
  }
}
