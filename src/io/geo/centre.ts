import { isObject } from '../formats/json';

/** The one point that stands for a geometry. A line has none: its x and y are NaN. */
export interface Centre {
  kind: (typeof KINDS)[number];
  x: number;
  y: number;
}

export const KINDS = ['point', 'multipoint', 'polygon', 'line', 'missing', 'damaged'] as const;

export const without = (kind: Centre['kind']): Centre => ({ kind, x: Number.NaN, y: Number.NaN });

type Position = [number, number];

/** Some writers of GeoJSON quote their numbers. */
const numberOf = (value: unknown): number =>
  typeof value === 'number' ? value : typeof value === 'string' && value.trim() ? Number(value) : Number.NaN;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [undefined]);

const positionOf = (value: unknown): Position =>
  Array.isArray(value) ? [numberOf(value[0]), numberOf(value[1])] : [Number.NaN, Number.NaN];

/** Joins a shape in degrees that was cut at 180°, whose two halves would balance on the far side of the Earth. */
function joinAcrossAntimeridian(positions: Position[]): boolean {
  let [west, east] = [Infinity, -Infinity];
  for (const [x, y] of positions) {
    if (Math.abs(x) > 180.001 || Math.abs(y) > 90) return false;
    if (x > 0) west = Math.min(west, x);
    else east = Math.max(east, x + 360);
  }
  const cut = positions.some(([x]) => x > 170) && positions.some(([x]) => x < -170);
  if (!cut || east - west <= 0 || east - west > 180) return false;
  for (const position of positions) if (position[0] <= 0) position[0] += 360;
  return true;
}

function meanOf(positions: Position[]): Position {
  const sum = (axis: number): number => positions.reduce((total, position) => total + position[axis], 0);
  return [sum(0) / positions.length, sum(1) / positions.length];
}

/** The centre of area. Each polygon's first ring adds to it and the others are holes, whichever way they wind. */
function centroidOf(polygons: Position[][][], [left, bottom]: Position): Position | undefined {
  let [area, x, y] = [0, 0, 0];
  for (const rings of polygons) {
    for (const [rank, ring] of rings.entries()) {
      let [ringArea, ringX, ringY] = [0, 0, 0];
      for (const [k, from] of ring.entries()) {
        const to = ring[(k + 1) % ring.length];
        // From a corner of the shape, so that large coordinates do not cancel.
        const [x0, y0, x1, y1] = [from[0] - left, from[1] - bottom, to[0] - left, to[1] - bottom];
        const cross = x0 * y1 - x1 * y0;
        ringArea += cross;
        ringX += (x0 + x1) * cross;
        ringY += (y0 + y1) * cross;
      }
      const sign = Math.sign(ringArea) * (rank === 0 ? 1 : -1);
      area += sign * ringArea;
      x += sign * ringX;
      y += sign * ringY;
    }
  }
  return area > 0 ? [left + x / (3 * area), bottom + y / (3 * area)] : undefined;
}

function centreOfMany(kind: 'multipoint' | 'polygon', polygons: Position[][][]): Centre {
  const positions = polygons.flat(2);
  if (positions.length === 0) return without('missing');
  const joined = joinAcrossAntimeridian(positions);
  const [x, y] = (kind === 'polygon' && centroidOf(polygons, positions[0])) || meanOf(positions);
  if (!Number.isFinite(x + y)) return without('damaged');
  return { kind: positions.length === 1 ? 'point' : kind, x: joined && x > 180 ? x - 360 : x, y };
}

/** Of a GeoJSON geometry. A collection counts by its polygons if it has any, else by its points. */
export function centreOf(geometry: unknown): Centre {
  if (!isObject(geometry)) return without('missing');
  if (geometry.type === 'Point') {
    const [x, y] = positionOf(geometry.coordinates);
    return Number.isFinite(x + y) ? { kind: 'point', x, y } : without('missing');
  }
  const parts = (geometry.type === 'GeometryCollection' ? listOf(geometry.geometries) : [geometry]).filter(
    isObject,
  );
  const members = (type: string): unknown[] =>
    parts.flatMap((part) =>
      part.type === type ? [part.coordinates] : part.type === `Multi${type}` ? listOf(part.coordinates) : [],
    );
  const polygons = members('Polygon').map((rings) =>
    listOf(rings).map((ring) => listOf(ring).map(positionOf)),
  );
  if (polygons.length > 0) return centreOfMany('polygon', polygons);
  if (members('LineString').length > 0) return without('line');
  const known = parts.every(({ type }) => /^(?:Multi)?(?:Point|LineString|Polygon)$/.test(String(type)));
  return known ? centreOfMany('multipoint', [[members('Point').map(positionOf)]]) : without('damaged');
}

/** Of a geometry that a library has yet to decode, and may fail to. */
export function decodedCentre(decode: () => unknown): Centre {
  try {
    return centreOf(decode());
  } catch {
    return without('damaged');
  }
}
