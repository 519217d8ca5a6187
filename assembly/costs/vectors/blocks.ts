import { blockSums, GAPS, PRODUCTS, SQUARED_GAPS } from '../../native/block';
import { Floats, floats, Ints, ints } from '../../native/memory';
import { cosineCost, Metric, Places, Space } from '../points/space';

/** Measures two sites against four clients at a time. */
export class Blocks {
  /** Two sites, then four clients. */
  picks: Ints = ints(6);
  private sums: Floats = floats(8);
  /** Squared, under cosine. */
  private siteNorm: Floats;
  private clientNorm: Floats;

  constructor(
    private space: Space,
    private sites: Places,
    private clients: Places,
  ) {
    this.siteNorm = floats(sites.count);
    this.clientNorm = floats(clients.count);
    if (space.metric === Metric.Cosine) {
      this.findNorms(sites, this.siteNorm);
      this.findNorms(clients, this.clientNorm);
    }
  }

  /** By the very sums that give products, so that identical vectors cost 0. */
  private findNorms(places: Places, norms: Floats): void {
    for (let point = 0; point < places.count; point++) {
      blockSums(
        PRODUCTS,
        this.space.dimensions,
        places.values,
        places.values,
        this.picks.fill(point, 0, 6),
        this.sums,
      );
      norms[point] = this.sums[0];
    }
  }

  measure(): void {
    const metric = this.space.metric;
    const kind = metric === Metric.Cosine ? PRODUCTS : metric === Metric.Manhattan ? GAPS : SQUARED_GAPS;
    blockSums(kind, this.space.dimensions, this.sites.values, this.clients.values, this.picks, this.sums);
  }

  costAt(row: i32, column: i32): f64 {
    const sum = this.sums[4 * row + column];
    if (this.space.metric !== Metric.Cosine) return this.space.costOfKey(sum);
    const norms = this.siteNorm[this.picks[row]] * this.clientNorm[this.picks[2 + column]];
    return this.space.costOfKey(cosineCost(sum, norms));
  }
}
