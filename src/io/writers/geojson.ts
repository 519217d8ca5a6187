import { InputError } from '../../input-error';
import type { Coordinates, ProblemFile } from '../types';
import { type Assigned, assignedCosts } from './assigned-costs';
import { clientBatches, joined } from './pieces';
import { loadsOf } from './site-loads';

/** A larger file is more than the programs that read GeoJSON can take. */
const CLIENT_LIMIT = 1_500_000;

const feature = (places: Float64Array, k: number, properties: object): string =>
  JSON.stringify({
    type: 'Feature',
    properties,
    geometry: { type: 'Point', coordinates: [places[2 * k], places[2 * k + 1]] },
  });

/** The file's coordinates, in degrees where its system is known, if GeoJSON can be written for it. */
export function checkGeoJsonFits(file: ProblemFile): Coordinates {
  const { coordinates } = file;
  if (!coordinates) throw new InputError('GeoJSON needs coordinates, and the file has none.');
  if (file.clientIds.length > CLIENT_LIMIT) {
    throw new InputError(
      `GeoJSON is limited to ${CLIENT_LIMIT} clients, and the file has ${file.clientIds.length}.`,
    );
  }
  const { degrees } = coordinates;
  return degrees ? { ...degrees, geographic: true } : coordinates;
}

export function* geoJsonPieces(file: ProblemFile, solution: Assigned): Generator<string> {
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
  const clientFeature = (client: number): string =>
    feature(coordinates.clients, client, {
      role: 'client',
      id: file.clientIds[client],
      site: file.siteIds[solution.assignment[client]] ?? null,
      cost: Number.isFinite(costs[client]) ? costs[client] : null,
      weight: file.problem.weights?.[client] ?? 1,
    });
  yield '{"type":"FeatureCollection","features":[\n';
  for (const site of sites) yield `${site},\n`;
  for (const batch of clientBatches(file, solution))
    yield (batch[0] > 0 ? ',\n' : '') + batch.map(clientFeature).join(',\n');
  yield '\n]}\n';
}

/** A FeatureCollection with a point for each open site, and then for each client. */
export const writeGeoJson = (file: ProblemFile, solution: Assigned): string =>
  joined(geoJsonPieces(file, solution), 'The command can write it.');
