import { InputError, quote } from '../../input-error';
import type { Reading } from '../reading';
import { type PointSet, readPointSet } from '../shapes/points';
import { Records } from '../tables/records';
import type { Cell, Table } from '../tables/table';
import { cellOf, isObject, type JsonObject, objectsTable } from './json';

export const isGeoJson = (value: unknown): value is JsonObject =>
  isObject(value) && (value.type === 'FeatureCollection' || value.type === 'Feature');

function positionOf(feature: JsonObject, number: number): Cell[] {
  const { geometry } = feature;
  if (!isObject(geometry)) throw new InputError(`Feature ${number} has no geometry.`);
  const { type, coordinates } = geometry;
  const single = type === 'MultiPoint' && Array.isArray(coordinates) && coordinates.length === 1;
  if (type !== 'Point' && !single) {
    throw new InputError(
      `Feature ${number} is a ${quote(type)}, not a "Point". Export the features' centroids.`,
    );
  }
  const position: unknown = single ? coordinates[0] : coordinates;
  if (!Array.isArray(position) || position.length < 2)
    throw new InputError(`Feature ${number} lacks its two coordinates.`);
  return position.slice(0, 2).map(cellOf);
}

/** The features as a table whose first two columns are their coordinates. */
export function featuresTable(json: JsonObject): Table {
  const features: unknown = json.type === 'Feature' ? [json] : json.features;
  if (!Array.isArray(features) || features.length === 0) throw new InputError('The GeoJSON has no features.');
  const cells: Cell[][] = [];
  const properties = features.map((feature: unknown, k): JsonObject => {
    if (!isObject(feature)) throw new InputError(`Feature ${k + 1} is ${quote(feature)}, not an object.`);
    cells.push(positionOf(feature, k + 1));
    const own = isObject(feature.properties) ? feature.properties : {};
    const hasId = Object.keys(own).some((key) => key.trim().toLowerCase() === 'id');
    return hasId || feature.id === undefined ? own : { id: feature.id, ...own };
  });
  return objectsTable(properties, 'feature', { names: ['coordinates[0]', 'coordinates[1]'], cells });
}

/** Older GeoJSON may name a projection. These names mean degrees: WGS 84, NAD83, ETRS89, GDA94 and their like. */
const IN_DEGREES = /CRS:?84$|:(?:4\d{3}|7844)$/i;

export function geoJsonPoints(json: JsonObject, reading: Reading, like?: PointSet): PointSet {
  const system = isObject(json.crs) && isObject(json.crs.properties) ? json.crs.properties.name : undefined;
  const projected = typeof system === 'string' && !IN_DEGREES.test(system);
  if (projected)
    reading.remarks.push(`The coordinates are in ${quote(system)}, which was taken to be a plane.`);
  const { metric = 'haversine' } = reading.options;
  const geometry = { columns: [0, 1], geographic: !projected && metric === 'haversine' };
  return readPointSet(new Records(featuresTable(json), reading), like, geometry);
}
