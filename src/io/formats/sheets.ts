import { InputError, quote } from '../../input-error';
import type { Reading } from '../reading';
import { looksNumeric } from '../tables/numbers';
import { headOf, isFilled, type Table } from '../tables/table';
import { openChoice } from '../wording';
import type { Workbook } from './xlsx';

/** Whether a sheet holds rows of numbers, and not just notes. */
function holdsData(table: Table): boolean {
  const numeric = headOf(table).filter(
    ({ cells }) => cells.some(looksNumeric) && cells.filter(isFilled).length > 1,
  );
  return numeric.length > 1;
}

/** The sheet that the user names, else the only one with data. */
export function chooseSheet(workbook: Workbook, reading: Reading, isMain: boolean): Table {
  const wanted = reading.options.sheet?.trim().toLowerCase();
  const titles = [...workbook.paths.keys()];
  const named = titles.find((title) => title.trim().toLowerCase() === wanted);
  if (named !== undefined) {
    reading.use('sheet');
    return workbook.sheet(named);
  }
  if (wanted !== undefined && isMain) {
    throw openChoice(`The workbook has no sheet ${quote(reading.options.sheet)}.`, 'sheet', titles);
  }
  const sheets = workbook.visible.map((title) => ({ title, table: workbook.sheet(title) }));
  const filled = sheets.filter(({ table }) => headOf(table).length > 0);
  const withData = filled.filter(({ table }) => holdsData(table));
  const candidates = withData.length > 0 ? withData : filled;
  if (candidates.length === 0) throw new InputError('The workbook is empty.');
  if (candidates.length > 1) {
    throw openChoice(
      'Several sheets could hold the data.',
      'sheet',
      candidates.map(({ title }) => title),
    );
  }
  if (titles.length > 1) reading.remarks.push(`The data is on sheet ${quote(candidates[0].title)}.`);
  return candidates[0].table;
}
