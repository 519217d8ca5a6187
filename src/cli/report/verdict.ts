// The answer as a sentence, in the terms of the question. It claims no more than was proven.
import { counted } from '../../io/wording';
import { gapOf } from '../answer';
import type { Network } from '../network';
import { figure, figureAbove, figureBelow, portion } from '../text';
import { unitOf } from './words';

/** What the proof says of other choices, as the end of a sentence. */
function ending({ file, answer }: Network, ifOptimal: string, ifBounded: (bound: number) => string): string {
  const { proof, unserved } = answer;
  if (!proof) return '.';
  if (unserved > proof.unservedBound) return '; other sites might serve more.';
  const { required, excluded } = file.problem;
  const caveats = [
    ...(unserved > 0 ? ['while serving as much'] : []),
    ...(required?.length || excluded?.length ? ['under these constraints'] : []),
  ];
  return `; ${[proof.status === 'optimal' ? ifOptimal : ifBounded(proof.lowerBound), ...caveats].join(' ')}.`;
}

function centerVerdict(network: Network): string {
  const { cost, unserved } = network.answer;
  const unit = unitOf(network.file);
  const rest = ending(
    network,
    'none can do better',
    (bound) => `none can do better than ${figureBelow(bound)}${unit}`,
  );
  return `No ${unserved > 0 ? 'served ' : ''}client is farther than ${figureAbove(cost)}${unit}${rest}`;
}

function reachOf(network: Network): string {
  const { file, answer } = network;
  const { cutoff, capacities } = file.problem;
  const verb = capacities === undefined ? ['reaches', 'reach'] : ['serves', 'serve'];
  const whom =
    network.unservedClients().length === 0
      ? 'every client'
      : `${portion(network.shareServed())} of the weight`;
  const within = cutoff === undefined ? '' : ` within ${cutoff}${unitOf(file)}`;
  return `${counted(answer.sites.length, `site ${verb[0]}`, `sites ${verb[1]}`)} ${whom}${within}`;
}

function coverVerdict(network: Network): string {
  if (network.file.problem.openingCosts === undefined)
    return (
      reachOf(network) +
      ending(network, 'no fewer will do', (bound) => `it takes at least ${Math.ceil(bound - 1e-6)}`)
    );
  const rest = ending(network, 'none cost less', (bound) => `none cost less than ${figureBelow(bound)}`);
  return `${reachOf(network)}, at an opening cost of ${figure(network.answer.cost, 2)}${rest}`;
}

function tradeVerdict(network: Network): string {
  const { sites, cost, serviceCost, proof } = network.answer;
  const rest = ending(
    network,
    'no choice costs less',
    () => `no choice saves more than ${proof && gapOf(proof)}`,
  );
  return `${counted(sites.length, 'site costs', 'sites cost')} ${figure(cost - serviceCost, 2)}, and serving the clients ${figure(serviceCost, 2)}${rest}`;
}

/** Maximal covering, or too little capacity. */
function reachVerdict(network: Network): string {
  const { unserved, proof } = network.answer;
  if (!proof || unserved === 0) return `${reachOf(network)}.`;
  if (unserved <= proof.unservedBound) return `${reachOf(network)}; none can do better.`;
  const most = Math.ceil(1000 * (1 - proof.unservedBound / network.totalWeight())) / 1000;
  return `${reachOf(network)}; ${most < 1 ? `none can do better than ${portion(most)}` : 'other sites might serve more'}.`;
}

/** Undefined for the plain p-median, of which the totals say it all. */
export function verdictOf(network: Network): string | undefined {
  const { objective, openingCosts, cutoff, capacities } = network.file.problem;
  if (objective === 'center') return centerVerdict(network);
  if (objective === 'cover') return coverVerdict(network);
  if (openingCosts !== undefined) return tradeVerdict(network);
  const short = capacities !== undefined && network.answer.unserved > 0;
  return cutoff !== undefined || short ? reachVerdict(network) : undefined;
}
