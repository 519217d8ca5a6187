// Where a table's coordinates are. Only the format, a flag or a known name says so: see features.ts for the rest.
import { InputError } from '../../input-error';
import { angleOf } from '../geo/angle';
import type { Stated } from '../geo/layer';
import type { Growing } from '../growing';
import type { NumberReader } from '../tables/numbers';
import type { Records } from '../tables/records';
import type { Row } from '../tables/table';
import { listed, openChoice } from '../wording';
import type { Feature } from './features';
import { layerAxes, takeCellAxes } from './geometry-axes';

/** What a file says its coordinates are: longitude and latitude, x and y, a geometry's, or just columns. */
export type Claim = 'degrees' | 'plane' | 'geometry' | 'features';

export interface Axes {
  claim: Claim;
  stated?: Stated;
  dimensions: number;
  /** The columns that are read as numbers. */
  columns: number[];
  /** For messages: all of it, and the first two coordinates. */
  source: string;
  labels: string[];
  features?: Feature[];
  read(row: Row, numbers: NumberReader, data: Growing<Float64Array>): void;
  bad(row: Row, numbers: NumberReader, axis: number, fault: string): InputError;
}

export const columnAxes = (records: Records, columns: number[], claim: Claim): Axes => ({
  claim,
  dimensions: columns.length,
  columns,
  source: `columns ${listed(records.namesOf(columns))}`,
  labels: columns.slice(0, 2).map((column) => records.label(column)),
  read(row, numbers, data) {
    for (const column of columns) data.push(numbers.coordinate(row, column));
  },
  bad: (row, numbers, axis, fault) => numbers.bad(row, columns[axis], fault),
});

/** Columns of longitude and latitude in which some cell is written with a hemisphere or with minutes. */
function angleAxes(records: Records, columns: number[]): Axes {
  return {
    ...columnAxes(records, columns, 'degrees'),
    read(row, numbers, data) {
      for (const [axis, column] of columns.entries()) {
        const angle = angleOf(String(row.cells[column]));
        if ((angle?.axis ?? axis) !== axis)
          throw numbers.bad(row, column, `is no ${axis === 0 ? 'longitude' : 'latitude'}`);
        data.push(angle?.degrees ?? numbers.coordinate(row, column));
      }
    },
  };
}

/** Names what a distance between features ignores, and the flag that would count it. */
export function remarkOnLeftOut(records: Records, columns: number[], advice = ''): void {
  if (columns.length === 0) return;
  records.reading.remarks.push(`Left out of the distances: ${listed(records.namesOf(columns))}${advice}.`);
}

function takeNamedAxes(records: Records, preferPlanar: boolean): Axes | undefined {
  const { metric } = records.reading.options;
  const [longitudes, latitudes] = [records.named('longitude'), records.named('latitude')];
  const [xs, ys] = [records.named('x'), records.named('y')];
  const [givenX, givenY] = [records.takeGiven('xColumn'), records.takeGiven('yColumn')];
  const spherical = Math.sign(longitudes.length) + Math.sign(latitudes.length);
  const planar = Math.sign(xs.length) + Math.sign(ys.length);
  const given = givenX !== undefined || givenY !== undefined;
  if (!given && spherical + planar === 0) return undefined;
  const geographic = given
    ? longitudes.includes(givenX as number) || latitudes.includes(givenY as number)
    : spherical > planar || (spherical === planar && !preferPlanar);
  const [first, second] = geographic ? ['the longitude', 'the latitude'] : ['x', 'y'];
  const columns = [
    givenX ?? records.takeOne(geographic ? longitudes : xs, first, 'xColumn', records.numeric()),
    givenY ?? records.takeOne(geographic ? latitudes : ys, second, 'yColumn', records.numeric()),
  ];
  if (columns[0] === columns[1])
    throw new InputError(`Column ${records.label(columns[0])} cannot be both x and y.`);
  const crossed = latitudes.includes(columns[0]) || longitudes.includes(columns[1]);
  if (crossed && metric === undefined) {
    const [x, y] = columns.map((column) => records.label(column));
    const question = `x is the longitude and y the latitude, but x is given as ${x} and y as ${y}. Swap them, or say what they are.`;
    throw openChoice(question, 'metric', ['haversine', 'euclidean']);
  }
  if (columns.some((k) => records.values(k).some((cell) => angleOf(String(cell))))) {
    if (geographic || metric === 'haversine') return angleAxes(records, columns);
  }
  const [z] = records.named('z').filter((k) => records.numeric().includes(k));
  const flat = geographic || given || metric === 'haversine';
  if (z !== undefined && !flat && records.given('weightColumn') !== z) columns.push(records.take(z));
  return columnAxes(records, columns, geographic ? 'degrees' : 'plane');
}

/** Whether known names give both coordinates. */
export const namesAxes = (records: Records): boolean =>
  (records.has('latitude') &&
    records.named('longitude').some((k) => !records.named('latitude').includes(k))) ||
  (records.has('x') && records.has('y'));

/** `like` is the claim of the file that this one goes with, which decides between two pairs of columns. */
export function takeAxes(records: Records, like?: Claim): Axes | undefined {
  const { metric = 'haversine', features } = records.reading.options;
  if (features !== undefined || metric === 'gower') return undefined;
  if (records.given('geometryColumn') !== undefined) return takeCellAxes(records);
  const { layer } = records.table;
  const given = (records.given('xColumn') ?? records.given('yColumn')) !== undefined;
  if (layer && !given) return layerAxes(records, layer);
  const preferPlanar = like ? like === 'plane' : metric !== 'haversine';
  return (
    (given || namesAxes(records) ? undefined : takeCellAxes(records)) ?? takeNamedAxes(records, preferPlanar)
  );
}
