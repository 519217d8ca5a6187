import { isPlace } from '../geo/pair';
import { isCounting } from '../ids';
import type { ReadOptions } from '../types';
import { folded, isKnownName } from './names';
import { isNoCost, isWord, looksNumeric, roughly } from './numbers';
import { type Cell, isFilled, type Row } from './table';

const MOST_DETAILS = 10;

export const COUNTING_HEADER = 'The first row counts up, and was read as a header.';

/** The names of columns that the user gave. */
export const givenNames = (options: ReadOptions): string[] =>
  Object.entries(options).flatMap(([key, name]) =>
    key.endsWith('Column') && name && !isPosition(name as string) ? folded(name as string) : [],
  );

export const isPosition = (name: string): boolean => /^#\d+$/.test(name);

/** Whether cells count up beside values that are mostly fractions, as the labels that a data frame adds do. */
export function countsOverFractions(labels: Cell[], values: Cell[]): boolean {
  if (labels.length < (String(labels[0]) === '0' ? 2 : 3) || !isCounting(labels)) return false;
  const numbers = values.slice(0, 1000).map(roughly).filter(Boolean);
  return (
    numbers.length > 3 && 2 * numbers.filter((value) => !Number.isInteger(value)).length > numbers.length
  );
}

/** Values may be headed by a year, or by the 0 of pandas' stack. As a row of long form, its two ends would come again. */
function headsStack([{ cells }, ...below]: Row[]): boolean {
  const ends = cells.slice(-3, -1);
  if (
    cells.length < 3 ||
    !/^(?:0|(?:19|20)\d\d)$/.test(String(cells.at(-1))) ||
    cells.slice(0, -3).some(isFilled)
  )
    return false;
  if (!ends.every(isWord) || below.some((row) => row.cells.some((cell) => ends.includes(cell)))) return false;
  const firsts = new Set(below.map((row) => row.cells[cells.length - 3]));
  return (
    ends.every(isKnownName) ||
    (String(cells.at(-1)) === '0' && below.length > 3 && 2 * firsts.size <= below.length)
  );
}

/** The index in `head` of the row that names the columns, or -1. Titles and export details may stand above. */
export function findHeader(head: Row[], options: ReadOptions): number {
  const below = head.slice(1).flatMap(({ cells }) => cells);
  // In a short table, 0,1 is as likely to be a point.
  if ((head[0].cells.length > 2 || head.length > 10) && countsOverFractions(head[0].cells, below)) return 0;
  if (headsStack(head)) return 0;
  const given = givenNames(options);
  const givenIn = ({ cells }: Row): number =>
    given.length > 0 ? cells.filter((cell) => given.includes(folded(cell))).length : 0;
  const score = (k: number): number => head[k].cells.filter(isKnownName).length + givenIn(head[k]);
  // An index column has no name, but counts.
  const widths = head.map(({ cells }) => cells.filter(isFilled).length + Number(cells[0] === ''));
  const typical = [...widths].sort((a, b) => a - b)[widths.length >> 1];
  const isWide = (k: number): boolean => widths[k] >= Math.min(typical, Math.max(3, typical - 1));
  const isData = (k: number): boolean =>
    isWide(k) && head[k].cells.some((cell) => looksNumeric(cell) || isNoCost(cell) || isPlace(cell));
  const firstData = head.findIndex((_, k) => isData(k));

  let best = -1;
  for (let k = 0; k < (firstData < 0 ? widths.findIndex((_, row) => isWide(row)) + 1 : firstData); k++) {
    if (!isWide(k) && score(k) < 2) continue;
    if (best < 0 || score(k) > score(best) || (!isWide(best) && isWide(k))) best = k;
  }
  if (firstData >= 0 && (best < 0 || score(best) < 2)) {
    // Export details such as "Rows,3" can pass for data above a narrow table.
    const later = head.findIndex((_, k) => k < MOST_DETAILS && isWide(k) && !isData(k) && score(k) > 1);
    if (later > 0 && head.slice(0, later).every(({ cells }) => isWord(cells[0]))) return later;
    // A header may hold numbers, such as years. But "depot,customer,5" is a row of long form.
    const row = head[firstData];
    const words = { ...row, cells: row.cells.filter(isWord) };
    if (
      score(firstData) > 1 &&
      (givenIn(words) > 0 || (widths[firstData] > 3 && words.cells.some(isKnownName)))
    )
      return firstData;
  }
  if (best < 0 || score(best) > 0) return best;
  // Unknown words are no header if they come again below themselves, or if an edge list has nothing but words.
  const recurs = head[best].cells.some(
    (name, k) => isFilled(name) && head.slice(best + 1).some(({ cells }) => cells[k] === name),
  );
  return recurs || (firstData < 0 && options.format === 'edges') ? -1 : best;
}
