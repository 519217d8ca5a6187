import { Field, Kind } from '../../assembly/field';
import {
  checkCostList,
  checkCount,
  checkIndices,
  checkLength,
  checkLimit,
  checkList,
  checkObject,
  MAX_INDICES,
} from '../checks';
import { type CheckedCosts, joined } from './checked';

export function checkPairs(value: unknown): CheckedCosts {
  const costs = checkObject('costs', value, ['type', 'sites', 'clients', 'site', 'client', 'cost']);
  const sites = checkCount('costs.sites', costs.sites);
  const clients = checkCount('costs.clients', costs.clients);
  const { length } = checkList('costs.site', costs.site);
  checkLimit('the number of pairs', length, MAX_INDICES);
  checkLength('costs.client', costs.client, length, 'as many as costs.site');
  const cost = checkLength('costs.cost', costs.cost, length, 'as many as costs.site');
  checkCostList('costs.cost', cost);
  const inputs: CheckedCosts['inputs'] = [
    [Field.From, checkIndices('costs.site', costs.site, sites)],
    [Field.To, checkIndices('costs.client', costs.client, clients)],
    [Field.Length, joined(cost)],
  ];
  return { kind: Kind.Pairs, sites, clients, inputs };
}
