// Two coordinates in one cell.
import type { Cell } from '../tables/table';
import { isWkt } from './wkt';

const NUMBER = '[+-]?\\d{1,15}(?:\\.\\d{1,30})?(?:e[+-]?\\d\\d?)?';
const PAIR = new RegExp(`^(?:c?[([])?\\s*(${NUMBER})°?\\s*[,;\\s]\\s*(${NUMBER})°?\\s*[)\\]]?$`, 'i');

export const pairOf = (cell: Cell): number[] | undefined =>
  PAIR.exec(String(cell).replaceAll('−', '-'))?.slice(1).map(Number);

/** "1,5" and "1 234.5" are single numbers. Brackets, or a point in both halves, make a pair. */
export const isPlainPair = (cell: Cell): boolean =>
  pairOf(cell) !== undefined && /^c?[([]|\..*\./.test(String(cell));

/** Whether a cell holds a whole place, and so is as sure a sign of data as a number is. */
export const isPlace = (cell: Cell): boolean => isPlainPair(cell) || isWkt(String(cell));
