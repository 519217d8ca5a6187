import type { MedianOracle } from '../../median/oracle';
import { orderByKey } from '../order-by-key';

/** Numbers held at once while pairs are compared. More saves reading rows again, and spills from the cache. */
const BLOCK_NUMBERS = 131_072;

/** Rows compared with one row in a single pass. */
const LANES = 4;

/** Rounds of hopping to the best partner, which find a good pair to prune by. */
const HOPS = 2;

/**
 * The two sites with the greatest Σ weight × max(one's cost, the other's). `nearest` is each client's least
 * cost. There must be two sites or more.
 */
export function farthestPair(oracle: MedianOracle, nearest: Float64Array): number[] {
  const { sites, clients, weights } = oracle;
  return oracle.withRows((readRow) => {
    // Less the nearest cost, so that a huge cost that all sites share hides no difference between them.
    const readExcess = (site: number, row: Float64Array): void => {
      readRow(site, row);
      for (let client = 0; client < clients; client++) {
        row[client] = weights[client] > 0 ? weights[client] * (row[client] - nearest[client]) : 0;
      }
    };
    return new PairSearch(sites, clients, readExcess).run();
  });
}

/**
 * For any centre z, max(a, b) ≤ z + max(a − z, 0) + max(b − z, 0). So each site gets a reach, Σ max(a − z, 0),
 * and only pairs whose reaches add up to enough need comparing. In few dimensions that leaves very few.
 */
class PairSearch {
  private pair = [0, 1];
  private best = -1;
  private readonly row: Float64Array;

  constructor(
    private readonly sites: number,
    private readonly clients: number,
    private readonly read: (site: number, row: Float64Array) => void,
  ) {
    this.row = new Float64Array(clients);
  }

  run(): number[] {
    for (let hop = 0; hop < HOPS; hop++) this.findPartner(this.pair[1]);
    const [one, other] = this.pair.map((site) => this.copyOf(site));
    // Halfway between the best pair the bound is tight. Whole numbers stay whole, and so stay exact.
    const centre = one.map((cost, client) => {
      const half = (other[client] - cost) / 2;
      return cost + (Number.isInteger(2 * half) ? Math.floor(half) : half);
    });
    const base = sumOfMax(centre, centre);
    const totals = new Float64Array(this.sites);
    const reach = totals.map((_, site) => {
      this.read(site, this.row);
      totals[site] = sumOfMax(this.row, this.row);
      return sumOfMax(this.row, centre) - base;
    });
    const canWin = (site: number, partner: number): boolean =>
      base + reach[site] + reach[partner] > this.best;
    this.comparePairs(orderByKey(reach).reverse(), totals, canWin);
    return this.pair;
  }

  private copyOf(site: number): Float64Array {
    this.read(site, this.row);
    return this.row.slice();
  }

  private findPartner(site: number): void {
    const own = this.copyOf(site);
    for (let partner = 0; partner < this.sites; partner++) {
      this.read(partner, this.row);
      this.offer(site, partner, sumOfMax(own, this.row));
    }
  }

  private offer(site: number, partner: number, value: number): void {
    if (site === partner || !(value > this.best)) return;
    this.best = value;
    this.pair = [site, partner];
  }

  /** Holds a block of rows at a time and streams the later ones past it. `order` is by falling reach. */
  private comparePairs(
    order: Int32Array,
    totals: Float64Array,
    canWin: (site: number, partner: number) => boolean,
  ): void {
    const { sites, clients, row } = this;
    const groups = Math.ceil(Math.min(sites, Math.max(16, BLOCK_NUMBERS / clients)) / LANES);
    const block = Array.from({ length: groups * LANES }, () => new Float64Array(clients));
    const distances = new Float64Array(LANES);
    for (let first = 0; first + 1 < sites && canWin(order[first], order[first + 1]); first += block.length) {
      for (let later = first; later < sites && canWin(order[first], order[later]); later++) {
        const partner = order[later];
        const held = Math.min(later - first, block.length);
        this.read(partner, row);
        block[later - first]?.set(row);
        for (let slot = 0; slot < held && canWin(order[first + slot], partner); slot += LANES) {
          measureDistances(row, block, slot, distances);
          for (let lane = 0; lane < LANES && slot + lane < held; lane++) {
            const site = order[first + slot + lane];
            this.offer(
              site,
              partner,
              totals[site] + (distances[lane] + (totals[partner] - totals[site])) / 2,
            );
          }
        }
      }
    }
  }
}

/** max(a, b) is (a + b + |a − b|) / 2, which needs no branch. */
function sumOfMax(row: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < row.length; k++) {
    const gap = other[k] - row[k];
    sum += row[k] + (gap + Math.abs(gap)) / 2;
  }
  return sum;
}

/** The Manhattan distances from `row` to the rows of `block` that start at `slot`. */
function measureDistances(row: Float64Array, block: Float64Array[], slot: number, into: Float64Array): void {
  const [first, second, third, fourth] = block.slice(slot, slot + LANES);
  let [a, b, c, d] = [0, 0, 0, 0];
  for (let k = 0; k < row.length; k++) {
    const cost = row[k];
    a += Math.abs(cost - first[k]);
    b += Math.abs(cost - second[k]);
    c += Math.abs(cost - third[k]);
    d += Math.abs(cost - fourth[k]);
  }
  into.set([a, b, c, d]);
}
