// Further columns about the sites or the clients. They may stand in a file of points, in long form, in a margin
// or in a joined file, and are used only where a flag names them. A new one needs its option and a line in SIDES.
import { InputError, quote } from '../../input-error';
import type { ColumnOption, Described, Reading, Side } from '../reading';
import type { NumberReader } from '../tables/numbers';
import type { Records } from '../tables/records';
import { isFilled, type Row } from '../tables/table';
import { flagOf, inFile, listed } from '../wording';

const SIDES = {
  existingColumn: 'sites',
  capacityColumn: 'sites',
  openingCostColumn: 'sites',
  loadColumn: 'clients',
} satisfies Partial<Record<ColumnOption, Side>>;

export type Attribute = keyof typeof SIDES;

export const ATTRIBUTES = Object.keys(SIDES) as Attribute[];

/** A cell's value, or NaN if it gives none. It is not called for an empty one. */
export type Parse = (numbers: NumberReader, row: Row, column: number) => number;

/** Sets the side's attributes apart, so that they are not taken for ids, costs or coordinates. */
export function takeAttributes(records: Records, side: Side): void {
  for (const option of ATTRIBUTES) {
    const column = SIDES[option] === side ? records.given(option) : undefined;
    if (column !== undefined) records.take(column);
  }
}

/** Enters a column in `values`, where NaN stands for none so far. Rows that tell of one place must agree. */
function fillFrom(
  { records, indexOf }: Described,
  column: number,
  ids: readonly string[],
  values: Float64Array,
  parse: Parse,
): void {
  const numbers = records.numbers([column]);
  let ordinal = 0;
  for (const row of records.rows()) {
    const index = indexOf(row, ordinal++);
    if (index < 0 || !isFilled(row.cells[column])) continue;
    const value = parse(numbers, row, column);
    if (Number.isNaN(value)) continue;
    if (!Number.isNaN(values[index]) && values[index] !== value)
      throw numbers.bad(row, column, `differs from what another row gives ${quote(ids[index])}`);
    values[index] = value;
  }
}

/** A value for each of `ids`, or NaN where no row gives one. Undefined if the option is not set. */
export async function readAttribute(
  option: Attribute,
  ids: readonly string[],
  reading: Reading,
  parse: Parse,
): Promise<Float64Array | undefined> {
  const wanted = reading.options[option];
  if (wanted === undefined) return undefined;
  const values = new Float64Array(ids.length).fill(Number.NaN);
  for (const described of reading.described[SIDES[option]]) {
    await inFile(described.file, () => {
      const column = described.records.takeGiven(option);
      if (column !== undefined) fillFrom(described, column, ids, values, parse);
    });
  }
  if (reading.unused(option)) {
    const names = reading.described[SIDES[option]].flatMap(({ records }) => records.names.filter(Boolean));
    const advice = names.length > 0 ? `: ${listed(names)}` : `. Give it in a file after --${SIDES[option]}`;
    throw new InputError(
      `${flagOf(option)} ${quote(wanted)} is none of the ${SIDES[option]}' columns${advice}.`,
    );
  }
  return values;
}
