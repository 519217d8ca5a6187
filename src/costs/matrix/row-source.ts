import type { Shortlist } from '../../../assembly/matrix/shortlist';
import { scatteringStep } from '../../../assembly/numbers';
import type { Backend, Handle } from '../../kernels/backend';
import type { NearestCache } from '../source';
import type { Lines, Window } from './lines';
import { BATCH, INSERTION_PRICE, MatrixSource, SCATTERED_PRICE } from './source';

/** Clients swept together. Fewer keep their caches near the processor; more make for longer reads. */
const TILE = 16384;
/** One row in so many sets the shortlist's limits, which then let in about 8 sites for each. */
const SAMPLE_STRIDE = 8;

/** A matrix stored by site. */
export class RowSource extends MatrixSource {
  constructor(backend: Backend, lines: Lines) {
    super(backend, lines, lines.count, lines.length);
  }

  protected copyRow(site: number, into: Window): void {
    this.lines.copy(site, 0, this.clients, into, 0);
  }

  protected copyColumn(client: number, into: Window): void {
    this.lines.across(client, this.openList.sites.view, this.openList.count, into);
  }

  protected locate(site: number, client: number): [number, number] {
    return [site, client];
  }

  protected sweepPays(columns: number): boolean {
    const open = this.openList.count;
    const readPrice = this.sites * this.clients > 2 ** 20 ? SCATTERED_PRICE : SCATTERED_PRICE / 10;
    return columns * (readPrice * open + INSERTION_PRICE) > this.clients * (open + INSERTION_PRICE);
  }

  protected sweep(cache: NearestCache, shortlist?: Handle<Shortlist>): boolean {
    const { kernel } = this.backend;
    const { lines, sites, clients } = this;
    const { sweep, window } = this.scanner;
    const open = cache.open.view;
    const mostlyOpen = 4 * this.openList.count > sites || sites * clients <= BATCH;
    const rows = lines.adjacent && mostlyOpen && 8 * clients <= BATCH ? Math.floor(BATCH / clients) : 1;
    const batches = Math.ceil(sites / rows);
    const sampled = shortlist ? Math.ceil(batches / SAMPLE_STRIDE) : batches;
    const isSampled = shortlist && new Uint8Array(batches);
    // In stored order neighbours follow each other, and nearly every row would enter the caches.
    const step = scatteringStep(batches);
    for (let firstClient = 0; firstClient < clients; firstClient += TILE) {
      const width = Math.min(TILE, clients - firstClient);
      const copy = (first: number): number => {
        const height = rows === 1 ? open[first] : Math.min(rows, sites - first);
        if (height > 0) lines.copy(first, firstClient, height * width, window.view, 0);
        return height;
      };
      kernel.startSweep(sweep, cache.handle, firstClient, width);
      for (let k = 0, batch = batches - 1; k < sampled; k++, batch = (batch + step) % batches) {
        this.wasRead(
          kernel.offerRows(sweep, cache.handle, batch * rows, copy(batch * rows), firstClient, width),
        );
        if (isSampled) isSampled[batch] = 1;
      }
      if (!isSampled) continue;
      // The sample has set the limits, so the rest can stream in stored order.
      if (!kernel.enlistCaches(shortlist, cache.handle, firstClient, width)) return false;
      for (let batch = 0; batch < batches; batch++) {
        if (isSampled[batch]) continue;
        const height = copy(batch * rows);
        if (
          !this.wasRead(
            kernel.enlistRows(sweep, shortlist, cache.handle, batch * rows, height, firstClient, width),
          )
        )
          return false;
      }
    }
    return true;
  }
}
