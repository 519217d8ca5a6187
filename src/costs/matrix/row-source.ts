import type { Shortlist } from '../../../assembly/matrix/shortlist';
import { scatteringStep } from '../../../assembly/numbers';
import type { Backend, Handle } from '../../kernels/backend';
import type { NearestCache } from '../source';
import type { Lines, Window } from './lines';
import { BATCH, INSERTION_PRICE, MatrixSource, SCATTERED_PRICE } from './source';

/** Clients swept together. Fewer keep their caches near the processor; more make for longer reads. */
const TILE = 16384;
/** One row in so many sets the shortlist's limits, which then let in about 8 sites for each. Late sweeps need fewer. */
const SAMPLE_STRIDE = 8;
const LATE_SAMPLE_STRIDE = 4;

/** A matrix stored by site. */
export class RowSource extends MatrixSource {
  constructor(backend: Backend, lines: Lines) {
    super(backend, lines, lines.count, lines.length);
  }

  protected copyRow(site: number, into: Window): number {
    return this.lines.copy(site, 0, this.clients, into);
  }

  protected copyColumn(client: number, into: Window): number {
    this.lines.across(client, this.openList.sites.view, this.openList.count, into);
    return 0;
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
    const sampled = shortlist
      ? Math.ceil(batches / (mostlyOpen ? SAMPLE_STRIDE : LATE_SAMPLE_STRIDE))
      : batches;
    const isSampled = shortlist && new Uint8Array(batches);
    // In stored order neighbours follow each other, and nearly every row would enter the caches.
    const step = scatteringStep(batches);
    for (let firstClient = 0; firstClient < clients; firstClient += TILE) {
      const width = Math.min(TILE, clients - firstClient);
      const read = (batch: number, list?: Handle<Shortlist>): boolean => {
        const first = batch * rows;
        if (rows === 1 && !open[first]) return true;
        const height = Math.min(rows, sites - first);
        const start = lines.copy(first, firstClient, height * width, window.view);
        return this.wasRead(
          list === undefined
            ? kernel.offerRows(sweep, cache.handle, start, first, height, firstClient, width)
            : kernel.enlistRows(sweep, list, cache.handle, start, first, height, firstClient, width),
        );
      };
      kernel.startSweep(sweep, cache.handle, firstClient, width);
      for (let k = 0, batch = batches - 1; k < sampled; k++, batch = (batch + step) % batches) {
        read(batch);
        if (isSampled) isSampled[batch] = 1;
      }
      if (!isSampled) continue;
      // The sample has set the limits, so the rest can stream in stored order.
      if (!kernel.enlistCaches(shortlist, cache.handle, firstClient, width)) return false;
      for (let batch = 0; batch < batches; batch++)
        if (!isSampled[batch] && !read(batch, shortlist)) return false;
    }
    return true;
  }
}
