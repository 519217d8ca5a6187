import type { GraphCosts } from '../../types';
import { Triples } from '../growing';
import { IdIndex, refuseTotals } from '../ids';
import type { Records } from '../tables/records';
import type { ProblemFile } from '../types';
import { counted, unusableRemark } from '../wording';
import { takeCostColumn, takeEnds } from './pair-columns';

export const graphOf = (edges: Triples, vertices: number): GraphCosts => ({
  type: 'graph',
  vertices,
  from: edges.from.finish(),
  to: edges.to.finish(),
  length: edges.cost.finish(),
});

export function readEdges(records: Records): ProblemFile {
  const { reading } = records;
  // An edge list's first two columns are its ends, whatever they are called.
  const unnamed = !records.has('site') && !records.has('client');
  const { siteColumn, clientColumn, costColumn } = reading.options;
  const [from, to] =
    unnamed && siteColumn === undefined && clientColumn === undefined && records.free().length > 1
      ? records
          .free()
          .slice(0, 2)
          .map((column) => records.take(column))
      : takeEnds(records, ["the edges' starts", "the edges' ends"]);
  const weighted = records.named('weight');
  // A column of lengths counts even where its first rows are blank.
  const hops =
    costColumn === undefined && [...records.free(), ...records.named('cost'), ...weighted].length === 0;
  const column = hops
    ? undefined
    : takeCostColumn(records, weighted.length > 0 ? weighted : records.numeric());
  const numbers = records.numbers(column === undefined ? [] : [column]);

  const vertices = new IdIndex();
  const edges = new Triples();
  let unusable = 0;
  for (const row of records.rows()) {
    const start = vertices.indexOf(records.id(row, from));
    const end = vertices.indexOf(records.id(row, to));
    const length = column === undefined ? 1 : numbers.cost(row, column);
    if (length === Number.POSITIVE_INFINITY) unusable++;
    else edges.push(start, end, length);
  }
  refuseTotals(vertices.ids);

  const directed = reading.use('directed') ?? false;
  const lengths = column === undefined ? 'each of length 1' : `with lengths from ${records.label(column)}`;
  reading.notes.push(
    `Read ${counted(edges.length, `${directed ? 'one-way' : 'two-way'} edge`)} from column ${records.label(from)} to ` +
      `${records.label(to)}, ${lengths}; costs are shortest paths among ${counted(vertices.ids.length, 'vertex', 'vertices')}.`,
  );
  if (unusable > 0) reading.remarks.push(unusableRemark(unusable));
  const costs = { ...graphOf(edges, vertices.ids.length), directed };
  return { problem: { costs }, siteIds: vertices.ids, clientIds: vertices.ids, notes: [] };
}
