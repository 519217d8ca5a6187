import { InputError, quote } from '../../input-error';
import { idOf, positionsOf } from '../ids';
import { NAMES, plain } from '../tables/names';
import type { Records } from '../tables/records';
import { placeOf } from '../tables/table';
import { counted, listed, openChoice } from '../wording';

/** The column of the main file that holds the weights, if one does. Take the other columns first. */
export function takeWeightColumn(records: Records): number | undefined {
  const { options } = records.reading;
  if (options.weights !== undefined || records.declines('weightColumn')) return undefined;
  if (options.weightColumn !== undefined) {
    return (
      records.takeGiven('weightColumn') ??
      records.takeOne([], 'the weights', 'weightColumn', records.numeric())
    );
  }
  const named = records.named('weight');
  if (named.length > 1) {
    throw openChoice('Several columns could hold the weights.', 'weightColumn', [
      ...records.namesOf(named),
      'none',
    ]);
  }
  return named.length === 1 ? records.take(named[0]) : undefined;
}

export function weightNote(records: Records, column: number | undefined): string[] {
  if (column !== undefined) return [`The weight is ${records.label(column)}.`];
  if (records.reading.options.weights !== undefined) return [];
  const numeric = records.hasHeader ? records.namesOf(records.numeric()) : [];
  const likely = numeric.filter((name) => /pop|demand|weight/i.test(name));
  const offered = likely.length > 0 ? likely : numeric;
  const offer = offered.length > 0 ? `; --weight-column can name one, such as ${listed(offered)}` : '';
  return [`No column is the weight, so each client counts once${offer}.`];
}

/** Of the columns that may hold ids, the one with most of the clients' ids in it. */
function takeJoinColumn(records: Records, clients: Map<string, number>): number {
  const given = records.takeGiven('idColumn') ?? records.takeGiven('clientColumn');
  if (given !== undefined) return given;
  const ranks = [...NAMES.id, ...NAMES.area, ...NAMES.client];
  const named = records.free().filter((k) => ranks.some((rank) => rank.test(plain(records.names[k]))));
  // Row counters come last: to join on one is to join by position.
  const worded = records.where((k) => records.holdsWords(k));
  const counters = [...records.named('counter'), ...records.where((k) => records.names[k] === '')];
  const first = records.numeric().length > 1 ? records.numeric().slice(0, 1) : [];
  const candidates =
    [[...named, ...worded], first, counters, records.free()].find(({ length }) => length > 0) ?? [];
  const matches = candidates.map((k) => records.values(k).filter((cell) => clients.has(idOf(cell))).length);
  const best = candidates[matches.indexOf(Math.max(...matches))];
  return records.takeOne(best === undefined ? [] : [best], "the clients' ids", 'idColumn');
}

/** Joins a table of weights to the clients by id. */
export function joinWeights(records: Records, clientIds: readonly string[]): Float64Array {
  const { reading, table } = records;
  if (records.names.length < 2) {
    throw new InputError(
      `There is only one column, but weights are joined by id. Add the clients' ids: ${listed(clientIds)}.`,
    );
  }
  const clients = positionsOf(clientIds);
  const known = reading.options.weightColumn === undefined ? records.named('weight') : [];
  const given =
    records.takeGiven('weightColumn') ?? (known.length === 1 ? records.take(known[0]) : undefined);
  const idColumn = takeJoinColumn(records, clients);
  const unnamed =
    reading.options.weightColumn === undefined && records.numeric().length === 1 ? records.numeric() : [];
  const column =
    given ??
    records.takeOne(known.length > 0 ? known : unnamed, 'the weights', 'weightColumn', records.numeric());
  const numbers = records.numbers([column]);

  const weights = new Float64Array(clientIds.length);
  const lines = new Int32Array(clientIds.length);
  const strangers: string[] = [];
  for (const row of records.rows()) {
    const id = idOf(records.id(row, idColumn));
    const client = clients.get(id);
    if (client === undefined) strangers.push(id);
    else if (lines[client] > 0) {
      throw new InputError(
        `${placeOf(table, row.line)} repeats the id ${quote(id)} of ${table.unit} ${lines[client]}.`,
      );
    } else {
      weights[client] = numbers.weight(row, column);
      lines[client] = row.line;
    }
  }
  const missing = clientIds.filter((_, client) => lines[client] === 0);
  if (missing.length > 0 || strangers.length > 0) {
    const faults = [`The ids in column ${records.label(idColumn)} do not match the clients.`];
    if (missing.length > 0)
      faults.push(`No weight is given for ${counted(missing.length, 'client')}: ${listed(missing)}.`);
    if (strangers.length > 0) faults.push(`No client is named ${listed(strangers)}.`);
    throw new InputError(faults.join(' '));
  }
  reading.notes.push(
    `The weight is ${records.label(column)} of the weights file, joined on ${records.label(idColumn)}.`,
  );
  return weights;
}
