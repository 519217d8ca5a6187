import { quote } from '../../input-error';
import { idOf, isCounting } from '../ids';
import { countsOverFractions } from '../tables/header';
import { isKnownName } from '../tables/names';
import { isWord, looksNumeric } from '../tables/numbers';
import { type Cell, extentOf, isFilled } from '../tables/table';
import type { ReadOptions } from '../types';
import { openChoice } from '../wording';

export type Labels = NonNullable<ReadOptions['labels']>;

export const mostlyWords = (cells: Cell[]): boolean => 2 * cells.filter(isWord).length > cells.length;
export const areDistinct = (cells: Cell[]): boolean =>
  cells.every(isFilled) && new Set(cells.map(idOf)).size === cells.length;

export function areSameIds(some: readonly Cell[], others: readonly Cell[]): boolean {
  const ids = new Set(some.map(idOf));
  return some.length === others.length && others.every((cell) => ids.has(idOf(cell)));
}

/** The first row and column of a table, which may hold ids or costs. */
interface Rim {
  corner: Cell;
  /** The rest of the first row, and of the first column. */
  top: Cell[];
  side: Cell[];
  height: number;
  width: number;
  /** The first rows, from the corner's column on. */
  head: Cell[][];
}

export const isZero = (cell: Cell): boolean => /^0+(?:[.,]0*)?(?:e[+-]?0+)?$/i.test(String(cell));
const isBlank = (cell: Cell): boolean => cell === '';

/** Whether what is left without so many rows and columns is square, with a diagonal that passes a test. */
function hasDiagonal({ head, height, width }: Rim, down: number, across: number, test = isZero): boolean {
  return (
    height - down === width - across && head.slice(down).every((cells, k) => test(cells[across + k] ?? ''))
  );
}

const ask = (...candidates: Labels[]): Error =>
  openChoice(
    'The first row and column of the matrix could be ids or costs. Which of them are ids?',
    'labels',
    candidates,
  );

const namesCorner = (corner: Cell): boolean =>
  String(corner).length > 1 && (isKnownName(corner) || /^\p{L}{2,} ?[/\\] ?\p{L}{2,}$/u.test(String(corner)));

/** Ids such as A, B, C or "Store 1", "Store 2" share a pattern. */
export const patternOf = (cell: Cell): string =>
  String(cell)
    .replace(/^\p{L}$/u, '?')
    .replace(/\d+/g, '#');

export function underWords(rim: Rim): Labels {
  const { corner, top, side } = rim;
  if (corner === '' || mostlyWords(side) || areSameIds(top, side)) return 'both';
  if (hasDiagonal(rim, 1, 0, (cell) => isBlank(cell) || isZero(cell))) return 'columns';
  const patterns = new Set(top.map(patternOf));
  if (patterns.size === 1 && patterns.has(patternOf(corner)) && hasDiagonal(rim, 1, 0, () => true))
    return 'columns';
  if (namesCorner(corner) || hasDiagonal(rim, 1, 1)) return 'both';
  const standsOut = top.length > 1 && patterns.size === 1 && !patterns.has(patternOf(corner));
  if (areDistinct(side) && (standsOut || (side.length > 2 && isCounting(side)))) throw ask('both', 'columns');
  return 'columns';
}

function besideWords(rim: Rim): Labels {
  const { corner, top, width } = rim;
  if (corner === '') return 'both';
  if (top.length === 0 || hasDiagonal(rim, 0, 1)) return 'rows';
  if (!areDistinct(top) || top.length < width - 1) return 'rows';
  if (namesCorner(corner)) return 'both';
  if (hasDiagonal(rim, 1, 1) || (top.length > 2 && isCounting(top))) throw ask('both', 'rows');
  return 'rows';
}

/** The corner may be that of a row and a column of ids, or a pair that cannot be used. */
function withBlankCorner(rim: Rim): Labels {
  const { top, side, head, width } = rim;
  if (top.length < width - 1 || side.length === 0 || !top.every(isFilled) || !side.every(isFilled))
    return 'none';
  const same = areSameIds(top, side);
  const distinct = areDistinct(top) && areDistinct(side);
  if (!hasDiagonal(rim, 0, 0, isBlank)) {
    const whole = [...top, ...side].every((cell) => /^\d+$|^0\d/.test(String(cell)));
    if (distinct && (same || (whole && !hasDiagonal(rim, 1, 1)))) return 'both';
    throw ask('both', 'none');
  }
  const inner = head.slice(1).map((cells) => cells.slice(1));
  const triangular =
    inner.every((cells, k) => extentOf(cells) <= k) ||
    inner.every((cells, k) => extentOf(cells.slice(0, k)) === 0);
  if (triangular && width > 2) return 'both';
  if (!distinct || !same) return 'none';
  if (top.length > 2 && isCounting(top)) return 'both';
  throw ask('both', 'none');
}

/** Tells ids from costs, which is hard only where the ids are numbers. `place` is the corner's. */
export function detectLabels(rim: Rim, place: string): Labels {
  const { corner, top, side, width } = rim;
  // Beside a number in the corner, one word is a bad cell and no id.
  const areWords = (cells: Cell[]): boolean =>
    mostlyWords(cells) && (cells.length > 1 || !looksNumeric(corner));
  if (areWords(top.filter(isFilled)) || (top.length === 0 && isWord(corner) && !mostlyWords(side)))
    return underWords(rim);
  if (areWords(side)) return besideWords(rim);
  if (corner === '') return withBlankCorner(rim);
  if (isWord(corner)) {
    const padded = top.some((cell) => /^0\d/.test(String(cell)));
    if (namesCorner(corner) || padded || (top.length > 1 && isCounting(top))) return 'both';
    if (!areDistinct(top) || !areDistinct(side)) return 'none';
    // A symmetric matrix with a bad first cell looks just like one with numbers as ids.
    const question = `${place}: ${quote(corner)} is not a number. Is it the corner of a row and a column of ids?`;
    throw openChoice(question, 'labels', ['both', 'none']);
  }
  // Data frames saved without one of their two indices.
  if (width > 1 && isCounting([corner, ...top]) && hasDiagonal(rim, 1, 0)) return 'columns';
  if (width > 2 && isCounting([corner, ...side]) && hasDiagonal(rim, 0, 1)) return 'rows';
  if (hasDiagonal(rim, 0, 0)) return 'none';
  if (countsOverFractions([corner, ...top], rim.head.slice(1).flat())) return 'columns';
  return side.length > 1 &&
    countsOverFractions(
      [corner, ...side],
      rim.head.flatMap((cells) => cells.slice(1)),
    )
    ? 'rows'
    : 'none';
}
