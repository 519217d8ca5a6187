// Columns as coordinates, whatever they are called. A flag must ask for that, and what is left out is named.
import { InputError, quote } from '../../input-error';
import { idOf, isCounting } from '../ids';
import { namesIn } from '../tables/csv';
import { isBoolean, isNoCost, isWord, type NumberReader, roughly } from '../tables/numbers';
import type { Records } from '../tables/records';
import type { Row } from '../tables/table';
import { listed } from '../wording';
import { type Axes, columnAxes, remarkOnLeftOut } from './axes';
import type { PointSet } from './point-set';

export interface Feature {
  /** Empty where the table has no header. */
  name: string;
  /** For a column of text, the number that stands for each of its values. */
  levels?: Map<string, number>;
}

const holdsBooleans = (records: Records, column: number): boolean =>
  records.values(column).length > 0 && records.values(column).every(isBoolean);

function featureAxes(records: Records, columns: number[], like?: Feature[]): Axes {
  const { reading } = records;
  const gower = reading.options.metric === 'gower';
  for (const column of columns) records.take(column);
  const features =
    like ??
    columns.map((k) => ({
      name: records.hasHeader ? records.names[k] : '',
      levels: gower && records.holdsWords(k) ? new Map() : undefined,
    }));
  let remarked = false;

  function valueAt(row: Row, numbers: NumberReader, k: number): number {
    const [column, { levels }] = [columns[k], features[k]];
    const cell = row.cells[column] ?? '';
    if (gower && (cell === '' || (!levels && isNoCost(cell))))
      throw numbers.bad(
        row,
        column,
        "is a missing value, for which Gower's distance has no room here. Fill it in, or leave the column out with --features",
      );
    if (!levels)
      return typeof cell === 'string' && cell.length < 6 && isBoolean(cell)
        ? Number(cell.length === 4)
        : numbers.coordinate(row, column);
    if (isNoCost(cell) && !remarked) {
      reading.remarks.push(`In a column of text, ${quote(cell)} is a value like any other.`);
      remarked = true;
    }
    const level = isBoolean(cell) ? String(cell).toLowerCase() : idOf(cell);
    return levels.get(level) ?? (levels.set(level, levels.size).get(level) as number);
  }

  return {
    ...columnAxes(records, columns, 'features'),
    columns: columns.filter((_, k) => !features[k].levels),
    features,
    read(row, numbers, data) {
      for (let k = 0; k < columns.length; k++) data.push(valueAt(row, numbers, k));
    },
  };
}

/** The columns that `--features` names, or those that the clients have. */
export function takeNamedFeatures(records: Records, like?: PointSet): Axes | undefined {
  const { reading } = records;
  const byName = new Map(records.names.map((name, k) => [name, k]));
  const find = (name: string): number | undefined => records.find(name, 'features');
  const inherited = like?.features?.map(({ name }) => (name ? (byName.get(name) ?? find(name)) : undefined));
  if (inherited?.every((column) => column !== undefined))
    return featureAxes(records, inherited as number[], like?.features);
  const given = reading.use('features');
  if (given === undefined || `${given}` === 'all') return undefined;
  const columns = namesIn(given, (name) => byName.has(name)).map((name) => {
    const column = find(name);
    if (column === undefined)
      throw new InputError(`--features ${quote(name)} is none of the columns: ${listed(records.names)}.`);
    const worded = records.holdsWords(column) && !holdsBooleans(records, column);
    if (worded && reading.options.metric !== 'gower')
      throw new InputError(
        `Column ${records.label(column)} holds text, which only --metric gower can measure.`,
      );
    return column;
  });
  if (columns.length === 0 || new Set(columns).size < columns.length)
    throw new InputError('--features must name at least one column, and none twice.');
  // The order changes no distance in a plane, and on a map the longitude comes first.
  if (
    columns.length === 2 &&
    records.named('latitude').includes(columns[0]) &&
    records.named('longitude').includes(columns[1])
  )
    columns.reverse();
  return featureAxes(records, columns, like?.features?.length === columns.length ? like.features : undefined);
}

