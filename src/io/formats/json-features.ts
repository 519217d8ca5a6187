// GeoJSON, and the JSON of ArcGIS's services.
import { InputError, quote } from '../../input-error';
import { centreOf } from '../geo/centre';
import type { Layer } from '../geo/layer';
import type { Table } from '../tables/table';
import { isObject, type JsonObject, objectsTable } from './json';

const isFeature = (value: unknown): boolean => isObject(value) && value.type === 'Feature';

const isEsri = (json: unknown): json is JsonObject =>
  isObject(json) && Array.isArray(json.features) && isObject(json.features[0]?.attributes);

export const hasFeatures = (json: unknown): boolean =>
  isFeature(Array.isArray(json) ? json[0] : json) ||
  (isObject(json) && json.type === 'FeatureCollection') ||
  isEsri(json);

/** GeoJSON is in degrees, but older files may name another system. */
function systemOf({ crs, spatialReference }: JsonObject): Layer['system'] {
  if (isObject(spatialReference)) {
    const { latestWkid, wkid, wkt } = spatialReference;
    return typeof wkt === 'string' ? { definition: wkt } : { name: `EPSG:${latestWkid ?? wkid}` };
  }
  const { name, code } = isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as JsonObject);
  return typeof name === 'string' ? { name } : code === undefined ? 'degrees' : { name: `EPSG:${code}` };
}

/** Esri's outer rings wind clockwise, and its holes the other way. Which hole is whose leaves the centre as it is. */
function fromEsri(geometry: unknown): unknown {
  if (!isObject(geometry)) return undefined;
  const { x, y, points, paths, rings } = geometry;
  if (paths) return { type: 'MultiLineString', coordinates: paths };
  if (points) return { type: 'MultiPoint', coordinates: points };
  if (!Array.isArray(rings) || !rings.every(Array.isArray)) return { type: 'Point', coordinates: [x, y] };
  const isHole = (ring: number[][]): boolean =>
    ring.reduce((sum, to, k) => sum + (k && (to?.[0] - ring[k - 1]?.[0]) * (to?.[1] + ring[k - 1]?.[1])), 0) <
    0;
  const coordinates = rings.map((ring) => (isHole(ring) === isHole(rings[0]) ? [ring] : [[], ring]));
  return { type: 'MultiPolygon', coordinates };
}

/** The features' properties as a table, with their geometry as its layer. */
export function featuresTable(json: unknown): Table {
  const whole = isObject(json) ? json : {};
  const features: unknown = isFeature(json) ? [json] : Array.isArray(json) ? json : whole.features;
  if (!Array.isArray(features) || features.length === 0) throw new InputError('The GeoJSON has no features.');
  const esri = isEsri(json);
  const properties = features.map((feature: unknown, k): JsonObject => {
    if (!isObject(feature)) throw new InputError(`Feature ${k + 1} is ${quote(feature)}, not an object.`);
    const given = esri ? feature.attributes : feature.properties;
    const own = isObject(given) ? given : {};
    const hasId = Object.keys(own).some((key) => key.trim().toLowerCase() === 'id');
    return hasId || feature.id === undefined ? own : { id: feature.id, ...own };
  });
  const geometryAt = (line: number): unknown => features[line - 1].geometry;
  const centreAt: Layer['centreAt'] = (line) =>
    centreOf(esri ? fromEsri(geometryAt(line)) : geometryAt(line));
  const located = features.some(({ geometry }) => geometry);
  return {
    ...objectsTable(properties, 'feature'),
    layer: located ? { system: systemOf(whole), centreAt } : undefined,
  };
}
