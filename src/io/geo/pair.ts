// Two coordinates in one cell.
import type { Cell } from '../tables/table';
import { angleOf } from './angle';
import { isWkt } from './wkt';

const NUMBER = '[+-]?\\d{1,15}(?:\\.\\d{1,30})?(?:e[+-]?\\d\\d?)?';
const PAIR = new RegExp(`^(?:c?[([])?\\s*(${NUMBER})°?\\s*[,;\\s]\\s*(${NUMBER})°?\\s*[)\\]]?$`, 'i');

/** With decimal commas, as "51,5; -1,7" or "51,5, -1,7". */
const COMMA_PAIR = /^\(?([+-]?\d{1,3},\d{4,20})(?:; ?|,? )([+-]?\d{1,3},\d{4,20})\)?$/;

/** Longitude and latitude, where letters say which is which, as in "51.5° N, 1.7° W". */
export function letteredPairOf(cell: Cell): number[] | undefined {
  const halves =
    /^([\d][^NSEW]{0,40}[NSEW])[,; ]+(\d.{0,40})$|^([NSEW][^NSEW]{0,40}?)[,; ]+([NSEW].{0,40})$/.exec(
      String(cell),
    );
  const angles = halves?.slice(1).filter(Boolean).map(angleOf) ?? [];
  const [x, y] = [0, 1].map((axis) => angles.find((angle) => angle?.axis === axis));
  return x && y ? [x.degrees, y.degrees] : undefined;
}

export function pairOf(cell: Cell): number[] | undefined {
  const text = String(cell).replaceAll('−', '-');
  return (PAIR.exec(text) ?? COMMA_PAIR.exec(text))?.slice(1).map((half) => Number(half.replace(',', '.')));
}

/** "1,5" and "1 234.5" are single numbers, and "N1 W2" may be a name. Brackets, or a fraction in both halves, make a pair. */
export const isPlainPair = (cell: Cell): boolean =>
  (pairOf(cell) !== undefined && /^c?[([]|\..*\.|,\d{4}.*,/.test(String(cell))) ||
  (/[.,°º˚].*[.,°º˚]/.test(String(cell).slice(0, 100)) && letteredPairOf(cell) !== undefined);

/** Whether a cell holds a whole place, and so is as sure a sign of data as a number is. */
export const isPlace = (cell: Cell): boolean => isPlainPair(cell) || isWkt(String(cell));
