import { InputError } from '../../input-error';
import type { Coordinates, ProblemFile } from '../types';
import { weightOf } from './amounts';
import { type Assigned, partsFor, partsOf } from './parts';
import { clientBatches, joined } from './pieces';
import { loadsOf, meanCostAt } from './site-loads';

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
  const parts = partsOf(file, solution);
  const today = new Set(file.baseline);
  const change = (word: string): object | undefined => file.baseline && { change: word };
  // JSON writes null for the NaN of a site without weight, and for Infinity.
  const sites = loadsOf(file, solution.sites, parts).map((served, k) => {
    const { id, clients, load, capacity } = served;
    const site = solution.sites[k];
    const properties = { role: 'site', id, clients, load, capacity, meanCost: meanCostAt(served) };
    return feature(coordinates.sites, site, {
      ...properties,
      ...change(today.delete(site) ? 'stays' : 'opens'),
    });
  });
  for (const site of today)
    sites.push(
      feature(coordinates.sites, site, { role: 'closed', id: file.siteIds[site], ...change('closes') }),
    );
  const service = (part: number): object => ({
    site: file.siteIds[parts.site[part]] ?? null,
    cost: parts.cost[part],
  });
  const clientFeature = (client: number): string =>
    feature(coordinates.clients, client, {
      role: 'client',
      id: file.clientIds[client],
      ...service(parts.first[client]),
      weight: weightOf(file, client),
      shares:
        solution.shares &&
        partsFor(parts, client)
          .filter((part) => parts.site[part] >= 0)
          .map((part) => ({ ...service(part), share: parts.share[part] })),
    });
  yield '{"type":"FeatureCollection","features":[\n';
  for (const site of sites) yield `${site},\n`;
  for (const batch of clientBatches(file, solution))
    yield (batch[0] > 0 ? ',\n' : '') + batch.map(clientFeature).join(',\n');
  yield '\n]}\n';
}

/** A FeatureCollection with a point for each open site, for each of today's that closes, and then for each client. */
export const writeGeoJson = (file: ProblemFile, solution: Assigned): string =>
  joined(geoJsonPieces(file, solution), 'The command can write it.');
