// Matching a table's rows to the ids of the sites or the clients.
import { InputError, quote } from '../../input-error';
import { idOf, positionsOf, refuseTooMany } from '../ids';
import type { Described, Side } from '../reading';
import { isPosition } from '../tables/header';
import { isKnownName } from '../tables/names';
import { Records } from '../tables/records';
import { placeOf, type Row } from '../tables/table';
import type { SideFile } from '../types';
import { counted, listed } from '../wording';

export interface Join {
  records: Records;
  /** Undefined where the rows' numbers are the ids. */
  column?: number;
  /** Each record's id. */
  ids: string[];
}

/** Of the columns that may hold ids, the one with most of these ids in it. */
function bestColumn(records: Records, known: Map<string, number>, numbered: boolean): number | undefined {
  const free = new Set(records.free());
  const roles = ['id', 'area', 'client', 'site'] as const;
  const named = roles
    .flatMap((role) => records.index.ranked(role).flat())
    .filter((k) => free.has(k))
    .sort((a, b) => a - b);
  const worded = records.where((k) => records.holdsWords(k));
  const idLike = [...free].filter(
    (k) => /(?:id|code|name|key)\d*$/i.test(records.names[k]) && !records.named('counter').includes(k),
  );
  // Row counters come last: to join on one is to join by position.
  const counters = [...records.named('counter'), ...records.where((k) => records.names[k] === '')];
  const first = records.numeric().length > (numbered ? 0 : 1) ? records.numeric().slice(0, 1) : [];
  const candidates =
    [[...named, ...worded, ...idLike], first, counters, [...free]].find(({ length }) => length > 0) ?? [];
  const matchesIn = (rows: Iterable<Row>): number[] => {
    const matches = candidates.map(() => new Set<number>());
    for (const { cells } of rows) {
      for (const [k, column] of candidates.entries())
        matches[k].add(known.get(idOf(cells[column] ?? '')) ?? -1);
    }
    return matches.map((set) => set.size - Number(set.has(-1)));
  };
  let matches = matchesIn(records.sample);
  if (!matches.some(Boolean)) matches = matchesIn(records.rows());
  const most = matches.reduce((a, b) => Math.max(a, b), 0);
  return candidates[matches.indexOf(most)];
}

/** A list of names has no header, though its first line looks like one. That line must not be lost. */
export function withFirstId(records: Records, ids: readonly string[]): Records {
  const { table, names, reading } = records;
  const first = idOf(names[0]);
  const isId = records.hasHeader && !table.named && ids.includes(first) && !names.some(isKnownName);
  if (!isId || records.values(0).some((cell) => idOf(cell) === first)) return records;
  function* rows(): Generator<Row> {
    yield { cells: names.map((_, k) => (k === 0 ? 'id' : `#${k + 1}`)), line: 0 };
    yield* table.rows();
  }
  return new Records({ ...table, named: true, rows }, reading);
}

/** Finds and takes the column of ids. With `numbered`, a table that has none is numbered from 1. */
export function joinOf(records: Records, ids: readonly string[], side: Side, numbered = false): Join {
  const { reading, table } = records;
  const own = side === 'sites' ? 'siteColumn' : 'clientColumn';
  // A position that the main file has used says nothing of this one.
  const spent = isPosition(reading.options[own] ?? '') && !reading.unused(own);
  const given = records.takeGiven('idColumn') ?? (spent ? undefined : records.takeGiven(own));
  const declined = numbered && records.declines('idColumn');
  const column = given ?? (declined ? undefined : bestColumn(records, positionsOf(ids), numbered));
  if (column === undefined && !numbered) records.takeOne([], `the ${side}' ids`, 'idColumn');
  if (column !== undefined) records.take(column);

  const lines = new Map<string, number>();
  for (const row of records.rows()) {
    const id = column === undefined ? String(lines.size + 1) : idOf(records.id(row, column));
    if (lines.has(id))
      throw new InputError(
        `${placeOf(table, row.line)} repeats the id ${quote(id)} of ${table.unit} ${lines.get(id)}, in column ${records.label(column as number)}.`,
      );
    refuseTooMany(lines.set(id, row.line).size);
  }
  return { records, column, ids: [...lines.keys()] };
}

export const keyOf = ({ records, column }: Join): string =>
  column === undefined ? 'the order of the rows' : records.label(column);

/** The ids of `some` that are not among `others`. */
export function lacking(some: readonly string[], others: readonly string[]): string[] {
  const present = new Set(others);
  return some.filter((id) => !present.has(id));
}

export const countedIds = (ids: readonly string[], noun: string): string =>
  `${counted(ids.length, noun)}: ${listed(ids)}`;

export function describedBy({ records, ids: own }: Join, ids: readonly string[], file: SideFile): Described {
  const positions = positionsOf(ids);
  return { records, file, indexOf: (_, ordinal) => positions.get(own[ordinal]) ?? -1 };
}
