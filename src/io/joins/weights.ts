import { InputError } from '../../input-error';
import type { Described } from '../reading';
import type { Records } from '../tables/records';
import type { ProblemFile } from '../types';
import { listed } from '../wording';
import { countedIds, describedBy, joinOf, keyOf, lacking } from './join';

/** Naming a column as the load does not stop it being the weight, unless another can be. */
function weightCandidates(records: Records): number[] {
  const load = records.given('loadColumn');
  const others = records.named('weight').filter((k) => k !== load);
  return others.length > 0 ? others : records.index.columnsFor('weight', (k) => k === load);
}

/** The column that holds the weights, if one does. The main file's gives way to a `joined` file's. */
export function takeWeightColumn(records: Records, joined = false): number | undefined {
  const { options } = records.reading;
  if ((records.reading.weightsElsewhere && !joined) || records.declines('weightColumn')) return undefined;
  if (options.weightColumn !== undefined) {
    return (
      records.takeGiven('weightColumn') ??
      records.takeOne([], 'the weights', 'weightColumn', records.numeric())
    );
  }
  const named = weightCandidates(records);
  if (named.length > 1) {
    throw records.ask('Several columns could hold the weights.', 'weightColumn', named, 'none');
  }
  return named.length === 1 ? records.take(named[0]) : undefined;
}

export function weightNote(records: Records, column: number | undefined): string[] {
  if (column !== undefined) return [`The weight is ${records.label(column)}.`];
  if (records.reading.weightsElsewhere) return [];
  const numeric = records.hasHeader ? records.namesOf(records.numeric()) : [];
  const likely = numeric.filter((name) => /pop|demand|weight/i.test(name));
  const offered = likely.length > 0 ? likely : numeric;
  const offer = offered.length > 0 ? `; --weight-column can name one, such as ${listed(offered)}` : '';
  return [`No column is the weight, so each client counts once${offer}.`];
}

/** A weight for each client, from a table in which each has one row. */
export function weightsFrom(
  { records, indexOf }: Described,
  column: number,
  clientIds: readonly string[],
): Float64Array {
  const numbers = records.numbers([column]);
  const weights = new Float64Array(clientIds.length).fill(Number.NaN);
  let ordinal = 0;
  for (const row of records.rows()) {
    const client = indexOf(row, ordinal++);
    if (client >= 0) weights[client] = numbers.weight(row, column);
  }
  const missing = clientIds.filter((_, client) => Number.isNaN(weights[client]));
  if (missing.length > 0)
    throw new InputError(`${records.label(column)} gives no weight for ${countedIds(missing, 'client')}.`);
  return weights;
}

/** Joins a table of weights to the clients by id. */
export function joinWeights(records: Records, { siteIds, clientIds }: ProblemFile): Float64Array {
  const { reading } = records;
  if (records.names.length < 2) {
    throw new InputError(
      `There is only one column, but weights are joined by id. Add the clients' ids: ${listed(clientIds)}.`,
    );
  }
  const known = reading.options.weightColumn === undefined ? weightCandidates(records) : [];
  const given =
    records.takeGiven('weightColumn') ?? (known.length === 1 ? records.take(known[0]) : undefined);
  const join = joinOf(records, clientIds, 'clients');
  const unnamed =
    reading.options.weightColumn === undefined && records.numeric().length === 1 ? records.numeric() : [];
  const column =
    given ??
    records.takeOne(known.length > 0 ? known : unnamed, 'the weights', 'weightColumn', records.numeric());

  const [missing, strangers] = [lacking(clientIds, join.ids), lacking(join.ids, clientIds)];
  if (missing.length > 0 || strangers.length > 0) {
    const faults = [`The ids in column ${keyOf(join)} do not match the clients.`];
    if (missing.length > 0) faults.push(`No weight is given for ${countedIds(missing, 'client')}.`);
    if (strangers.length > 0) faults.push(`No client is named ${listed(strangers)}.`);
    if (reading.turnAdvice && lacking(join.ids, siteIds).length < strangers.length)
      faults.push(`These are the sites' ids. ${reading.turnAdvice}`);
    throw new InputError(faults.join(' '));
  }
  reading.notes.push(`The weight is ${records.label(column)} of the weights file, joined on ${keyOf(join)}.`);
  const described = describedBy(join, clientIds, 'weights');
  reading.described.clients.push(described);
  return weightsFrom(described, column, clientIds);
}
