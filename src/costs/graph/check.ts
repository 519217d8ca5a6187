import { InputError, quote } from '../../input-error';
import {
  checkCostList,
  checkCount,
  checkIndices,
  checkLength,
  checkLimit,
  checkList,
  checkObject,
  MAX_COUNT,
  numberOf,
} from '../../problem/fields';
import type { CheckedCosts } from '../source';
import { bucketsOf, sparseRows, transposed } from '../sparse';
import type { Network } from './network';
import { GraphSource } from './source';

const MAX_EDGES = 50_000_000;
const KEYS = ['type', 'vertices', 'from', 'to', 'length', 'directed', 'sites', 'clients'];

function checkVertices(name: string, value: unknown, vertices: number): Int32Array {
  if (value === undefined) return new Int32Array(vertices).map((_, vertex) => vertex);
  const { length } = checkList(name, value);
  if (length === 0)
    throw new InputError(`${name} is empty: list some vertices, or leave it out for all of them`);
  checkLimit(`the length of ${name}`, length, MAX_COUNT);
  return checkIndices(name, value, vertices);
}

function joined(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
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

  const [tails, heads] = costs.directed ? [from, to] : [joined(from, to), joined(to, from)];
  const outgoing = sparseRows([vertices, vertices], tails, heads, (arc) => numberOf(length[arc % edges]));
  const network: Network = {
    vertices,
    outgoing,
    incoming: costs.directed ? transposed(outgoing, vertices) : outgoing,
    siteVertex,
    clientVertex,
    sitesAt: bucketsOf(siteVertex, vertices),
    clientsAt: bucketsOf(clientVertex, vertices),
  };
  return {
    sites: siteVertex.length,
    clients: clientVertex.length,
    open: () => new GraphSource(network),
  };
}
