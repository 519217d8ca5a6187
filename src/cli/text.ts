/** Control codes, the marks that reorder text, and what XML cannot hold. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu;

/** Spells out what a terminal would obey. The escapes are JSON's, so JSON stays the same JSON. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** About how many columns of a terminal the text takes. */
export const widthOf = (text: string): number => [...text.replace(/\p{M}/gu, '').replace(WIDE, '  ')].length;

/** A number to so many decimals, or to four digits where it is small. It has no separators, so it can be pasted. */
export function figure(value: number, decimals = 4): string {
  if (Number.isInteger(value)) return String(value);
  return String(
    Number(
      Math.abs(value) < 10 ** (3 - decimals)
        ? value.toPrecision(4)
        : Number(value.toFixed(decimals)).toPrecision(15),
    ),
  );
}

/** As `figure` to two decimals, but rounded one way, so that a claim about the number stays true. */
function figureRounded(value: number, round: (value: number) => number): string {
  const scale = 10 ** Math.max(2, 3 - Math.floor(Math.log10(value)));
  return figure(Number.isFinite(scale) ? round(Number((value * scale).toPrecision(14))) / scale : value, 2);
}

export const figureAbove = (value: number): string => figureRounded(value, Math.ceil);
export const figureBelow = (value: number): string => figureRounded(value, Math.floor);

/** A share as a percentage, which is 0% or 100% only if it is all but exactly so. */
export function portion(share: number): string {
  if (Number.isNaN(share)) return '-';
  if (share <= 0 || share >= 1 - 1e-9) return `${Math.round(100 * share)}%`;
  return `${Math.min(99.9, Math.max(0.1, 100 * share)).toFixed(1)}%`;
}

export const signed = (value: number): string => (value > 0 ? '+' : '') + figure(value, 2);

/** The change from one figure to another, as a percentage. */
export function growth(from: number, to: number): string {
  if (from === to) return '0%';
  return from > 0 && to >= 0 ? `${to > from ? '+' : ''}${(100 * (to / from - 1)).toFixed(1)}%` : '-';
}

/** A column of numbers with the same decimals, so that their points line up. NaN is a dash. */
export function figures(values: number[]): string[] {
  const decimalsOf = (value: number): number => /\.(\d+)$/.exec(figure(value, 2))?.[1].length ?? 0;
  const decimals = values.reduce((most, value) => Math.max(most, decimalsOf(value)), 0);
  return values.map((value) =>
    Number.isNaN(value) ? '-' : /e/.test(figure(value)) ? figure(value) : value.toFixed(decimals),
  );
}

/** A proven gap, rounded up so that it claims no more than was proven. */
export function percent(gap: number): string {
  if (gap === 0) return '0%';
  const scale = gap < 0.001 ? 1e4 : 100;
  return `${Math.ceil(Number((gap * 100 * scale).toPrecision(12))) / scale}%`;
}

/** A long id pushes its own row along, and not the whole table. */
const WIDEST_COLUMN = 40;

/** Lines of aligned columns: those that `isText` picks to the left, the rest to the right. */
export function table(rows: string[][], isText: (column: number) => boolean): string[] {
  const widths = rows[0].map((_, column) =>
    Math.min(
      WIDEST_COLUMN,
      rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0),
    ),
  );
  const padded = (cell: string, column: number): string => {
    const blanks = ' '.repeat(Math.max(0, widths[column] - widthOf(cell)));
    return isText(column) ? cell + blanks : blanks + cell;
  };
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}

export interface Column {
  name: string;
  cells: string[];
  isText?: boolean;
}

export function columnTable(columns: Column[]): string[] {
  const rows = columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]));
  return table([columns.map(({ name }) => name), ...rows], (column) => Boolean(columns[column].isText));
}
