// Costs and names as the reports spell them.
import type { ProblemFile } from '../../io/index';
import { printable } from '../text';

const MOST_NAMED = 10;

/** The first few of these places' ids. */
export function named(places: readonly number[], idOf: (place: number) => string): string {
  const more = places.length > MOST_NAMED ? ` and ${places.length - MOST_NAMED} more` : '';
  return printable(places.slice(0, MOST_NAMED).map(idOf).join(', ')) + more;
}

export const namedSites = ({ siteIds }: ProblemFile, sites: readonly number[]): string =>
  named(sites, (site) => siteIds[site]);

export const namedClients = ({ clientIds }: ProblemFile, clients: readonly number[]): string =>
  named(clients, (client) => clientIds[client]);

/** The same for a cell of a table. */
export const briefly = ({ siteIds }: ProblemFile, sites: readonly number[]): string =>
  named(sites.slice(0, MOST_NAMED), (site) => siteIds[site]) + (sites.length > MOST_NAMED ? ', …' : '');

/** Only a distance on the globe has a unit that is known. */
export const unitOf = ({ problem: { costs } }: ProblemFile): string =>
  'metric' in costs && costs.metric === 'haversine' ? ' km' : '';

/** What the model's `cost` is called. */
export function costName({ problem: { objective, openingCosts } }: ProblemFile): string {
  if (objective === 'cover') return openingCosts === undefined ? 'Open sites' : 'Opening cost';
  return objective === 'center' ? 'Worst cost' : 'Total cost';
}

export const withinName = (file: ProblemFile, within: number): string => `Within ${within}${unitOf(file)}`;
