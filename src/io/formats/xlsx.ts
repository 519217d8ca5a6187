import { InputError, quote } from '../../input-error';
import type { Zip } from '../bytes/archive';
import { decode } from '../bytes/encoding';
import type { Cell, Row, Table } from '../tables/table';
import { unreadable } from './unread';
import { walkXml, type XmlVisitor } from './xml';

const XML_LIMIT = 256 * 2 ** 20;
/** Cells of a workbook, with the blanks to their left. */
const CELL_LIMIT = 20_000_000;
const NEVER_CALCULATED =
  'holds a formula that was never calculated: the workbook asks to be calculated on loading, and its formulas ' +
  'all hold 0. Open it in a spreadsheet and save it again';

/** A part's name in the archive. Names in a package match whatever their case. */
const partNamed = (zip: Zip, path: string): string | undefined =>
  zip.names.find((name) => name.replace(/^\//, '').toLowerCase() === path.toLowerCase());

function walk(zip: Zip, path: string, visitor: XmlVisitor): void {
  const bytes = zip.read(partNamed(zip, path) ?? path, XML_LIMIT);
  walkXml(decode(bytes, bytes[0] === 0xff ? 'utf-16le' : 'utf-8'), visitor);
}

/** What a part refers to. The part '' is the package. */
function relationshipsOf(zip: Zip, part: string): { id?: string; kind?: string; path: string }[] {
  const folder = part.slice(0, part.lastIndexOf('/') + 1);
  const relationships: ReturnType<typeof relationshipsOf> = [];
  walk(zip, `${folder}_rels/${part.slice(folder.length)}.rels`, {
    open: (name, attribute) => {
      if (name !== 'Relationship') return;
      const target = (attribute('Target') ?? '').replaceAll('\\', '/');
      const steps: string[] = [];
      for (const step of (target.startsWith('/') ? target : folder + target).split('/')) {
        if (step === '..') steps.pop();
        else if (step !== '' && step !== '.') steps.push(step);
      }
      relationships.push({
        id: attribute('Id'),
        kind: attribute('Type')?.split('/').pop(),
        path: steps.join('/'),
      });
    },
  });
  return relationships;
}

/** Where the archive's workbook is, if it is one. */
export function workbookPath(zip: Zip): string | undefined {
  const related = partNamed(zip, '_rels/.rels') ? relationshipsOf(zip, '') : [];
  const path = related.find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (path.endsWith('.bin')) throw unreadable('a binary .xlsb workbook');
  if (/^(?:word|ppt)\//.test(path)) throw unreadable('a document or a presentation');
  return partNamed(zip, path) && path;
}

/** The built-in formats of dates and times, those of East Asia and Thailand among them. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

/** How a cell's style changes what its number means: a date or time, or a code padded to so many digits. */
type Style = 'date' | number;

function styleOf(id: number, code: string | undefined): Style {
  if (code === undefined) return DATE_FORMATS.some(([first, last]) => id >= first && id <= last) ? 'date' : 0;
  if (/^00+$/.test(code)) return Math.min(code.length, 30);
  return /[dmyhs]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]{3,}\]|[\\_*]./g, '')) ? 'date' : 0;
}

/** Collects the text of a string's runs, without the phonetic guides of Japanese. */
class RichText {
  private text = '';
  private before = '';

  open(name: string): void {
    if (name === 'rPh') this.before = this.text;
  }

