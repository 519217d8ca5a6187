import { InputError } from '../../input-error';
import { Triples } from '../growing';
import { IdIndex, refuseTotals } from '../ids';
import { takeAttributes } from '../joins/attributes';
import { lacking } from '../joins/join';
import { takeWeightColumn, weightNote } from '../joins/weights';
import type { Records } from '../tables/records';
import type { ProblemFile } from '../types';
import { counted, listed, mirroredRemark, unusableRemark } from '../wording';
import { takeCostColumn, takeEnds } from './pair-columns';
import { addWaysBack, costsOfPairs, sharedIds } from './pairs';
import { remarkOnSpellings } from './spellings';

interface Columns {
  site: number;
  client: number;
  cost: number;
  weight?: number;
}

interface Listing {
  sites: IdIndex;
  clients: IdIndex;
  pairs: Triples;
  weights: number[];
  rows: number;
  unusable: number;
  hasDiagonal: boolean;
}

function takeColumns(records: Records): Columns {
  const [site, client] = takeEnds(records, ['the sites', 'the clients']);
  for (const side of ['sites', 'clients'] as const) takeAttributes(records, side);
  const weightLike = [...records.named('weight'), records.given('weightColumn')];
  const cost = takeCostColumn(
    records,
    records.numeric().filter((k) => !weightLike.includes(k)),
  );
  return { site, client, cost, weight: takeWeightColumn(records) };
}

function readRows(records: Records, columns: Columns): Listing {
  const { reading, table } = records;
  const numbers = records.numbers(
    columns.weight === undefined ? [columns.cost] : [columns.cost, columns.weight],
  );
  const sites = new IdIndex();
  // Where costs hold both ways, every place is both a site and a client.
  const clients = reading.use('symmetric') ? sites : new IdIndex();
  const replacesDiagonal = reading.use('selfCost') !== undefined;
  const listing: Listing = {
    sites,
    clients,
    pairs: new Triples(),
    weights: [],
    rows: 0,
    unusable: 0,
    hasDiagonal: false,
  };
  const { pairs, weights } = listing;
  const weightLines: number[] = [];
  for (const row of records.rows()) {
    const site = sites.indexOf(records.id(row, columns.site));
    const client = clients.indexOf(records.id(row, columns.client));
    const cost = numbers.cost(row, columns.cost);
    const own = sites.ids[site] === clients.ids[client];
    listing.rows++;
    listing.hasDiagonal ||= own && cost < Infinity;
    if (!(own && replacesDiagonal)) {
      if (cost === Infinity) listing.unusable++;
      else pairs.push(site, client, cost);
    }
    if (columns.weight === undefined || (row.cells[columns.weight] ?? '') === '') continue;
    const weight = numbers.weight(row, columns.weight);
    if (weights[client] === undefined) [weights[client], weightLines[client]] = [weight, row.line];
    else if (weights[client] !== weight) {
      const earlier = `${weights[client]} that ${table.unit} ${weightLines[client]} gives ${listed([clients.ids[client]])}`;
      throw numbers.bad(
        row,
        columns.weight,
        `differs from the weight ${earlier}. A client has one weight. ${reading.turnAdvice?.slice(0, -1)}`,
      );
    }
  }
  return listing;
}

/** A column such as "name" is one of the ends only if its values recur. Else it names the rows. */
function refuseRowNames(records: Records, columns: Columns, { sites, clients, rows }: Listing): void {
  for (const [role, own, other] of [
    ['site', sites, clients],
    ['client', clients, sites],
  ] as const) {
    const column = columns[role];
    const option = `${role}Column` as const;
    const guessed =
      records.hasHeader &&
      records.given(option) === undefined &&
      !(['site', 'client'] as const).some((end) => records.index.ranked(end).flat().includes(column));
    if (
      guessed &&
      own.ids.length === rows &&
      other.ids.length > 1 &&
      other.ids.length < rows &&
      records.free().length > 0
    )
      throw records.ask(
        `${records.label(column)} differs in every row, so it may not hold the ${role}s.`,
        option,
        [...records.free(), column],
      );
  }
}

