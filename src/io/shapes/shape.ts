import { isWord } from '../tables/numbers';
import type { Records } from '../tables/records';
import { isFilled } from '../tables/table';
import { listed, openChoice } from '../wording';
import { patternOf } from './matrix-labels';

export type Shape = 'points' | 'long' | 'edges' | 'matrix';

/** With more columns than this, a table is a matrix even if one of its ids is also a column's usual name. */
const FEW_COLUMNS = 12;

const ask = (question: string, ...shapes: Shape[]): Error => openChoice(question, 'format', shapes);

/** Whether the first column of words repeats a value, as long form does and a matrix cannot. */
function hasRepeats(records: Records): boolean {
  const [column = 0] = records.where((k) => records.holdsWords(k));
  const values = records.values(column);
  return new Set(values).size < values.length;
}

/** Whether the rows begin with the columns' names. Places may well be called "x" and "y", or "Depot". */
function echoesHeader(records: Records): boolean {
  const labels = new Set(records.names);
  const echoes = records.sample.every(({ cells }) => labels.has(String(cells.find(isFilled))));
  return records.hasHeader && records.sample.length > 1 && echoes && !hasRepeats(records);
}

/** Whether the names run as A, B, C or node1, node2, node3 do. Then "I" and "J" are places, and no roles. */
function namesSeries({ names }: Records): boolean {
  const pattern = patternOf(names[names.length - 1]);
  const count = names.filter((name) => patternOf(name) === pattern).length;
  return count >= names.length - 1 && count >= (pattern === '?' ? 5 : 3);
}

function shapeFromNames(records: Records): Shape | undefined {
  const { names, sample, reading } = records;
  const { rows, sites } = reading.options;
  const has = records.has.bind(records);
  // Long form has no use for labels down its side.
  const labelled = names[0] === '' && records.holdsWords(0) && records.numeric().length === names.length - 1;
  const paired = has('site') && has('client') && !labelled;
  const located = (has('longitude') && has('latitude')) || (has('x') && has('y'));
  if (located && paired && has('cost') && sites === undefined) {
    if (records.named('latitude').length > 1) return 'long';
    throw ask('The table has both coordinates and costs of pairs. Which should count?', 'long', 'points');
  }
  if (located && (rows === undefined || has('latitude'))) {
    const onlyLetters = names[0] === '' && names.slice(1).every((name) => /^[xyz]$/i.test(name));
    if (!onlyLetters || !records.holdsWords(0) || sample.length !== names.length - 1) return 'points';
    throw ask(`The columns ${listed(names.slice(1))} could be coordinates or clients.`, 'points', 'matrix');
  }
  // In a matrix, "Depot" may head the ids and "Customer" be one of them. Only long form has a cost column too.
  if (paired && (rows === undefined || has('cost'))) return 'long';
  return has('cost') && (has('site') || has('client')) && names.length > 2 && !labelled ? 'long' : undefined;
}

/** What a table holds, from the options and its columns. */
export function shapeOf(records: Records): Shape {
  const { names, reading } = records;
  const {
    format,
    siteColumn,
    clientColumn,
    costColumn,
    xColumn,
    yColumn,
    weights,
    sites,
    metric,
    labels,
    rows,
  } = reading.options;
  if (format === 'points' || format === 'long' || format === 'edges' || format === 'matrix') return format;
  if (records.given('siteColumn') !== undefined && sites === undefined) return 'long';
  if (records.given('costColumn') !== undefined) return 'long';
  if (xColumn !== undefined || yColumn !== undefined) return 'points';
  if (labels !== undefined || echoesHeader(records)) return 'matrix';
  const named = namesSeries(records) ? undefined : shapeFromNames(records);
  if (named) return named;
  if (sites !== undefined || metric !== undefined) return 'points';
  if ((siteColumn ?? costColumn ?? (weights === undefined ? clientColumn : undefined)) !== undefined)
    return 'long';

  // What is left is a matrix, unless it shows signs of being a table of records.
  const worded = records.where((k) => records.holdsWords(k));
  const twoIds = worded.length > 1 && records.values(worded[1]).length > 1 && records.numeric().length > 0;
  if (twoIds && (!records.hasHeader || hasRepeats(records))) return 'long';
  const small =
    rows === undefined && names.length < FEW_COLUMNS && names.slice(1).every(isWord) && !namesSeries(records);
  if (small && (records.has('latitude') || records.has('longitude'))) return 'points';
  const roles = names[0] === '' ? (['weight', 'cost'] as const) : (['weight', 'cost', 'x', 'y'] as const);
  if (!twoIds && !(small && roles.some((role) => records.named(role).some((k) => k > 0)))) return 'matrix';
  throw ask(
    `The columns ${listed(names)} show neither coordinates (lon and lat, or x and y) nor pairs (site, client and cost). What does the table hold?`,
    'points',
    'long',
    'edges',
    'matrix',
  );
}
