import { Field, Kind } from '../../assembly/field';
import {
  checkCostList,
  checkCount,
  checkIndices,
  checkLength,
  checkLimit,
  checkList,
  checkObject,
  MAX_COUNT,
} from '../checks';
import { InputError, quote } from '../input-error';
import { type CheckedCosts, joined } from './checked';

const MAX_EDGES = 50_000_000;
const KEYS = ['type', 'vertices', 'from', 'to', 'length', 'directed', 'sites', 'clients'];

function checkVertices(name: string, value: unknown, vertices: number): Int32Array | undefined {
  if (value === undefined) return undefined;
  const { length } = checkList(name, value);
  if (length === 0)
    throw new InputError(`${name} is empty: list some vertices, or leave it out for all of them`);
  checkLimit(`the length of ${name}`, length, MAX_COUNT);
  return checkIndices(name, value, vertices);
}

export function checkGraph(value: unknown): CheckedCosts {
  const costs = checkObject('costs', value, KEYS);
  const vertices = checkCount('costs.vertices', costs.vertices);
  const edges = checkList('costs.from', costs.from).length;
  checkLimit('the number of edges', edges, MAX_EDGES);
  checkLength('costs.to', costs.to, edges, 'as many as costs.from');
  const length = checkLength('costs.length', costs.length, edges, 'as many as costs.from');
  if (costs.directed !== undefined && typeof costs.directed !== 'boolean') {
    throw new InputError(`costs.directed must be true or false, not ${quote(costs.directed)}`);
  }
  const siteVertex = checkVertices('costs.sites', costs.sites, vertices);
  const clientVertex = checkVertices('costs.clients', costs.clients, vertices);
  checkCostList('costs.length', length);
  const from = checkIndices('costs.from', costs.from, vertices);
  const to = checkIndices('costs.to', costs.to, vertices);

  const inputs: CheckedCosts['inputs'] = [
    [Field.Vertices, vertices],
    [Field.Directed, costs.directed ? 1 : 0],
    [Field.SiteVertices, siteVertex],
    [Field.ClientVertices, clientVertex],
    [Field.From, costs.directed ? from : joined(from, to)],
    [Field.To, costs.directed ? to : joined(to, from)],
    [Field.Length, costs.directed ? joined(length) : joined(length, length)],
  ];
  return {
    kind: Kind.Graph,
    sites: siteVertex?.length ?? vertices,
    clients: clientVertex?.length ?? vertices,
    inputs,
  };
}