/** Whether a column's values are those of a map: degrees to several decimals, or metres far from their origin. */
function looksLikeMap(records: Records, column: number): boolean {
  const cells = records.values(column);
  const sizes = cells.map((cell) => Math.abs(roughly(cell)));
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const precise = 2 * cells.filter((cell) => /[.,]\d{4}/.test(String(cell))).length > cells.length;
  return (precise && most > 1 && most <= 180) || (least >= 1e5 && most < 1e8 && most < 2 * least);
}

/** Whether just two of the columns look like a map's coordinates. */
export const hasMapPair = (records: Records, columns: number[]): boolean =>
  columns.filter((column) => looksLikeMap(records, column)).length === 2;

export const askForAxes = (records: Records, why: string): InputError =>
  records.ask(
    `${why} Name the coordinates with --x-column and --y-column, adding --metric haversine if x is a longitude and y a ` +
      'latitude; or name any columns with --features.',
    'xColumn',
    records.numeric(),
  );

/** Taking every column of numbers is right for an embedding, and wrong for a place with some numbers about it. */
function refuseDoubtful(records: Records, columns: number[]): void {
  const { metric } = records.reading.options;
  const first = records.values(columns[0]);
  const counts = columns.length > 2 && first.length > 4 && isCounting(first);
  if (metric === 'haversine') {
    const exceeds = (k: number): boolean => records.values(k).some((cell) => Math.abs(roughly(cell)) > 90);
    if (columns.length !== 2 || (records.hasHeader && !exceeds(columns[0])))
      throw askForAxes(records, 'No name says which column is the longitude and which the latitude.');
  } else if (metric !== undefined) {
    if (counts)
      records.reading.remarks.push(
        `Column ${records.label(columns[0])} counts the rows, but is a coordinate; see --features.`,
      );
  } else if (
    counts ||
    (columns.length > 2 && hasMapPair(records, columns)) ||
    (columns.length === 1 && records.free().length > 1)
  ) {
    throw askForAxes(records, `No name says which of the columns ${listed(records.names)} are coordinates.`);
  }
}

/** Every column that can be measured, but for the ids and the weight, which must be taken first. */
export function takeOtherColumns(records: Records, weightColumn?: number): Axes {
  const { options, remarks } = records.reading;
  const all = options.features !== undefined || options.metric === 'gower';
  const weights =
    options.weightColumn === undefined || !(all || records.declines('weightColumn'))
      ? records.named('weight')
      : [];
  const ids = [
    ...records.named('counter'),
    ...records.named('id'),
    ...(options.metric === 'gower' ? [] : records.named('area')),
  ];
  const reserved = new Set([...weights, records.given('weightColumn'), ...ids]);
  const isMeasured = (k: number): boolean =>
    !reserved.has(k) &&
    (options.metric === 'gower' || !records.holdsWords(k) || (all && holdsBooleans(records, k)));
  const [columns, others] = [records.free().filter(isMeasured), records.free().filter((k) => !isMeasured(k))];
  if (columns.length === 0) {
    const advice = others.some((k) => records.values(k).some(isWord))
      ? ' --metric gower measures columns of text.'
      : '';
    throw new InputError(`No column holds coordinates among ${listed(records.names)}.${advice}`);
  }
  if (!all) refuseDoubtful(records, columns);

  const booleans = others.filter((k) => !reserved.has(k) && holdsBooleans(records, k));
  const text = others.filter((k) => !reserved.has(k) && !holdsBooleans(records, k));
  remarkOnLeftOut(records, booleans, '; --features all counts true and false as 1 and 0');
  remarkOnLeftOut(records, text, '; --metric gower measures text too');
  remarkOnLeftOut(
    records,
    others.filter((k) => reserved.has(k)),
    '; --features can name them',
  );
  if (weightColumn !== undefined && options.weightColumn === undefined)
    remarks.push(`If ${records.label(weightColumn)} is a coordinate, pass --weight-column none.`);
  return featureAxes(records, columns);
}
