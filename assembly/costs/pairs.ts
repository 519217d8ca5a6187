import { IntList, range } from '../basics/int-list';
import { SparseRows } from '../basics/sparse';
import { Bytes, Floats, Ints } from '../native/memory';
import { Costs, NearestTwo, Reach } from './costs';
import { Nearest } from './nearest';

class PairNearest extends Nearest {
  constructor(
    private byClient: SparseRows,
    open: Bytes,
  ) {
    super(byClient.rows, 8, open);
  }

  refill(stale: IntList, _openCount: i32): void {
    const start = this.byClient.start;
    const sites = this.byClient.column;
    const costs = this.byClient.value;
    for (let k = 0; k < stale.size; k++) {
      const client = stale.items[k];
      this.clear(client, 1);
      for (let at = start[client + 1] - 1; at >= start[client]; at--)
        if (this.open[sites[at]] !== 0) this.offer(client, costs[at], sites[at]);
    }
  }
}

class PairReach extends Reach {
  constructor(private bySite: SparseRows) {
    super();
  }

  list(site: i32, clients: Ints, costs: Floats, at: i32): i32 {
    const table = this.bySite;
    const start = table.start[site];
    const count = table.start[site + 1] - start;
    for (let k = 0; k < count; k++) {
      clients[at + k] = table.column[start + k];
      costs[at + k] = table.value[start + k];
    }
    return count;
  }
}

/** A pair that is not listed costs Infinity. */
export class Pairs extends Costs {
  constructor(private bySite: SparseRows) {
    super(bySite.rows, bySite.columns);
  }

  nearest(open: Bytes): Nearest {
    const nearest = new PairNearest(this.bySite.transposed(), open);
    nearest.refill(range(this.clients), this.sites);
    return nearest;
  }

  assign(sites: IntList, into: NearestTwo): void {
    const table = this.bySite;
    into.clear();
    for (let k = 0; k < sites.size; k++) {
      const site = sites.items[k];
      for (let at = table.start[site]; at < table.start[site + 1]; at++)
        into.offer(table.column[at], site, table.value[at]);
    }
  }

  reach(): Reach {
    return new PairReach(this.bySite);
  }

  reachWork(count: f64): f64 {
    return 40 + 4 * count;
  }

  override markDoubtful(marks: Bytes): void {
    const start = this.bySite.start;
    for (let site = 0; site < this.sites; site++)
      if (start[site + 1] - start[site] < this.clients) marks[site] = 1;
  }
}
