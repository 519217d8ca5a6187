// Today's network beside the answer.
import { counted } from '../../io/wording';
import { weightOf } from '../../io/writers/amounts';
import { changesBetween, type Network } from '../network';
import { figures, growth, portion, signed, table } from '../text';
import { costName, namedSites, unitOf, withinName } from './words';

/** What to do, and whom it touches. */
function changeLine(before: Network, after: Network): string {
  const { file } = after;
  const { opened, closed, moved } = changesBetween(before, after);
  if (opened.length + closed.length === 0) return "Today's sites all stay, and no other opens.";
  const weight = moved.reduce((sum, client) => sum + weightOf(file, client), 0) / after.totalWeight();
  const weighed =
    (file.unrated ?? file.problem).weights && weight > 0 ? `, with ${portion(weight)} of the weight` : '';
  return [
    ...(opened.length > 0 ? [`Open ${namedSites(file, opened)}.`] : []),
    ...(closed.length > 0 ? [`Close ${namedSites(file, closed)}.`] : []),
    `${moved.length} of ${counted(file.clientIds.length, 'client')} ${moved.length === 1 ? 'moves' : 'move'}${weighed}.`,
  ].join(' ');
}

export function comparisonOf(before: Network, after: Network, within?: number): string[] {
  const { file } = after;
  const row = (name: string, measure: (network: Network) => number, change = growth, unit = ''): string[] => {
    const values = [measure(before), measure(after)];
    return [
      name,
      ...figures(values).map((text) => (text === '-' ? text : text + unit)),
      change(values[0], values[1]),
    ];
  };
  const difference = (from: number, to: number): string => signed(to - from);
  const rows = [
    ['', 'Before', 'After', 'Change'],
    row('Open sites', ({ answer }) => answer.sites.length, difference),
  ];
  if (!['Open sites', 'Worst cost'].includes(costName(file)))
    rows.push(row(costName(file), ({ answer }) => answer.cost));
  rows.push(
    row('Mean cost', (network) => network.meanCost(), growth, unitOf(file)),
    row('Worst cost', (network) => network.worstCost(), growth, unitOf(file)),
  );
  if (within !== undefined) {
    const [from, to] = [before.shareWithin(within), after.shareWithin(within)];
    const points = Number((100 * (to - from)).toFixed(1));
    rows.push([withinName(file, within), portion(from), portion(to), `${signed(points)} points`]);
  }
  const [missed, missing] = [before.answer.unserved, after.answer.unserved];
  if (missed + missing > 0) rows.push(row('Unserved', ({ answer }) => answer.unserved, difference));
  return [
    changeLine(before, after),
    '',
    ...table(rows, (column) => column === 0),
    ...(missed === missing
      ? []
      : ['The costs leave out what is unserved, so they are not over the same clients.']),
  ];
}
