import { InputError } from '../../input-error';
import {
  checkChoice,
  checkCount,
  checkLength,
  checkLimit,
  checkList,
  checkObject,
  MAX_COUNT,
} from '../../problem/fields';
import type { CheckedCosts } from '../source';
import { ColumnSource } from './column-source';
import { condensedLines, flatLines, nestedLines } from './lines';
import { RowSource } from './row-source';

export function checkNested(costs: ArrayLike<unknown>): CheckedCosts {
  const sites = costs.length;
  if (sites === 0) throw new InputError('costs is empty, but needs a row for each site');
  checkLimit('the number of sites', sites, MAX_COUNT);
  const clients = checkList('costs[0]', costs[0]).length;
  if (clients === 0) throw new InputError('costs[0] is empty, but needs a cost for each client');
  checkLimit('the number of clients', clients, MAX_COUNT);
  const rows: ArrayLike<unknown>[] = [];
  for (let site = 0; site < sites; site++) {
    const row = costs[site] as ArrayLike<unknown> | undefined;
    const fits = typeof row === 'object' && row?.length === clients;
    rows.push(
      fits ? row : checkLength(`costs[${site}]`, row, clients, 'every row must be as long as costs[0]'),
    );
  }
  return { sites, clients, open: (backend) => new RowSource(backend, nestedLines(rows)) };
}

export function checkMatrix(value: unknown): CheckedCosts {
  const costs = checkObject('costs', value, ['type', 'data', 'sites', 'clients', 'layout']);
  const sites = checkCount('costs.sites', costs.sites);
  const clients = checkCount('costs.clients', costs.clients);
  const data = checkLength('costs.data', costs.data, sites * clients, 'sites × clients');
  const layout = checkChoice('costs.layout', costs.layout, ['site-major', 'client-major']);
  return {
    sites,
    clients,
    open: (backend) =>
      layout === 'client-major'
        ? new ColumnSource(backend, flatLines(data, clients, sites, true))
        : new RowSource(backend, flatLines(data, sites, clients, false)),
  };
}

export function checkCondensed(value: unknown): CheckedCosts {
  const data = checkList('costs.data', checkObject('costs', value, ['type', 'data']).data);
  const count = Math.floor((1 + Math.sqrt(1 + 8 * data.length)) / 2);
  const length = (count * (count - 1)) / 2;
  if (length !== data.length) {
    throw new InputError(
      `costs.data has length ${data.length}, but n points need n(n - 1)/2: ${length} for ${count}, or ${length + count} for ${count + 1}`,
    );
  }
  checkLimit('the number of points', count, MAX_COUNT);
  return {
    sites: count,
    clients: count,
    open: (backend) => new ColumnSource(backend, condensedLines(data, count), true),
  };
}
