import { quote } from '../../input-error';
import { IdIndex, isCounting, refuseTotals } from '../ids';
import { plain } from '../tables/names';
import { isBoolean } from '../tables/numbers';
import type { Records } from '../tables/records';
import { placeOf } from '../tables/table';

interface Survey {
  /** Each point's value, or '' for none. */
  ids: string[];
  different: number;
  /** The first reason why they do not tell the points apart. */
  fault?: string;
}

/** It stops at the first fault, unless it is to be `complete`. */
function survey(records: Records, column: number, complete = false): Survey {
  const { table } = records;
  const index = new IdIndex();
  const ids: string[] = [];
  const lines: number[] = [];
  let fault: string | undefined;
  for (const { cells, line } of records.rows()) {
    const cell = cells[column] ?? '';
    const point = cell === '' || Number.isNaN(cell) ? -1 : index.indexOf(cell);
    if (point !== lines.length && fault === undefined) {
      const why =
        point < 0 ? 'the id is missing' : `${quote(cell)} is also the id in ${table.unit} ${lines[point]}`;
      fault = `${placeOf(table, line)}, column ${records.label(column)}: ${why}.`;
      if (!complete) break;
    }
    ids.push(index.ids[point] ?? '');
    lines.push(line);
  }
  if (complete || fault === undefined) refuseTotals(ids);
  return { ids, different: index.ids.length, fault };
}

/** Gives each repeated or missing id its point's number, as in "Mill (7)". */
function toldApart(ids: string[]): string[] {
  const uses = new Map<string, number>();
  for (const id of ids) uses.set(id, (uses.get(id) ?? 0) + 1);
  return ids.map((id, k) => {
    if (id !== '' && uses.get(id) === 1) return id;
    let numbered = `${id} (${k + 1})`.trim();
    while (uses.has(numbered)) numbered += "'";
    return numbered;
  });
}

/** Columns that are not named as ids, but may serve. */
function standIns(records: Records): number[] {
  const unnamed = records.where((k) => records.names[k] === '');
  return [
    ...records.named('area'),
    ...records.free().filter((k) => /(?:[\s_](?:id|ID|name)|[a-z]I[dD])$/.test(records.names[k])),
    ...[...unnamed, ...records.free()].filter(
      (k) => records.holdsWords(k) && !records.values(k).every(isBoolean),
    ),
    // An index that only counts the rows was added on saving, and must change nothing.
    ...[...records.named('counter'), ...unnamed].filter((k) => !isCounting(records.values(k))),
  ];
}

/** The points' ids, if some column has them. Faults are bad input only where the column is surely meant as the ids. */
export function takeIds(
  records: Records,
  ownOption: 'siteColumn' | 'clientColumn',
): { column: number; ids: string[] } | undefined {
  const { remarks } = records.reading;
  const given = records.takeGiven(ownOption) ?? records.takeGiven('idColumn');
  if (given === undefined && records.declines('idColumn')) return undefined;
  const named = given ?? records.named('id').find((k) => records.values(k).length > 0);
  if (named !== undefined) {
    const sure = given !== undefined || plain(records.names[named]) === 'id';
    const { ids, different, fault } = survey(records, named, !sure);
    if (fault === undefined) return { column: records.take(named), ids };
    if (sure) {
      const question = `${fault} Mend it, or take the ids from elsewhere ("none" numbers the rows).`;
      throw records.ask(
        question,
        'idColumn',
        records.free().filter((k) => k !== named),
        'none',
      );
    }
    if (2 * different > ids.length) {
      remarks.push(
        `${fault} Such ids get their point's number in brackets; --id-column can name another column.`,
      );
      return { column: records.take(named), ids: toldApart(ids) };
    }
    remarks.push(`${records.label(named)} repeats too often to hold the ids.`);
  }
  for (const column of new Set([
    ...records.index
      .ranked('id')
      .flat()
      .filter((k) => named !== undefined && k !== named),
    ...standIns(records),
  ])) {
    const { ids, fault } = survey(records, column);
    if (fault === undefined) return { column: records.take(column), ids };
  }
  return undefined;
}
