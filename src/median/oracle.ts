// What the general theory needs of p-median: rows of costs, and the fast descent under any rule.
import { Field } from '../../assembly/field';
import { checkObject } from '../checks';
import { InputError } from '../input-error';
import type { Backend } from '../kernels/backend';
import type { Costs } from '../types';
import { Job } from './job';

export type RowReader = (site: number, into: Float64Array) => void;

export interface MedianOracle {
  sites: number;
  clients: number;
  weights: Float64Array;
  /** Lends `use` a reader that fills an array with one site's costs. */
  withRows<T>(use: (readRow: RowReader) => T): T;
  /** Descends until `tryClose` lets no site go or one is left. It may call the library. */
  descend(tryClose: (site: number) => boolean): {
    removed: Int32Array;
    curve: Float64Array;
    firstLosses: Float64Array;
    evaluations: number;
  };
}

/** Reads rows in full only where the costs cannot tell at once that they are finite. */
function refuseInfinity({ clients, weights, withRows }: MedianOracle, doubtful: Int32Array): void {
  if (doubtful.length === 0) return;
  const row = new Float64Array(clients);
  withRows((readRow) => {
    for (const site of doubtful) {
      readRow(site, row);
      const client = row.findIndex((cost, k) => cost === Infinity && weights[k] > 0);
      if (client < 0) continue;
      throw new InputError(
        `costs: site ${site} to client ${client} costs Infinity, but a p-median function needs finite costs for every client of positive weight`,
      );
    }
  });
}

export function medianOracle(
  loadBackend: () => Backend,
  input: { costs: Costs; weights?: ArrayLike<number> },
): MedianOracle {
  const job = new Job({ ...checkObject('the argument', input, ['costs', 'weights']), p: 1 });
  const { sites, clients } = job.costs;
  job.give([[Field.Gated, 1]]);
  const oracle: MedianOracle = {
    sites,
    clients,
    weights: job.floats(Field.Weights) ?? new Float64Array(clients).fill(1),
    withRows: (use) =>
      job.run(loadBackend, (kernel, host) => {
        const rows = kernel.openRows(host);
        return use((site, into) => {
          kernel.writeRow(host, rows, site);
          into.set(job.floats(Field.Row));
        });
      }),
    descend(tryClose) {
      const outer = job.mayClose;
      let hasAsked = false;
      job.mayClose = (site) => {
        hasAsked = true;
        return tryClose(site);
      };
      try {
        job.run(
          loadBackend,
          (kernel, host) => kernel.descend(host),
          () => !hasAsked,
        );
      } finally {
        job.mayClose = outer;
      }
      return {
        removed: job.ints(Field.Removed),
        curve: job.floats(Field.Curve),
        firstLosses: sites === 1 ? new Float64Array(1) : job.floats(Field.FirstLosses),
        evaluations: job.number(Field.Evaluations),
      };
    },
  };
  job.run(loadBackend, (kernel, host) => kernel.listDoubtful(host));
  refuseInfinity(oracle, job.ints(Field.Sites));
  return oracle;
}
