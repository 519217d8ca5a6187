import { isWord } from '../tables/numbers';
import type { Records } from '../tables/records';
import { isFilled } from '../tables/table';
import { listed, openChoice } from '../wording';
import { hasPairs } from './long-form';
import { hasCoordinates } from './points';

export type Shape = 'points' | 'long' | 'edges' | 'matrix';

/** Whether the rows begin with the columns' names. Places may well be called "x" and "y", or "Depot" and "Customer". */
function echoesHeader(records: Records): boolean {
  const { names, sample } = records;
  const labels = new Set(names);
  return (
    records.hasHeader &&
    sample.length > 1 &&
    sample.every(({ cells }) => labels.has(String(cells.find(isFilled))))
  );
}

/** What a table holds, from the options and its columns' names. */
export function shapeOf(records: Records): Shape {
  const { format, siteColumn, clientColumn, costColumn, xColumn, yColumn, sites, metric, labels, rows } =
    records.reading.options;
  if (format === 'points' || format === 'long' || format === 'edges' || format === 'matrix') return format;
  if (records.given('siteColumn') !== undefined || records.given('costColumn') !== undefined) return 'long';
  if (xColumn !== undefined || yColumn !== undefined) return 'points';
  if (labels !== undefined || (echoesHeader(records) && !hasRepeats(records))) return 'matrix';

  const has = (role: Parameters<Records['named']>[0]): boolean => records.named(role).length > 0;
  // In a matrix, "Depot" may head the ids and "Customer" be one of them: only long form has a cost column too.
  const paired = hasPairs(records) && (rows === undefined || has('cost'));
  if (hasCoordinates(records)) {
    if (!paired || !has('cost') || sites !== undefined) return 'points';
    throw openChoice('The table has both coordinates and costs of pairs. Which should count?', 'format', [
      'long',
      'points',
    ]);
  }
  if (paired || siteColumn !== undefined || costColumn !== undefined) return 'long';
  if (has('cost') && (has('client') || has('site')) && records.names.length > 2) return 'long';
  const worded = records.where((k) => records.holdsWords(k));
  if (clientColumn !== undefined && records.reading.options.weights === undefined) return 'long';
  if (sites !== undefined || metric !== undefined) return 'points';
  if (worded.length > 1 && records.numeric().length > 0) {
    if (!records.hasHeader || hasRepeats(records)) return 'long';
    throw unrecognized(records);
  }
  if (rows === undefined && records.names.length < 12 && records.names.slice(1).every(isWord)) {
    const telling = records.namesOf([...records.named('latitude'), ...records.named('longitude')]);
    if (telling.some((name) => /^(?:lat|lon|lng|long|latitude|longitude)$/i.test(name))) return 'points';
    if (has('weight') || (has('cost') && records.named('cost')[0] > 0)) throw unrecognized(records);
  }
  return 'matrix';
}

/** Whether the first column that is no counter repeats a value, as long form does and a matrix cannot. */
function hasRepeats(records: Records): boolean {
  const [column = 0] = records.where((k) => records.holdsWords(k));
  const values = records.values(column);
  return new Set(values).size < values.length;
}

const unrecognized = (records: Records): Error =>
  openChoice(
    `The columns ${listed(records.names)} show neither coordinates (lon and lat, or x and y) nor pairs (site, client and cost). What does the table hold?`,
    'format',
    ['points', 'long', 'edges', 'matrix'],
  );
