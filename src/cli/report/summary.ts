import { amountAt } from '../../io/writers/amounts';
import { meanCostAt } from '../../io/writers/site-loads';
import { type Answer, gapOf, type Proof } from '../answer';
import type { Context, Network } from '../network';
import { type Column, columnTable, figure, figures, portion, printable, table } from '../text';
import { comparisonOf } from './comparison';
import { verdictOf } from './verdict';
import { withinName } from './words';

const STATUS: Record<Proof['status'], string> = {
  optimal: 'proven optimal',
  finished: 'finished',
  'time-limit': 'stopped at the time limit',
  interrupted: 'interrupted: the best answer so far',
};

function proofRows({ unserved }: Answer, proof: Proof): string[][] {
  const { lowerBound, unservedBound, status } = proof;
  const rows = [
    ['Lower bound', figure(lowerBound)],
    ['Proven gap', `${gapOf(proof)} (${STATUS[status]})`],
  ];
  if (unserved > 0) {
    const open = `other sites might leave as little as ${figure(unservedBound)}`;
    rows.push([
      'Unserved',
      `${figure(unserved)} (${unserved > unservedBound ? open : 'no choice of sites leaves less'})`,
    ]);
  }
  return rows;
}

function siteTable(network: Network, before?: Network): string[] {
  const { sites } = network.answer;
  const { capacities, openingCosts } = network.file.problem;
  const loads = network.loads();
  const columns: Column[] = [
    { name: 'Site', cells: loads.map(({ id }) => printable(id)), isText: true },
    { name: 'Clients', cells: loads.map(({ clients }) => String(clients)) },
    { name: 'Load', cells: figures(loads.map(({ load }) => load)) },
  ];
  if (capacities !== undefined) {
    const limits = sites.map((site) => amountAt(capacities, site));
    columns.push(
      { name: 'Capacity', cells: figures(limits) },
      {
        name: 'Full',
        cells: loads.map(({ load }, k) => (limits[k] < Infinity ? portion(load / limits[k]) : '-')),
      },
    );
  }
  columns.push({ name: 'Mean cost', cells: figures(loads.map(meanCostAt)) });
  if (openingCosts !== undefined)
    columns.push({ name: 'Opening cost', cells: figures(sites.map((site) => amountAt(openingCosts, site))) });
  if (before) {
    const today = new Map(before.loads().map(({ load }, k) => [before.answer.sites[k], load]));
    const earlier = figures(sites.map((site) => today.get(site) ?? Number.NaN));
    columns.push({ name: 'Load before', cells: earlier.map((text) => (text === '-' ? 'new' : text)) });
  }
  return columnTable(columns);
}

function worstRow(network: Network, decimals = 2): string[] {
  const worst = network.worst();
  if (!worst) return ['Worst cost', '-'];
  const { clientIds, siteIds } = network.file;
  return [
    'Worst cost',
    printable(`${figure(worst.cost, decimals)} (${clientIds[worst.client]}, from ${siteIds[worst.site]})`),
  ];
}

/** The rows of the model's cost. Its bound follows them. */
function costRows(network: Network): string[][] {
  const { objective, openingCosts } = network.file.problem;
  const { cost, serviceCost } = network.answer;
  const mean = ['Mean cost', ...figures([network.meanCost()])];
  if (objective === 'center') return [worstRow(network, 4)];
  if (objective === 'cover') return openingCosts === undefined ? [] : [['Opening cost', figure(cost)]];
  if (openingCosts === undefined) return [['Total cost', figure(cost)], mean];
  return [
    ['Opening cost', figure(cost - serviceCost)],
    ['Service cost', figure(serviceCost)],
    ['Total cost', figure(cost)],
  ];
}

function totalsOf(network: Network, { before, within }: Context): string[] {
  const { file, answer } = network;
  const { proof, silhouette } = answer;
  const rows = [
    ['Open sites', `${answer.sites.length} of ${file.siteIds.length}`],
    ...costRows(network),
    ...(proof ? proofRows(answer, proof) : []),
  ];
  // With a baseline, these are in the comparison.
  if (!before) {
    const lacks = (name: string): boolean => rows.every(([other]) => other !== name);
    if (lacks('Mean cost')) rows.push(['Mean cost', ...figures([network.meanCost()])]);
    const asked = (within ?? silhouette) !== undefined || file.problem.objective === 'cover';
    if (asked && lacks('Worst cost')) rows.push(worstRow(network));
    if (within !== undefined)
      rows.push([withinName(file, within), `${portion(network.shareWithin(within))} of the weight`]);
  }
  if (silhouette !== undefined && answer.sites.length > 1) rows.push(['Silhouette', silhouette.toFixed(3)]);
  rows.push(['Back end', answer.backend === 'wasm' ? 'WebAssembly' : 'JavaScript']);
  return table(rows, () => true);
}

/** Paragraphs of lines. The totals and the verdict come last, where they stay in sight below a long list of sites. */
export function summaryOf(network: Network, context: Context): string[][] {
  const { before, within } = context;
  const verdict = verdictOf(network);
  return [
    siteTable(network, before),
    totalsOf(network, context),
    before ? comparisonOf(before, network, within) : [],
    verdict ? [verdict] : [],
  ];
}
