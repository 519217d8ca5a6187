// The figures by which a planner judges a network, and what changes between two.
import { formatCount } from './format';
import type { Measured, Network } from './plan';

export interface Score {
  sites: number;
  cost: number;
  /** The share of all weight. */
  served: number;
  /** Of what is served. Unknown during a solve. */
  mean?: number;
  longest?: number;
}

const MOST_NAMES = 5;

export function scoreOf(
  network: Pick<Measured, 'sites' | 'cost' | 'unserved'> & Partial<Measured>,
  weight: number,
): Score {
  const { sites, cost, unserved, serviceCost, longest } = network;
  const served = Math.max(0, weight - unserved);
  const score = { sites: sites.length, cost, served: unserved > 0 ? served / weight : 1 };
  return served > 0 && serviceCost !== undefined ? { ...score, mean: serviceCost / served, longest } : score;
}

function named(sites: number[], ids: readonly string[], verb: string): string {
  if (sites.length === 0) return `no site ${verb}s`;
  const names = sites.slice(0, MOST_NAMES).map((site) => ids[site]);
  if (sites.length === 1) return `${names[0]} ${verb}s`;
  const last = sites.length > MOST_NAMES ? `${formatCount(sites.length - MOST_NAMES)} more` : names.pop();
  return `${names.join(', ')} and ${last} ${verb}`;
}

export function changesBetween(today: Network, proposed: Network, ids: readonly string[]): string {
  const without = (one: Network, other: Network): number[] => {
    const others = new Set(other.sites);
    return one.sites.filter((site) => !others.has(site));
  };
  const [opened, closed] = [without(proposed, today), without(today, proposed)];
  if (opened.length + closed.length === 0) return "These are today's sites.";
  const moved = today.assignment.filter((site, client) => site !== proposed.assignment[client]).length;
  const clients = `${formatCount(moved)} ${moved === 1 ? 'client changes' : 'clients change'} site`;
  return `Against today: ${named(opened, ids, 'open')}; ${named(closed, ids, 'close')}; ${clients}.`;
}
