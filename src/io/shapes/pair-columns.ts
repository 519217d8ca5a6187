// The columns of a table with a row for each pair: long form, or edges.
import { InputError } from '../../input-error';
import { plain } from '../tables/names';
import type { Records } from '../tables/records';
import { listed } from '../wording';

const COST_LIKE = /time|dist|cost|durat|minutes|(?:^|_)mins?(?:_|$)/i;

const idLike = (records: Records): number[] => [...records.named('id'), ...records.named('area')];

/** pgRouting's name for the cost of an edge's way back. */
export const isReverse = (name: string): boolean => /^(?:reversecost|rcost$|costreverse$)/.test(plain(name));

/** A shapefile cuts ArcGIS's DestinationID, DestinationRank and DestinationName alike. The id follows OriginID. */
function cutDestination(records: Records, what: string): number[] {
  const cut = records.free().filter((k) => /^destinat(?:io|\d+)$/.test(plain(records.names[k])));
  if (cut.length === 0 || plain(records.names[cut[0] - 1] ?? '') === 'originid') return cut.slice(0, 1);
  throw records.ask(
    `The names are cut short, and do not say which column holds ${what}.`,
    'clientColumn',
    records.free(),
  );
}

/** The columns of the two ends. Where the user names one, the other is what remains. */
export function takeEnds(records: Records, what: [string, string]): [number, number] {
  const { siteColumn, clientColumn } = records.reading.options;
  const [site, client] = [records.takeGiven('siteColumn'), records.takeGiven('clientColumn')];
  if (site !== undefined && site === client) {
    throw new InputError(`Column ${records.label(site)} cannot hold both ${what[0]} and ${what[1]}.`);
  }
  const remaining = (...choices: number[][]): number[] => choices.find(({ length }) => length > 0) ?? [];
  const byPosition = (): number[] => (records.hasHeader ? [] : records.free().slice(0, 1));
  const takeSite = (): number => {
    const swapped = client === undefined ? [] : records.named('client');
    const alone = client !== undefined || records.has('client') ? idLike(records) : [];
    const candidates = remaining(records.named('site'), swapped, alone, byPosition());
    return records.takeOne(siteColumn === undefined ? candidates : [], what[0], 'siteColumn');
  };
  const takeClient = (): number => {
    const swapped = site === undefined ? [] : records.named('site');
    // "demand" may head the places where it arises.
    const places = records.named('weight').filter((k) => records.holdsWords(k));
    const cut = records.has('client') || clientColumn !== undefined ? [] : cutDestination(records, what[1]);
    const candidates = remaining(
      records.named('client'),
      swapped,
      cut,
      idLike(records),
      places,
      byPosition(),
    );
    return records.takeOne(clientColumn === undefined ? candidates : [], what[1], 'clientColumn');
  };
  return [site ?? takeSite(), client ?? takeClient()];
}

/** The column that the user names, else one named as a cost, else the only one of `unnamed`. */
export function takeCostColumn(records: Records, unnamed: number[]): number {
  const given = records.takeGiven('costColumn');
  if (given !== undefined) return given;
  const named = records.named('cost').filter((k) => k !== records.given('weightColumn'));
  // QNEAT3 adds the ways to and from the network to its total.
  const total = records.names.includes('entry_cost')
    ? named.filter((k) => records.names[k] === 'total_cost')
    : [];
  const candidates =
    records.reading.options.costColumn !== undefined
      ? []
      : ([total, named].find(({ length }) => length > 0) ?? unnamed);
  const column = records.takeOne(candidates, 'the costs', 'costColumn');
  const others = records
    .numeric()
    .filter((k) => total.length === 0 && COST_LIKE.test(records.names[k]) && !isReverse(records.names[k]));
  if (others.length > 0)
    records.reading.remarks.push(
      `--cost-column can name other costs, such as ${listed(records.namesOf(others))}.`,
    );
  return column;
}
