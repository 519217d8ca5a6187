import { InputError } from '../../input-error';
import { namesAxes } from '../points/axes';
import { askForAxes, hasMapPair } from '../points/features';
import { geometryColumns } from '../points/geometry-axes';
import { isWord, ROUNDING, roughly } from '../tables/numbers';
import type { Records } from '../tables/records';
import { isFilled } from '../tables/table';
import { listed, openChoice } from '../wording';
import { echoingColumn } from './matrix-file';
import { patternOf } from './matrix-labels';
import { isReverse } from './pair-columns';

const SHAPES = ['points', 'long', 'edges', 'matrix', 'condensed'] as const;
export type Shape = (typeof SHAPES)[number];

/** With more columns than this, a table is a matrix even if one of its ids is also a column's usual name. */
const FEW_COLUMNS = 12;

const HEX_WKB = /^(?:\\x)?010[1-7][\dA-F]{38,}$/i;

const ask = (question: string, ...shapes: Shape[]): Error => openChoice(question, 'format', shapes);

function repeats(records: Records, column: number): boolean {
  const values = records.values(column);
  return new Set(values).size < values.length;
}

/** Whether the first column of words repeats a value, as long form does and a matrix cannot. */
const hasRepeats = (records: Records): boolean =>
  repeats(records, records.where((k) => records.holdsWords(k))[0] ?? 0);

/** Whether the rows begin with the columns' names. Places may well be called "x" and "y", or "Depot". */
function echoesHeader(records: Records): boolean {
  const labels = new Set(records.names);
  const echoes = records.sample.every(({ cells }) => labels.has(String(cells.find(isFilled))));
  return (
    (records.hasHeader && records.sample.length > 1 && echoes && !hasRepeats(records)) ||
    echoingColumn(records) !== undefined
  );
}

/** Whether the names run as A, B, C or node1, node2, node3 do. Then "I" and "J" are places, and no roles. */
function namesSeries({ names }: Records): boolean {
  const pattern = patternOf(names[names.length - 1] ?? '');
  const count = names.filter((name) => patternOf(name) === pattern).length;
  return count >= names.length - 1 && count >= (pattern === '?' ? 5 : 3);
}

const namesPairs = (records: Records): boolean =>
  records.has('site') && records.has('client') && records.has('cost');

/** A way back has a cost of its own only on a road. */
const pairShape = (records: Records): Shape => (records.names.some(isReverse) ? 'edges' : 'long');

/** A layer holds places, unless its shapes only illustrate pairs, as those of a routing tool's table do. */
function shapeOfLayer(records: Records): Shape {
  const kind = records.table.layer?.centreAt(records.sample[0]?.line ?? 1).kind;
  if (records.given('costColumn') !== undefined) return pairShape(records);
  if (kind === 'line' && (records.has('site') || records.given('siteColumn') !== undefined))
    throw ask(
      'The features are lines. Are they pairs of a site and a client, or the edges of a network?',
      'long',
      'edges',
    );
  if (!namesPairs(records)) return 'points';
  if (kind === 'multipoint' || kind === 'missing') return 'long';
  if (!(['site', 'client'] as const).every((role) => repeats(records, records.named(role)[0])))
    return 'points';
  throw ask('The features have both a geometry and costs of pairs. Which should count?', 'long', 'points');
}

function shapeFromNames(records: Records): Shape | undefined {
  const { names, sample, reading } = records;
  const { rows, sites, clients } = reading.options;
  const has = records.has.bind(records);
  // Long form has no use for labels down its side.
  const labelled = names[0] === '' && records.holdsWords(0) && records.numeric().length === names.length - 1;
  const paired = has('site') && has('client') && !labelled;
  const located = namesAxes(records) && clients === undefined;
  if (located && paired && has('cost')) {
    if (records.named('latitude').length > 1) return 'long';
    if (sites === undefined)
      throw ask('The table has both coordinates and costs of pairs. Which should count?', 'long', 'points');
  }
  if (located && (rows === undefined || has('latitude'))) {
    const onlyLetters = names[0] === '' && names.slice(1).every((name) => /^[xyz]$/i.test(name));
    if (!onlyLetters || !records.holdsWords(0) || sample.length !== names.length - 1) return 'points';
    throw ask(`The columns ${listed(names.slice(1))} could be coordinates or clients.`, 'points', 'matrix');
  }
  // In a matrix, "Depot" may head the ids and "Customer" be one of them. Only long form has a cost column too.
  if (paired && (rows === undefined || has('cost'))) return pairShape(records);
  const places = geometryColumns(records);
  if (places.length > 0 && rows === undefined && clients === undefined && !(places.length > 1 && has('cost')))
    return 'points';
  return has('cost') && (has('site') || has('client')) && names.length > 2 && !labelled ? 'long' : undefined;
}

