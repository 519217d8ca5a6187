import { InputError, quote } from '../../input-error';
import type { Listed, Projection } from '../libraries/projections';
import type { Stated } from './layer';

export interface System {
  /** Its code where it has one. Two systems of one name are the same. */
  name: string;
  /** Whether its coordinates are longitude and latitude, and whether those are degrees from Greenwich. */
  angular: boolean;
  inDegrees: boolean;
  /** Whether `toDegrees` can allow for its datum, which may else put places some hundred metres off. */
  shifted: boolean;
  /** x and y of each place in turn, as longitude and latitude in WGS 84. */
  toDegrees(places: Float64Array): Float64Array;
}

export const DEGREES: System = {
  name: 'degrees',
  angular: true,
  inDegrees: true,
  shifted: true,
  toDegrees: (places) => places,
};

const WGS_84 = /CRS:?84h?$|EPSG\W+(?:[\d.]+\W+)?(?:4326|4979)$|^\s*GEOGCS\["(?:GCS_WGS_1984|WGS 84)"/i;
/** As in EPSG:27700, urn:ogc:def:crs:EPSG:6.3:27700 and …/def/crs/EPSG/0/27700. */
const CODE = /(?:^|(?:EPSG|ESRI)\W+(?:[\d.]+[:/])?)(\d{4,6})(?:$|[,+])/i;
/** Degrees by which places may lie outside the box in which their system is meant to be used. */
const LEEWAY = 10;

function isNear([west, south, east, north]: number[], x: number, y: number): boolean {
  const span = east - west + (east < west ? 360 : 0) + 2 * LEEWAY;
  return y >= south - LEEWAY && y <= north + LEEWAY && (x - west + LEEWAY + 720) % 360 <= span;
}

function converted(
  places: Float64Array,
  name: string,
  projection?: Projection,
  box: number[] = [],
): Float64Array {
  const refusal = (why: string): InputError =>
    new InputError(
      `The coordinates cannot be brought from ${name} to degrees: ${why}. Export them in EPSG:4326.`,
    );
  if (!projection) throw refusal('its projection is not known');
  const degrees = new Float64Array(places.length);
  let near = box.length === 0;
  for (let k = 0; k < places.length; k += 2) {
    let [x, y] = [Number.NaN, Number.NaN];
    try {
      [x, y] = projection.toDegrees(places[k], places[k + 1]);
    } catch {
      // Refused below, as a result that is no place is.
    }
    if (!Number.isFinite(x) || !(Math.abs(y) <= 90))
      throw refusal(`${places[k]}, ${places[k + 1]} is no place in it`);
    near ||= isNear(box, x, y);
    degrees[k] = x;
    degrees[k + 1] = y;
  }
  if (!near) throw refusal('they all lie far from where that system is used');
  return degrees;
}

/** Undefined if the system is neither listed nor defined. Only one other than WGS 84 loads the list. */
export async function lookUp({ name = '', definition }: Stated): Promise<System | undefined> {
  const text = typeof definition === 'string' ? definition : '';
  if (WGS_84.test(name) || name === '4326' || (!name && WGS_84.test(text))) return DEGREES;
  const { listedByCode, listedByName, projectionOf } = await import('../libraries/projections');
  const [, keyword, title] = /^\s*(\w+)\s*\[\s*"([^"]{0,200})"/.exec(text) ?? [];
  const code = CODE.exec(name)?.[1];
  const coded = code === undefined ? undefined : listedByCode(Number(code));
  const namesake = coded || !title ? undefined : listedByName(keyword, title);
  // A definition may keep a listed name and change the numbers.
  const numbersOf = (wkt: string): string =>
    `${wkt.match(/(?<=,)\s*-?[\d.]+/g)?.map((n) => Number(n).toFixed(5))}`;
  const listed: Listed | undefined =
    coded ?? (namesake && numbersOf(namesake.wkt) === numbersOf(text) ? namesake : undefined);
  const chosen = listed?.wkt ?? definition;
  if (!chosen) return undefined;
  let projection: Projection | undefined;
  try {
    projection = projectionOf(chosen);
  } catch {
    if (!/PROJC|ProjectedCRS/.test(JSON.stringify(chosen))) return undefined;
  }
  const shown = listed?.code ?? quote(title ?? (name || 'the system that the file defines'));
  return {
    name: shown,
    angular: projection?.angular ?? false,
    inDegrees: projection?.inDegrees ?? false,
    shifted: projection?.shifted ?? true,
    toDegrees: (places) => converted(places, shown, projection, listed?.box),
  };
}
