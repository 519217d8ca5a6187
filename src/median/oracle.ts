// What the general theory needs of p-median: rows of costs, and the fast descent under any rule.
import { InputError } from '../input-error';
import { floats } from '../kernels/arrays';
import { type Backend, withBackend } from '../kernels/backend';
import { type CheckedProblem, checkProblem } from '../problem/check';
import { checkObject } from '../problem/fields';
import type { Costs } from '../types';
import { Descent } from './descent';
import { Instance } from './instance';
import type { Gate } from './quota-gate';

export type RowReader = (site: number, into: Float64Array) => void;

export interface MedianOracle {
  sites: number;
  clients: number;
  weights: Float64Array;
  /** Lends `use` a reader that fills an array with one site's costs. */
  withRows<T>(use: (readRow: RowReader) => T): T;
  /** Descends until the gate lets no site go or one is left. The gate may call the library. */
  descend(tryClose: Gate): {
    removed: Int32Array;
    curve: Float64Array;
    firstLosses: Float64Array;
    evaluations: number;
  };
}

function rowReader(instance: Instance): RowReader {
  const { source, served } = instance;
  const radius = floats(instance.backend, instance.clients);
  radius.view.fill(Infinity);
  const list = source.reach(radius, served);
  return (site, into) => {
    const count = list(site);
    const clients = served.index.view;
    const costs = served.cost.view;
    if (count < into.length) into.fill(Infinity);
    for (let k = 0; k < count; k++) into[source.order ? source.order[clients[k]] : clients[k]] = costs[k];
  };
}

/** Reads rows in full only where the source cannot tell at once that they are finite. */
function refuseInfinity(instance: Instance, weights: Float64Array): void {
  const row = new Float64Array(instance.clients);
  const readRow = rowReader(instance);
  for (const site of instance.source.doubtfulSites()) {
    readRow(site, row);
    const client = row.findIndex((cost, k) => cost === Infinity && weights[k] > 0);
    if (client < 0) continue;
    throw new InputError(
      `costs: site ${site} to client ${client} costs Infinity, but a p-median function needs finite costs for every client of positive weight`,
    );
  }
}

function descendUnder(instance: Instance, tryClose: Gate): ReturnType<MedianOracle['descend']> {
  const { kernel } = instance.backend;
  const descent = new Descent(instance);
  const firstLosses = instance.sites === 1 ? new Float64Array(1) : descent.firstLosses();
  descent.run(tryClose);
  const closings = kernel.closingsDone(descent.handle);
  return {
    removed: descent.removed.view.slice(0, closings),
    curve: descent.curve.view.slice(0, closings + 1),
    firstLosses,
    evaluations: kernel.evaluationsDone(descent.handle),
  };
}

export function medianOracle(
  loadBackend: () => Backend,
  input: { costs: Costs; weights?: ArrayLike<number> },
): MedianOracle {
  const problem: CheckedProblem = checkProblem({
    ...checkObject('the argument', input, ['costs', 'weights']),
    p: 1,
  });
  const { sites, clients } = problem.costs;
  const weights = problem.weights ?? new Float64Array(clients).fill(1);
  const withInstance = <T>(use: (instance: Instance) => T): T =>
    withBackend(loadBackend, (backend) => use(new Instance(backend, problem)));

  withInstance((instance) => refuseInfinity(instance, weights));
  return {
    sites,
    clients,
    weights,
    withRows: (use) => withInstance((instance) => use(rowReader(instance))),
    descend: (tryClose) => withInstance((instance) => descendUnder(instance, tryClose)),
  };
}
