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
