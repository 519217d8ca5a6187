import { Field, Kind, Storage } from '../../../assembly/field';
import {
  checkChoice,
  checkCount,
  checkLength,
  checkLimit,
  checkList,
  checkObject,
  MAX_COUNT,
} from '../../checks';
import { InputError } from '../../input-error';
import type { CheckedCosts } from '../checked';
import { condensedLines, flatLines, type Lines, nestedLines } from './lines';

function storedAs(storage: Storage, lines: Lines): CheckedCosts {
  const [sites, clients] =
    storage === Storage.BySite ? [lines.count, lines.length] : [lines.length, lines.count];
  const inputs: CheckedCosts['inputs'] = [
    [Field.Storage, storage],
    [Field.Wide, +lines.wide],
    [Field.Adjacent, +lines.adjacent],
  ];
  return { kind: Kind.Matrix, sites, clients, inputs, lines };
}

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
  return storedAs(Storage.BySite, nestedLines(rows));
}

export function checkMatrix(value: unknown): CheckedCosts {
  const costs = checkObject('costs', value, ['type', 'data', 'sites', 'clients', 'layout']);
  const sites = checkCount('costs.sites', costs.sites);
  const clients = checkCount('costs.clients', costs.clients);
  const data = checkLength('costs.data', costs.data, sites * clients, 'sites × clients');
  const layout = checkChoice('costs.layout', costs.layout, ['site-major', 'client-major']);
  return layout === 'client-major'
    ? storedAs(Storage.ByClient, flatLines(data, clients, sites, true))
    : storedAs(Storage.BySite, flatLines(data, sites, clients, false));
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
  return storedAs(Storage.Symmetric, condensedLines(data, count));
}
