import { quote } from '../../input-error';
import { IdIndex, isCounting, refuseTotals } from '../ids';
import type { Records } from '../tables/records';
import { placeOf } from '../tables/table';
import { openChoice } from '../wording';

/** A column's ids, or the reason why it does not tell the points apart. */
function idsIn(records: Records, column: number): string[] | string {
  const { table } = records;
  const index = new IdIndex();
  const lines: number[] = [];
  for (const { cells, line } of records.rows()) {
    const cell = cells[column] ?? '';
    const point = cell === '' ? -1 : index.indexOf(cell);
    if (point !== lines.length) {
      const fault =
        point < 0 ? 'the id is missing' : `${quote(cell)} is also the id in ${table.unit} ${lines[point]}`;
      return `${placeOf(table, line)}, column ${records.label(column)}: ${fault}.`;
    }
    lines.push(line);
  }
  refuseTotals(index.ids);
  return index.ids;
}

/** Columns that are not named as ids, but may serve. */
function standIns(records: Records): number[] {
  const unnamed = records.where((k) => records.names[k] === '');
  return [
    ...records.named('area'),
    ...records.free().filter((k) => /(?:[\s_](?:id|ID|name)|[a-z]I[dD])$/.test(records.names[k])),
    ...[...unnamed, ...records.free()].filter((k) => records.holdsWords(k)),
    // An index that only counts the rows was added on saving, and must change nothing.
    ...[...records.named('counter'), ...unnamed].filter((k) => !isCounting(records.values(k))),
  ];
}

/** The points' ids, if some column has them. Faults in a column that is named as the ids are bad input. */
export function takeIds(
  records: Records,
  ownOption: 'siteColumn' | 'clientColumn',
): { column: number; ids: string[] } | undefined {
  const given = records.takeGiven(ownOption) ?? records.takeGiven('idColumn');
  if (given === undefined && records.declines('idColumn')) return undefined;
  const named = given ?? records.named('id').find((k) => records.values(k).length > 0);
  for (const column of named === undefined ? new Set(standIns(records)) : [named]) {
    const ids = idsIn(records, column);
    if (typeof ids !== 'string') return { column: records.take(column), ids };
    if (named === undefined) continue;
    const others = [...records.namesOf(records.free().filter((k) => k !== column)), 'none'];
    throw openChoice(
      `${ids} Mend it, or take the ids from elsewhere ("none" numbers the rows).`,
      'idColumn',
      others,
    );
  }
  return undefined;
}
