// Choosing among the tables of one file: a workbook's sheets, a GeoPackage's layers, an archive's files.
import { InputError, quote } from '../../input-error';
import type { Reading } from '../reading';
import { looksNumeric } from '../tables/numbers';
import { headOf, isFilled, type Table } from '../tables/table';
import type { SideFile } from '../types';
import { listed, openChoice } from '../wording';
import type { Workbook } from './xlsx';

/** Which table of one file to read. */
export class SheetChooser {
  /** Whether the file turned out to have parts with names. */
  private used = false;

  /** `own` is the name given with the file, and `file` says which file it is, unless it is the main one. */
  constructor(
    private readonly reading: Reading,
    private readonly own?: string,
    private readonly file?: SideFile,
  ) {}

  get wanted(): string | undefined {
    return this.own ?? this.reading.options.sheet;
  }

  /** The title that the user names. `--sheet` must fit the main file, and applies to any other that has it. */
  named(titles: string[], noun: string): string | undefined {
    const { wanted, own, file, reading } = this;
    this.used = true;
    const plain = (title: string): string => title.trim().normalize('NFC').toLowerCase();
    const title = wanted === undefined ? undefined : titles.find((other) => plain(other) === plain(wanted));
    if (title === undefined) {
      if (wanted === undefined || (file && own === undefined)) return undefined;
      throw this.ask(`The file has no ${noun} ${quote(wanted)}.`, titles);
    }
    if (own !== undefined) return title;
    reading.use('sheet');
    if (file && titles.length > 1) {
      reading.remarks.push(
        `--sheet applies to the ${file} file too, so that was read from ${quote(title)}; FILE#SHEET names another.`,
      );
    }
    return title;
  }

  /** The only candidate, of so many titles. */
  only(candidates: string[], noun: string, titles = candidates.length): string {
    if (candidates.length > 1) throw this.ask(`Several ${noun}s could hold the data.`, candidates);
    if (titles > 1) {
      const data = this.file ? `The ${this.file} file's data` : 'The data';
      this.reading.remarks.push(`${data} is on ${noun} ${quote(candidates[0])}.`);
    }
    return candidates[0];
  }

  choose(titles: string[], noun: string): string {
    return this.named(titles, noun) ?? this.only(titles, noun);
  }

  refuseUnused(): void {
    if (this.own !== undefined && !this.used)
      throw new InputError(`The file has no sheets or layers, so none is named ${quote(this.own)}.`);
  }

  private ask(question: string, candidates: string[]): InputError {
    if (!this.file && this.own === undefined) return openChoice(question, 'sheet', candidates);
    const error = new InputError(`${question} Choose with FILE#SHEET: ${listed(candidates)}.`);
    return Object.assign(error, {
      choice: { option: 'sheet', candidates, ...(this.file && { file: this.file }) },
    });
  }
}

/** Whether a sheet holds rows of numbers, and not just notes. */
function holdsData(table: Table): boolean {
  const numeric = headOf(table).filter(
    ({ cells }) => cells.some(looksNumeric) && cells.filter(isFilled).length > 1,
  );
  return numeric.length > 1;
}

/** The sheet that the user names, else the only one with data. */
export function chooseSheet(workbook: Workbook, chooser: SheetChooser): Table {
  const titles = [...workbook.paths.keys()];
  const named = chooser.named(titles, 'sheet');
  if (named !== undefined) return workbook.sheet(named);
  const sheets = workbook.visible.map((title) => ({ title, table: workbook.sheet(title) }));
  const filled = sheets.filter(({ table }) => headOf(table).length > 0);
  const withData = filled.filter(({ table }) => holdsData(table));
  const candidates = withData.length > 0 ? withData : filled;
  if (candidates.length === 0) throw new InputError('The workbook is empty.');
  chooser.only(
    candidates.map(({ title }) => title),
    'sheet',
    titles.length,
  );
  return candidates[0].table;
}
