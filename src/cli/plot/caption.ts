// The words above the picture of one answer.
import { counted } from '../../io/wording';
import type { Context, Network } from '../network';
import { costName, unitOf, withinName } from '../report/words';
import { figure, percent, portion } from '../text';

export const titleOf = ({ answer }: Network): string =>
  `${counted(answer.sites.length, 'site')} for ${counted(answer.assignment.length, 'client')}`;

/** With today's sites, each figure is given before and after. */
export function subtitleOf(network: Network, { before, within }: Context): string {
  const { file, answer } = network;
  const both = (spell: (each: Network) => string): string =>
    (before ? `${spell(before)} → ` : '') + spell(network);
  const distance = (name: string, measure: (each: Network) => number): string =>
    `${name} ${both((each) => (Number.isNaN(measure(each)) ? '-' : figure(measure(each), 1)))}${unitOf(file)}`;
  const name = costName(file);
  const parts = [distance('Mean', (each) => each.meanCost()), distance('Worst', (each) => each.worstCost())];
  if (name === 'Worst cost') parts.reverse();
  // A total rises with the weight that is served, so it compares only where that is the same.
  else if (!before || before.answer.unserved === answer.unserved)
    parts.unshift(`${name} ${both((each) => figure(each.answer.cost, before ? 0 : 2))}`);
  if (answer.unserved > 0 || before?.answer.unserved)
    parts.unshift(`Served ${both((each) => portion(each.shareServed()))}`);
  if (within !== undefined)
    parts.push(`${withinName(file, within)} ${both((each) => portion(each.shareWithin(within)))}`);
  const { proof } = answer;
  if (proof) parts.push(proof.status === 'optimal' ? 'Proven optimal' : `Proven gap ${percent(proof.gap)}`);
  return parts.join('  ·  ');
}
