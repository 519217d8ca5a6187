import Papa from 'papaparse';
import { InputError } from '../../input-error';
import { LINE_LIMIT, type Text, tooLong } from '../bytes/text';
import { isPlace } from '../geo/pair';
import { isWkt } from '../geo/wkt';
import { isKnownName } from './names';
import { looksNumeric } from './numbers';
import { type Cell, extentOf, headOf, type Row, type Table } from './table';

/** From the least likely to turn up inside a cell to the most. ' ' stands for any run of blanks. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const QUOTED = '"[^"]*(?:""[^"]*)*"';
/** A comment, a fence, Excel's hint, and the rule and the count of rows that psql prints. */
const NO_DATA = /^(?:#|```|sep=|-+\+[-+]+$|\(\d+ rows?\)$)/;
/** Characters from which the delimiter is told. */
const SAMPLE = 2 ** 17;

/** Removes the blanks that would hide an opening quote from the parser, or make empty cells. */
function tidy(text: string, delimiter: string): string {
  if (delimiter === ' ') {
    if (!text.includes('"')) return text.replace(/[ \t]{2,}|\t/g, ' ').replace(/^ /gm, '');
    const blanks = new RegExp(`(${QUOTED})|^[ \\t]+|([ \\t]+)`, 'gm');
    return text.replace(blanks, (_, quoted?: string, between?: string) => quoted ?? (between ? ' ' : ''));
  }
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[${delimiter}]) *(${QUOTED})`, 'gm'), '$1$2');
}

/** Yields the rows that are not blank. A sample is read leniently, since its delimiter may be the wrong one. */
function* parse(pieces: Iterable<string>, delimiter: string, strict: boolean): Generator<Row> {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  let line = 1;
  let rest = '';

  function* take(raw: string, more: boolean): Generator<Row, string> {
    const text = tidy(raw, delimiter);
    const { data, errors, meta } = parser.parse(text, 0, more) as Papa.ParseResult<string[]>;
    const quoted = text.includes('"');
    for (let k = 0; k < data.length; k++) {
      if (strict && errors[0]?.row === k)
        throw new InputError(`Line ${line} has a quote that does not close properly.`);
      const row = { cells: data[k], line: line++ };
      const { cells } = row;
      for (let column = 0; column < cells.length; column++) {
        if (quoted && cells[column].includes('\n')) line += cells[column].split('\n').length - 1;
        cells[column] = cells[column].trim();
      }
      const comment = cells.length === 1 && NO_DATA.test(cells[0]);
      if (!comment && extentOf(cells) > 0) yield row;
    }
    return text.slice(meta.cursor);
  }

  for (const piece of pieces) {
    const end = piece.lastIndexOf('\n') + 1;
    rest = end === 0 ? rest + piece : (yield* take(rest + piece.slice(0, end), true)) + piece.slice(end);
    if (rest.length > LINE_LIMIT) throw tooLong(line);
  }
  if (rest) yield* take(`${rest}\n`, false);
}

/** Comments that may stand above a table. More are rows whose ids begin so. */
const MOST_COMMENTS = 100;

/** NumPy puts "# " before its header, as before a comment. What is as wide as the table is its header. */
function* withoutComments(rows: Iterable<Row>, delimiter: string): Generator<Row> {
  const isMarked = ([first]: Cell[]): boolean =>
    delimiter === ' ' ? first === '#' : /^# /.test(String(first));
  let held: Row[] | undefined = [];
  for (const row of rows) {
    if (held && isMarked(row.cells) && held.length < MOST_COMMENTS) {
      held.push(row);
      continue;
    }
    if (held && isMarked(row.cells)) yield* held;
    else if (held) {
      const width = extentOf(row.cells);
      for (const { cells, line } of held) {
        // Between blanks, "#" may also head a column of row numbers.
        const bare =
          delimiter === ' ' ? cells.slice(1) : [String(cells[0]).slice(1).trim(), ...cells.slice(1)];
        const fitting = [bare, cells].find((names) => extentOf(names) === width);
        if (fitting && (fitting === bare || cells.filter(isKnownName).length > 1))
          yield { cells: fitting, line };
      }
    }
    held = undefined;
    yield row;
  }
  yield* held ?? [];
}

function tableOf(pieces: () => Iterable<string>, delimiter: string, strict: boolean): Table {
  const dottedThousands = delimiter === ';' ? 'often' : ', '.includes(delimiter) ? 'never' : 'perhaps';
  return {
    unit: 'line',
    dottedThousands,
    rows: () => withoutComments(parse(pieces(), delimiter, strict), delimiter),
  };
}

interface Trial {
  delimiter: string;
  splits: boolean;
  /** Rows that split and show a number. Only the later half counts, since titles may hold anything. */
  numeric: number;
  /** Whether a row has known names, and the next one splits too. */
  named: boolean;
}

function tryDelimiter(sample: string, delimiter: string): Trial {
  const rows = headOf(tableOf(() => [sample], delimiter, false)).map(({ cells }) => cells);
  const later = rows.slice((rows.length - 1) >> 1).filter((cells) => cells.length > 1);
  const isHeader = (cells: Cell[], k: number): boolean =>
    rows[k + 1]?.length !== 1 && cells.filter(isKnownName).length > 1;
  const numeric = later.filter((cells) => cells.some((cell) => looksNumeric(cell) || isPlace(cell))).length;
  return { delimiter, splits: later.length > 0, numeric, named: delimiter !== ' ' && rows.some(isHeader) };
}

/** Decimal commas make a file split evenly at commas too, so evenness proves nothing: numbers and names do. */
function detectDelimiter(text: Text): string {
  const declared = /^\s*"?sep=([,;|\t])/i.exec(text.head);
  if (declared) return declared[1];
  const sample = text.head.slice(0, SAMPLE);
  // A lone column of WKT is full of blanks and commas.
  if (
    sample
      .split('\n', 3)
      .slice(1)
      .some((line) => isWkt(line) && /^[^;|\t]*\)$/.test(line) && !/\), ?[^( ]/.test(line))
  )
    return '\t';
  const trials = DELIMITERS.filter((delimiter) => sample.includes(delimiter)).map((delimiter) =>
    tryDelimiter(sample, delimiter),
  );
  const most = Math.max(...trials.map(({ numeric }) => numeric));
  const named = trials.find(({ named, numeric }) => named && (numeric > 0 || most < 2));
  return (named ?? trials.find(({ splits, numeric }) => splits && 2 * numeric >= most))?.delimiter ?? ',';
}

export const csvTable = (text: Text, delimiter = detectDelimiter(text)): Table => ({
  ...tableOf(() => text.pieces(), delimiter, true),
  quoted: /^\s*".*\n"/.test(text.head),
});

/** Names as a list, or with commas between. One may hold a comma itself, as "Portland, OR" does. */
export const namesIn = (given: string | readonly string[], isName: (text: string) => boolean): string[] =>
  [given]
    .flat()
    .flatMap((text) =>
      isName(text) ? text : Papa.parse<string[]>(tidy(text, ','), { delimiter: ',' }).data.flat(),
    )
    .map((name) => name.trim())
    .filter((name) => name !== '');
