import { InputError } from '../../input-error';
import type { Coordinates, ProblemFile } from '../types';
import { type Assigned, assignedCosts } from './assigned-costs';
import { loadsOf } from './site-loads';

/** The text must fit in one string. */
const CLIENT_LIMIT = 1_500_000;

const feature = (places: Float64Array, k: number, properties: object): string =>
  JSON.stringify({
    type: 'Feature',
    properties,
    geometry: { type: 'Point', coordinates: [places[2 * k], places[2 * k + 1]] },
  });

/** The file's coordinates, if GeoJSON can be written for it. */
export function checkGeoJsonFits(file: ProblemFile): Coordinates {
  const { coordinates } = file;
  if (!coordinates) throw new InputError('GeoJSON needs coordinates, and the file has none.');
  if (file.clientIds.length > CLIENT_LIMIT) {
    throw new InputError(
      `GeoJSON is limited to ${CLIENT_LIMIT} clients, and the file has ${file.clientIds.length}.`,
    );
  }
  return coordinates;
}

/** A FeatureCollection with a point for each open site, and then for each client. */
export function writeGeoJson(file: ProblemFile, solution: Assigned): string {
  const coordinates = checkGeoJsonFits(file);
  const costs = assignedCosts(file, solution);
  const sites = loadsOf(file, solution, costs).map(({ id, clients, load, cost }, k) =>
    feature(coordinates.sites, solution.sites[k], {
      role: 'site',
      id,
      clients,
      load,
      meanCost: load > 0 ? cost / load : null,
    }),
  );
  const clients = file.clientIds.map((id, client) =>
    feature(coordinates.clients, client, {
      role: 'client',
      id,
      site: file.siteIds[solution.assignment[client]] ?? null,
      cost: Number.isFinite(costs[client]) ? costs[client] : null,
      weight: file.problem.weights?.[client] ?? 1,
    }),
  );
  return `{"type":"FeatureCollection","features":[\n${sites.concat(clients).join(',\n')}\n]}\n`;
}
