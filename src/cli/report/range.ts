// The tables for choosing p.
import { gapOf } from '../answer';
import { type Context, changesBetween, type Network } from '../network';
import { type Column, columnTable, figure, figures, growth, portion } from '../text';
import { briefly, costName, withinName } from './words';

const costColumn = (networks: Network[]): Column => ({
  name: costName(networks[0].file),
  cells: figures(networks.map(({ answer }) => answer.cost)),
});

const meanColumn = (networks: Network[]): Column => ({
  name: 'Mean cost',
  cells: figures(networks.map((network) => network.meanCost())),
});

/** A row for each p, with what its last site saves. */
function answerTable(networks: Network[]): string[] {
  const answers = networks.map(({ answer }) => answer);
  const saves = answers.map(({ cost, unserved }, k) => {
    const fewer = answers[k - 1];
    return fewer?.cost > 0 && fewer.unserved === unserved
      ? `${(100 * (1 - cost / fewer.cost)).toFixed(1)}%`
      : '';
  });
  return columnTable([
    { name: 'p', cells: answers.map(({ sites }) => String(sites.length)) },
    costColumn(networks),
    meanColumn(networks),
    { name: 'Saves', cells: saves },
    { name: 'Unserved', cells: answers.map(({ unserved }) => figure(unserved, 2)) },
    { name: 'Proven gap', cells: answers.map(({ proof }) => (proof ? gapOf(proof) : '')) },
    { name: 'Status', cells: answers.map(({ proof }) => proof?.status ?? ''), isText: true },
    { name: 'Sites', cells: answers.map(({ sites }) => briefly(networks[0].file, sites)), isText: true },
  ]);
}

/** With one site, every client counts 1, which tells nothing. */
export const silhouetteOf = ({ answer: { sites, silhouette } }: Network): number | undefined =>
  sites.length > 1 ? silhouette : undefined;

/** What else sets the answers apart, below a row for today's sites if there are any. */
function measureTable(networks: Network[], { before, within }: Context): string[] {
  const { file } = networks[0];
  const all = before ? [before, ...networks] : networks;
  const columns: Column[] = [
    {
      name: 'p',
      cells: all.map((network) => (network === before ? 'Before' : String(network.answer.sites.length))),
    },
    costColumn(all),
  ];
  if (before) {
    const { cost, unserved } = before.answer;
    const changes = networks.map(({ answer }) =>
      answer.unserved === unserved ? growth(cost, answer.cost) : '-',
    );
    columns.push({ name: 'Change', cells: ['', ...changes] }, meanColumn(all));
  }
  if (file.problem.objective !== 'center')
    columns.push({ name: 'Worst cost', cells: figures(all.map((network) => network.worstCost())) });
  if (within !== undefined)
    columns.push({
      name: withinName(file, within),
      cells: all.map((network) => portion(network.shareWithin(within))),
    });
  columns.push({ name: 'Silhouette', cells: all.map((network) => silhouetteOf(network)?.toFixed(3) ?? '-') });
  if (before) {
    const changes = networks.map((network) => changesBetween(before, network));
    if (all.some(({ answer }) => answer.unserved > 0))
      columns.push({ name: 'Unserved', cells: figures(all.map(({ answer }) => answer.unserved)) });
    columns.push({ name: 'Clients moved', cells: ['', ...changes.map(({ moved }) => String(moved.length))] });
    for (const [name, key] of [
      ['Opens', 'opened'],
      ['Closes', 'closed'],
    ] as const) {
      const cells = changes.map((change) => briefly(file, change[key]));
      if (cells.some(Boolean)) columns.push({ name, cells: ['', ...cells], isText: true });
    }
  }
  return columnTable(columns);
}

export const rangeTablesOf = (networks: Network[], context: Context): string[][] => [
  answerTable(networks),
  measureTable(networks, context),
];