  close(name: string, text: string): void {
    if (name === 't') this.text += text;
    else if (name === 'rPh') this.text = this.before;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text
      .replace(/_x([\dA-F]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
      .trim();
  }
}

function columnOf(address: string): number {
  const letters = /^[A-Z]{1,3}(?=\d)/.exec(address)?.[0];
  if (!letters) throw new InputError(`The workbook is damaged: it has a cell at ${quote(address)}.`);
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export class Workbook {
  /** The sheets that are not hidden. */
  readonly visible: string[] = [];
  readonly paths = new Map<string, string>();
  private readonly strings: string[] = [];
  private readonly styles: Style[] = [];
  private cells = 0;
  private asksToCalculate = false;

  constructor(
    private readonly zip: Zip,
    part: string,
  ) {
    const targets = new Map<string | undefined, string>();
    for (const { id, kind, path } of relationshipsOf(zip, part)) {
      if (kind === 'worksheet') targets.set(id, path);
      else if (kind === 'sharedStrings') this.readStrings(path);
      else if (kind === 'styles') this.readStyles(path);
    }
    walk(zip, part, {
      open: (name, attribute) => {
        if (name === 'calcPr') this.asksToCalculate = /^(?:1|true)$/.test(attribute('fullCalcOnLoad') ?? '');
        const path = name === 'sheet' ? targets.get(attribute('id')) : undefined;
        if (path === undefined) return;
        const title = attribute('name') ?? path;
        this.paths.set(title, path);
        if ((attribute('state') ?? 'visible') === 'visible') this.visible.push(title);
      },
    });
  }

  sheet(title: string): Table {
    const rows: Row[] = [];
    const inline = new RichText();
    const zeros: [Row, number][] = [];
    let calculated = !this.asksToCalculate;
    let row: Row = { cells: [], line: 0 };
    let [column, type, style, value, formula] = [-1, '', 0, '', ''];
    walk(this.zip, this.paths.get(title) as string, {
      open: (name, attribute) => {
        if (name === 'row') [row, column] = [{ cells: [], line: Number(attribute('r')) || row.line + 1 }, -1];
        else if (name === 'c') {
          const address = attribute('r');
          column = address === undefined ? column + 1 : columnOf(address);
          [type, style, value, formula] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0), '', ''];
        } else inline.open(name);
      },
      close: (name, text) => {
        if (name === 'v') value = text.trim();
        else if (name === 'f') formula = `=${text}`;
        else if (name === 'row' && row.cells.length > 0) rows.push(row);
        else if (name !== 'c') inline.close(name, text);
        else if (type === 'inlineStr') this.put(row, column, inline.take());
        // A formula that was never calculated is no blank.
        else if (value === '') this.put(row, column, type === 'str' ? '' : formula);
        else {
          this.put(row, column, this.cellOf(type, style, value));
          if (formula && Number(value) !== 0) calculated = true;
          else if (formula && !calculated) zeros.push([row, column]);
        }
      },
    });
    if (!calculated) for (const [{ cells }, at] of zeros) cells[at] = Number.NaN;
    return {
      unit: 'row',
      dottedThousands: 'perhaps',
      sparse: true,
      nanMeans: NEVER_CALCULATED,
      rows: () => rows,
    };
  }

  private cellOf(type: string, styleIndex: number, value: string): Cell {
    if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
    if (type === 's') {
      const text = this.strings[Number(value)];
      if (text === undefined)
        throw new InputError(`The workbook is damaged: it has no string ${quote(value)}.`);
      return text;
    }
    const number = Number(value);
    // An error such as #DIV/0! stays text: a blank would pass for a pair that cannot be used.
    if (type !== 'n' || Number.isNaN(number)) return value;
    const style = this.styles[styleIndex] ?? 0;
    if (style === 'date') return `${value} as a date or time`;
    if (/^\d{16,}$/.test(value)) return value;
    return style > 0 && Number.isInteger(number) && number >= 0
      ? String(number).padStart(style, '0')
      : number;
  }

  private put({ cells }: Row, column: number, cell: Cell): void {
    if (cell === '') return;
    this.cells += Math.max(1, column + 1 - cells.length);
    if (this.cells > CELL_LIMIT)
      throw new InputError(`The workbook is past the limit of ${CELL_LIMIT} cells.`);
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  }

  private readStrings(path: string): void {
    const runs = new RichText();
    walk(this.zip, path, {
      open: (name) => runs.open(name),
      close: (name, text) => (name === 'si' ? this.strings.push(runs.take()) : runs.close(name, text)),
    });
  }

  private readStyles(path: string): void {
    const codes = new Map<number, string | undefined>();
    let section = '';
    walk(this.zip, path, {
      open: (name, attribute) => {
        if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) section = name;
        const id = Number(attribute('numFmtId'));
        if (name === 'numFmt' && section === 'numFmts') codes.set(id, attribute('formatCode'));
        else if (name === 'xf' && section === 'cellXfs') this.styles.push(styleOf(id, codes.get(id)));
      },
    });
  }
}
