// proj4, and Esri's list of the EPSG systems.
import proj4 from 'proj4';
import { PACKED } from './systems.generated';
import { unpack } from './unpack';

export interface Listed {
  /** Such as 'EPSG:27700'. */
  code: string;
  /** West, south, east and north of where it is used. Empty if that is not one box. */
  box: number[];
  wkt: string;
}

export interface Projection {
  /** Whether its coordinates are angles, and whether those are degrees from Greenwich. */
  angular: boolean;
  inDegrees: boolean;
  /** Whether the way from its datum to WGS 84 is known. */
  shifted: boolean;
  toDegrees(x: number, y: number): number[];
}

let table: string | undefined;

function lineWith(pattern: RegExp): Listed | undefined {
  table ??= new TextDecoder().decode(unpack(PACKED));
  const at = table.search(pattern);
  if (at < 0) return undefined;
  const start = table.lastIndexOf('\n', at) + 1;
  const [authority, codes, box, wkt] = table
    .slice(start, start + 4096)
    .split('\n')[0]
    .split('\t');
  return { code: `${authority}:${codes.split(',')[0]}`, box: box ? box.split(',').map(Number) : [], wkt };
}

export const listedByCode = (code: number): Listed | undefined =>
  lineWith(new RegExp(`^\\w+\\t(?:\\d+,)*${code}[,\\t]`, 'm'));

/** A .prj has no code, but begins with the name that this list gives the system. */
export const listedByName = (keyword: string, name: string): Listed | undefined =>
  lineWith(new RegExp(`\\t${keyword}\\["${name.replace(/\W/g, '\\$&')}"`));

type Definition = Record<string, unknown>;

const RADIAN = 180 / Math.PI;

const polar = ({ lat1 }: Definition): Definition => ({
  projName: 'stere',
  lat_ts: lat1,
  lat0: (Math.sign(lat1 as number) * Math.PI) / 2,
});

/** Esri's methods and parameters that proj4 does not know, or takes for others. */
const DIALECT: Record<string, (given: Definition) => Definition> = {
  Mercator: ({ lat1 }) => ({ lat_ts: lat1, lat0: 0 }),
  Cylindrical_Equal_Area: ({ lat1 }) => ({ projName: 'cea', lat_ts: lat1, lat0: 0 }),
  Stereographic: () => ({ projName: 'stere' }),
  Stereographic_North_Pole: polar,
  Polar_Stereographic_Variant_B: (given) => ({ ...polar(given), long0: originOf(given) }),
  New_Zealand_Map_Grid: (given) => ({ long0: originOf(given) }),
  Rectified_Skew_Orthomorphic_Natural_Origin: ({ XY_Plane_Rotation }) => ({
    projName: 'Hotine_Oblique_Mercator_Azimuth_Natural_Origin',
    rectified_grid_angle: (XY_Plane_Rotation as number) / RADIAN,
  }),
};

const originOf = ({ long0, Longitude_Of_Origin }: Definition): unknown =>
  long0 ?? (Longitude_Of_Origin as number) / RADIAN;

/** NAD27's true shift needs grid files. This is EPSG's mean for the United States. */
const NAD27 = { datumCode: 'none', datum_params: [-8, 160, 176] };

function parsed(definition: string | object): Definition {
  const KEY = 'comatroid';
  proj4.defs(KEY, definition as string);
  return { ...proj4.defs(KEY) };
}

/** Takes WKT or PROJJSON. Throws where proj4 cannot make sense of it. */
export function projectionOf(definition: string | object): Projection {
  const given = parsed(definition);
  const mended = { ...given, ...DIALECT[given.projName as string]?.(given) };
  // South Africa's grids count westwards and southwards, which proj4 overlooks.
  const sign = /south.orient/i.test(String(given.projName)) ? -1 : 1;
  const krovak = /krovak/i.test(String(given.projName));
  const base = typeof definition === 'string' ? /GEOGCS\["([^"]*)"/.exec(definition)?.[1] : undefined;
  const datumCode = base && listedByName('GEOGCS', base)?.code.replace(':', '_');
  const trials = [
    ...(/^(?:nad27|north_american(?:_datum)?_1927|EPSG_4267)$/i.test(String(given.datumCode)) ? [NAD27] : []),
    ...(datumCode ? [{ datumCode }] : []),
    {},
  ].map((datum) => new proj4.Proj({ ...mended, ...datum } as never));
  const shifting = trials.find(({ datum }) => 'datum_params' in datum);
  const projection = shifting ?? trials[0];
  const converter = proj4(projection, 'WGS84');
  const angular = given.projName === 'longlat';
  const unit = angular && given.to_meter ? ((given.to_meter as number) / projection.a) * RADIAN : 1;
  const inDegrees = Math.abs(unit - 1) < 1e-6;
  const factor = sign * (inDegrees ? 1 : unit);
  return {
    angular,
    inDegrees: angular && inDegrees && !given.from_greenwich,
    // A datum on the ellipsoid of WGS 84 or GRS 80 is a modern one, and within a metre or two.
    shifted: shifting !== undefined || projection.a === 6378137,
    // Of Krovak's grids proj4 knows the one whose coordinates are negative, and would misplace the others.
    toDegrees: (x, y) =>
      krovak && y > 0 ? [Number.NaN, Number.NaN] : converter.forward([x * factor, y * factor]),
  };
}