function shapeFromOptions(records: Records): Shape | undefined {
  const { options } = records.reading;
  const { format, xColumn, yColumn, geometryColumn, features, metric, sites, clients, existing } = options;
  const shape = SHAPES.find((known) => known === format);
  if (shape) return shape;
  if (features !== undefined || metric === 'gower') return 'points';
  if (records.table.layer) return shapeOfLayer(records);
  const alone = (sites ?? clients ?? existing) === undefined;
  // Beside other files, a column's flag may be meant for those.
  const paired = records.has('cost') || records.has('client') || records.given('clientColumn') !== undefined;
  if (records.given('siteColumn') !== undefined && (sites === undefined || (paired && !namesAxes(records))))
    return pairShape(records);
  if (records.given('costColumn') !== undefined) return pairShape(records);
  if ((xColumn ?? yColumn ?? geometryColumn) === undefined) return undefined;
  const here = (['xColumn', 'yColumn', 'geometryColumn'] as const).some(
    (option) => records.given(option) !== undefined,
  );
  return alone || (here && clients === undefined && !echoesHeader(records) && !namesPairs(records))
    ? 'points'
    : undefined;
}

/** Stops at a table that is surely no matrix, and says what it seems to be. */
function refuseRecords(records: Records): void {
  const { names, sample } = records;
  const numeric = records.numeric();
  const isDate = (cell: unknown): boolean =>
    /^\d{4}-\d\d-\d\d|^\d\d?[/.]\d\d?[/.]\d{4}|as a date or time$/.test(String(cell));
  if (sample.length > 1 && numeric.length > 0 && sample.every(({ cells }) => isDate(cells[0]))) {
    throw new InputError(
      `The file seems to be a time series of ${listed(records.namesOf(numeric))}, not a matrix of costs. To cluster its rows, ` +
        'pass --features all. To cluster whole days, give each day one row, with a column for each hour.',
    );
  }
  const [binary] = records.where(
    (k) => sample.length > 0 && sample.every(({ cells }) => HEX_WKB.test(String(cells[k]))),
  );
  if (binary !== undefined)
    throw new InputError(
      `Column ${records.label(binary)} holds geometry as WKB in hexadecimal. Export it as text, as PostGIS's ST_AsEWKT does.`,
    );
  // One negative value, however often, is more likely a sign for "no route".
  const negatives = new Set(
    numeric.slice(0, 1000).flatMap((k) =>
      records
        .values(k)
        .map(roughly)
        .filter((value) => value < -ROUNDING),
    ),
  );
  const hasText = records.where((k) => k > 0 && records.holdsWords(k)).length > 0;
  if (negatives.size > 1 || (hasText && numeric.length < FEW_COLUMNS && hasMapPair(records, numeric)))
    throw askForAxes(
      records,
      `The columns ${listed(names)} seem to describe points, but no name says which are coordinates.`,
    );
}

/** Whether a file of sites has the columns of this one, so that both hold points. */
function sharesColumns(records: Records, sites: Records | 'array' | undefined): boolean {
  if (typeof sites !== 'object') return sites === 'array';
  if (!records.hasHeader)
    return (
      records.numeric().length === sites.numeric().length &&
      (!sites.hasHeader || records.sample.length > records.names.length)
    );
  const theirs = new Set(sites.namesOf(sites.numeric()));
  const weights = records.named('weight');
  const ours = records.namesOf(records.numeric().filter((k) => !weights.includes(k)));
  return 2 * ours.filter((name) => theirs.has(name)).length > ours.length;
}

/** What a table holds, from the options and its columns. `beside` is the file of sites, if there is one. */
export function shapeOf(records: Records, beside?: Records | 'array'): Shape {
  const { names, reading } = records;
  const {
    siteColumn,
    clientColumn,
    costColumn,
    weights,
    sites,
    clients,
    existing,
    metric,
    labels,
    margins,
    rows,
  } = reading.options;
  const flagged = shapeFromOptions(records);
  if (flagged) return flagged;
  if ((labels ?? margins) !== undefined || echoesHeader(records)) return 'matrix';
  const series = namesSeries(records);
  const named = series ? undefined : shapeFromNames(records);
  if (named) return named;
  if (metric !== undefined || (rows === undefined && sharesColumns(records, beside))) return 'points';
  const unclaimed = [
    costColumn,
    (sites ?? existing) === undefined && siteColumn,
    (weights ?? clients) === undefined && clientColumn,
  ];
  if (unclaimed.some(Boolean)) return 'long';

  // What is left is a matrix, unless it shows signs of being a table of records.
  const worded = records.where((k) => records.holdsWords(k));
  const twoIds = worded.length > 1 && records.values(worded[1]).length > 1 && records.numeric().length > 0;
  if (twoIds && (!records.hasHeader || hasRepeats(records)) && !hasMapPair(records, records.numeric()))
    return 'long';
  if (rows !== undefined) return 'matrix';
  const small = names.length < FEW_COLUMNS && names.slice(1).every(isWord) && !series;
  if (small && (records.has('latitude') || records.has('longitude'))) return 'points';
  refuseRecords(records);
  const roles = names[0] === '' ? (['weight', 'cost'] as const) : (['weight', 'cost', 'x', 'y'] as const);
  if (!twoIds && !(small && roles.some((role) => records.named(role).some((k) => k > 0)))) return 'matrix';
  throw ask(
    `The columns ${listed(names)} show neither coordinates (lon and lat, or x and y) nor pairs (site, client and cost). ` +
      'If they describe points, name the coordinates with --x-column and --y-column, or with --features. Else, what does the table hold?',
    'long',
    'edges',
    'matrix',
  );
}