function remarkOnEnds(
  records: Records,
  columns: Columns,
  { sites, clients, pairs, hasDiagonal }: Listing,
): void {
  const { options, remarks, turnAdvice = '' } = records.reading;
  const shared = sites.ids.length - lacking(sites.ids, clients.ids).length;
  const places = sites.ids.length + clients.ids.length - shared;
  if (shared > 0 && !hasDiagonal && options.selfCost === undefined) {
    // Shortest paths would change the costs of a table that lists most pairs.
    const edges =
      2 * pairs.length >= places * (places - 1)
        ? ''
        : ' If the rows are edges of a network, pass --format edges.';
    remarks.push(
      `No row joins an id to itself, so no site serves its own place; if it should, pass --self-cost 0.${edges}`,
    );
  }
  if (options.symmetric) return;
  const triangle = [places - 1, places + 1].some((side) => 2 * pairs.length === places * side);
  if (shared > 0 && triangle) remarks.push('If each cost holds both ways, pass --symmetric.');
  const namedAsSites = records.index.ranked('site')[0].includes(columns.site);
  if (!namedAsSites && (options.siteColumn ?? options.clientColumn) === undefined) remarks.push(turnAdvice);
}

export function readLongForm(records: Records): ProblemFile {
  const { reading } = records;
  const { remarks, options } = reading;
  if (options.rows === 'sites') reading.use('rows');
  const columns = takeColumns(records);
  reading.turnAdvice = `If the sites to open are those in ${records.label(columns.client)}, pass --site-column ${records.typed(columns.client)}.`;
  const listing = readRows(records, columns);
  const { sites, clients, pairs, weights, unusable } = listing;
  refuseRowNames(records, columns, listing);
  refuseTotals(sites.ids);
  refuseTotals(clients.ids);
  remarkOnEnds(records, columns, listing);
  remarkOnSpellings(sites.ids.concat(clients.ids), reading);
  if (options.symmetric)
    remarks.push(
      mirroredRemark(addWaysBack(pairs, sites.ids.length)),
      'Every place is both a site and a client.',
    );
  if (options.selfCost !== undefined) {
    for (const [site, client] of sharedIds(sites.ids, clients.ids, options.selfCost, reading))
      pairs.push(site, client, options.selfCost);
  }

  const { costs, repeats } = costsOfPairs(pairs, sites.ids.length, clients.ids.length);
  const file: ProblemFile = { problem: { costs }, siteIds: sites.ids, clientIds: clients.ids, notes: [] };
  if (columns.weight !== undefined) {
    const missing = clients.ids.filter((_, client) => weights[client] === undefined);
    if (missing.length > 0)
      throw new InputError(`Column ${records.label(columns.weight)} gives no weight for ${listed(missing)}.`);
    file.problem.weights = Float64Array.from(weights);
  }
  reading.described.sites.push({ records, indexOf: ({ cells }) => sites.indexOf(cells[columns.site]) });
  reading.described.clients.push({ records, indexOf: ({ cells }) => clients.indexOf(cells[columns.client]) });

  reading.notes.push(
    `Read long form: ${counted(sites.ids.length, 'site')} from column ${records.label(columns.site)}, ` +
      `${counted(clients.ids.length, 'client')} from ${records.label(columns.client)}, costs from ${records.label(columns.cost)}.`,
    ...(options.clients === undefined || columns.weight !== undefined
      ? weightNote(records, columns.weight)
      : []),
  );
  if (unusable > 0) remarks.push(unusableRemark(unusable));
  const absent = sites.ids.length * clients.ids.length - (pairs.length - repeats) - unusable;
  if (absent > 0) remarks.push(`${counted(absent, 'pair is', 'pairs are')} not listed, and cannot be used.`);
  if (repeats > 0)
    remarks.push(`${counted(repeats, 'row repeats', 'rows repeat')} a pair; its lowest cost counts.`);
  return file;
}
