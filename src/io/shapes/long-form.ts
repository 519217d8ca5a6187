import { InputError } from '../../input-error';
import { Triples } from '../growing';
import { IdIndex, refuseTotals } from '../ids';
import type { Records } from '../tables/records';
import type { ProblemFile } from '../types';
import { counted, listed, unusableRemark } from '../wording';
import { takeCostColumn, takeEnds } from './pair-columns';
import { costsOfPairs } from './pairs';
import { takeWeightColumn, weightNote } from './weights';

export function readLongForm(records: Records): ProblemFile {
  const { reading, table } = records;
  if (reading.options.rows === 'sites') reading.use('rows');
  const [siteColumn, clientColumn] = takeEnds(records, ['the sites', 'the clients']);
  const weightLike = [...records.named('weight'), records.given('weightColumn')];
  const costColumn = takeCostColumn(
    records,
    records.numeric().filter((k) => !weightLike.includes(k)),
  );
  const weightColumn = takeWeightColumn(records);
  const numbers = records.numbers(weightColumn === undefined ? [costColumn] : [costColumn, weightColumn]);

  const [sites, clients] = [new IdIndex(), new IdIndex()];
  const pairs = new Triples();
  const weights: number[] = [];
  const weightLines: number[] = [];
  let unusable = 0;
  let hasDiagonal = false;
  for (const row of records.rows()) {
    const site = sites.indexOf(records.id(row, siteColumn));
    const client = clients.indexOf(records.id(row, clientColumn));
    const cost = numbers.cost(row, costColumn);
    if (cost === Number.POSITIVE_INFINITY) unusable++;
    else pairs.push(site, client, cost);
    hasDiagonal ||= sites.ids[site] === clients.ids[client];
    if (weightColumn === undefined || (row.cells[weightColumn] ?? '') === '') continue;
    const weight = numbers.weight(row, weightColumn);
    if (weights[client] === undefined) [weights[client], weightLines[client]] = [weight, row.line];
    else if (weights[client] !== weight) {
      const earlier = `${weights[client]} that ${table.unit} ${weightLines[client]} gives ${listed([clients.ids[client]])}`;
      throw numbers.bad(row, weightColumn, `differs from the weight ${earlier}. A client has one weight`);
    }
  }
  refuseTotals(sites.ids);
  refuseTotals(clients.ids);

  const { costs, repeats } = costsOfPairs(pairs, sites.ids.length, clients.ids.length);
  const file: ProblemFile = { problem: { costs }, siteIds: sites.ids, clientIds: clients.ids, notes: [] };
  if (weightColumn !== undefined) {
    const missing = clients.ids.filter((_, client) => weights[client] === undefined);
    if (missing.length > 0)
      throw new InputError(`Column ${records.label(weightColumn)} gives no weight for ${listed(missing)}.`);
    file.problem.weights = Float64Array.from(weights);
  }

  reading.notes.push(
    `Read long form: ${counted(sites.ids.length, 'site')} from column ${records.label(siteColumn)}, ` +
      `${counted(clients.ids.length, 'client')} from ${records.label(clientColumn)}, costs from ${records.label(costColumn)}.`,
    ...weightNote(records, weightColumn),
  );
  if (unusable > 0) reading.remarks.push(unusableRemark(unusable));
  const absent = sites.ids.length * clients.ids.length - (pairs.length - repeats) - unusable;
  if (absent > 0)
    reading.remarks.push(`${counted(absent, 'pair is', 'pairs are')} not listed, and cannot be used.`);
  if (repeats > 0)
    reading.remarks.push(`${counted(repeats, 'row repeats', 'rows repeat')} a pair; its lowest cost counts.`);
  const clientIds = new Set(hasDiagonal ? [] : clients.ids);
  if (sites.ids.some((id) => clientIds.has(id))) {
    reading.remarks.push(
      'No row joins an id to itself, so no site serves its own place. If the rows are edges of a network, pass --format edges.',
    );
  }
  return file;
}
