import type { GraphCosts } from '../../types';
import { Triples } from '../growing';
import { IdIndex, refuseTotals } from '../ids';
import { plain } from '../tables/names';
import type { Records } from '../tables/records';
import type { ProblemFile } from '../types';
import { counted, listed, unusableRemark } from '../wording';
import { isReverse, takeCostColumn, takeEnds } from './pair-columns';
import { remarkOnSpellings } from './spellings';

export const graphOf = (edges: Triples, vertices: number): GraphCosts => ({
  type: 'graph',
  vertices,
  from: edges.from.finish(),
  to: edges.to.finish(),
  length: edges.cost.finish(),
});

/** pgRouting gives each cost a second column for the way back. Any other sign of one-way streets is only named. */
function takeReverseColumn(records: Records, column: number): number | undefined {
  const cost = plain(records.names[column]);
  const others = records.where(
    (k) =>
      k !== column && (isReverse(records.names[k]) || /^(?:oneway|reverse)/.test(plain(records.names[k]))),
  );
  const back = others.find((k) =>
    [`reverse${cost}`, `r${cost}`, `${cost}reverse`].includes(plain(records.names[k])),
  );
  if (back !== undefined) return records.take(back);
  if (others.length > 0)
    records.reading.remarks.push(`Not read: ${listed(records.namesOf(others))}; see --directed.`);
  return undefined;
}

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
  const back = column === undefined ? undefined : takeReverseColumn(records, column);
  const numbers = records.numbers([column, back].filter((k) => k !== undefined));

  const vertices = new IdIndex();
  const edges = new Triples();
  let unusable = 0;
  for (const row of records.rows()) {
    const start = vertices.indexOf(records.id(row, from));
    const end = vertices.indexOf(records.id(row, to));
    if (column !== undefined && back !== undefined) {
      const [there, home] = [numbers.costOrNoWay(row, column), numbers.costOrNoWay(row, back)];
      if (there < Infinity) edges.push(start, end, there);
      if (home < Infinity) edges.push(end, start, home);
      continue;
    }
    const length = column === undefined ? 1 : numbers.cost(row, column);
    if (length === Number.POSITIVE_INFINITY) unusable++;
    else edges.push(start, end, length);
  }
  refuseTotals(vertices.ids);
  remarkOnSpellings(vertices.ids, reading);
  if (back !== undefined)
    reading.remarks.push(`${records.label(back)} is the way back, and a negative cost is no way.`);

  const directed = Boolean(reading.use('directed')) || back !== undefined;
  if (!directed) reading.use('symmetric');
  const lengths = column === undefined ? 'each of length 1' : `with lengths from ${records.label(column)}`;
  reading.notes.push(
    `Read ${counted(edges.length, `${directed ? 'one-way' : 'two-way'} edge`)} from column ${records.label(from)} to ` +
      `${records.label(to)}, ${lengths}; costs are shortest paths among ${counted(vertices.ids.length, 'vertex', 'vertices')}.`,
  );
  if (unusable > 0) reading.remarks.push(unusableRemark(unusable));
  const costs = { ...graphOf(edges, vertices.ids.length), directed };
  return { problem: { costs }, siteIds: vertices.ids, clientIds: vertices.ids, notes: [] };
}
