// Coordinates that come as a geometry: a layer's, or one in a cell, as WKT or as a pair.
import { InputError } from '../../input-error';
import type { Centre } from '../geo/centre';
import type { Layer } from '../geo/layer';
import { isPlainPair, letteredPairOf, pairOf } from '../geo/pair';
import { isWkt, sridOf, wktCentre } from '../geo/wkt';
import type { Records } from '../tables/records';
import { type Cell, placeOf, type Row } from '../tables/table';
import type { Axes } from './axes';

const FAULTS: Partial<Record<Centre['kind'], string>> = {
  line: 'is a line, not a point or a polygon. If the rows are pairs with costs, pass --format long or edges',
  missing: 'has no geometry',
  damaged: 'has a geometry that is damaged, or of a kind that is not read',
};

/** `subjectOf` begins a message about a row's geometry. */
function centreAxes(
  records: Records,
  source: string,
  centreOf: (row: Row) => Centre,
  subjectOf: (row: Row) => string,
): Axes {
  let remarked = false;
  return {
    claim: 'geometry',
    dimensions: 2,
    columns: [],
    source,
    labels: ['the first coordinate', 'the second'],
    read(row, _, data) {
      const { kind, x, y } = centreOf(row);
      if (FAULTS[kind]) throw new InputError(`${subjectOf(row)} ${FAULTS[kind]}.`);
      if (kind !== 'point' && !remarked) {
        records.reading.remarks.push(
          `Each ${kind === 'polygon' ? kind : 'group of points'} stands at its centroid.`,
        );
        remarked = true;
      }
      data.push(x);
      data.push(y);
    },
    bad: (row, _, axis, fault) =>
      new InputError(`${subjectOf(row)}: ${centreOf(row)[axis === 0 ? 'x' : 'y']} ${fault}.`),
  };
}

export function layerAxes(records: Records, layer: Layer): Axes {
  const { table } = records;
  const axes = centreAxes(
    records,
    'their geometry',
    ({ line }) => layer.centreAt(line),
    ({ line }) => placeOf(table, line),
  );
  return layer.system === 'degrees' ? { ...axes, claim: 'degrees' } : { ...axes, stated: layer.system };
}

/** The columns whose cells hold a whole place. Those of points come before those of polygons. */
export function geometryColumns(records: Records): number[] {
  const mostly = (test: (cell: Cell) => boolean): number[] =>
    records
      .free()
      .filter(
        (k) => records.holdsWords(k) && 2 * records.values(k).filter(test).length > records.values(k).length,
      );
  const points = mostly(
    (cell) => isPlainPair(cell) || (isWkt(String(cell)) && /POINT/i.test(String(cell).slice(0, 30))),
  );
  return points.length > 0
    ? points
    : mostly((cell) => isWkt(String(cell)) && /POLYGON/i.test(String(cell).slice(0, 30)));
}

function pairAxes(records: Records, column: number, subjectOf: (row: Row) => string): Axes {
  const { reading } = records;
  const pairAt = ({ cells }: Row): number[] => pairOf(cells[column] ?? '') ?? [Number.NaN, Number.NaN];
  let [first, second] = [0, 0];
  for (const row of records.rows()) {
    const [a, b] = pairAt(row);
    [first, second] = [Math.max(first, Math.abs(a) || 0), Math.max(second, Math.abs(b) || 0)];
  }
  const name = records.names[column];
  const fits = Math.min(first, second) <= 90 && Math.max(first, second) <= 360;
  const planar = !fits || /^\W*x\W*y\W*$/i.test(name);
  const lonFirst = planar || first > 90 || (second <= 90 && /(?:lon|lng).*lat|经纬/i.test(name));
  const order = reading.use('pairOrder') ?? (lonFirst ? 'lon-lat' : 'lat-lon');
  const [leading, other] =
    order === 'lon-lat'
      ? [planar ? 'x' : 'the longitude', 'lat-lon']
      : [planar ? 'y' : 'the latitude', 'lon-lat'];
  if (first + second > 0) {
    reading.remarks.push(
      `In ${records.label(column)}, ${leading} comes first; --pair-order ${other} turns that round.`,
    );
  }
  const centreOf = (row: Row): Centre => {
    const [x, y] =
      letteredPairOf(row.cells[column] ?? '') ?? (order === 'lon-lat' ? pairAt(row) : pairAt(row).reverse());
    return { kind: Number.isFinite(x + y) ? 'point' : row.cells[column] ? 'damaged' : 'missing', x, y };
  };
  return {
    ...centreAxes(records, `the pairs in ${records.label(column)}`, centreOf, subjectOf),
    claim: planar ? 'plane' : 'degrees',
  };
}

export function takeCellAxes(records: Records): Axes | undefined {
  const given = records.takeGiven('geometryColumn');
  const candidates = given === undefined ? geometryColumns(records) : [given];
  if (candidates.length === 0) return undefined;
  const column = records.takeOne(candidates, 'the places', 'geometryColumn');
  // Another shape of the same place would make a poor id.
  for (const k of records.free()) if (records.values(k).every((cell) => isWkt(String(cell)))) records.take(k);
  const subjectOf = ({ line }: Row): string =>
    `${placeOf(records.table, line)}, column ${records.label(column)}`;
  const first = records.values(column).map(String).find(isWkt);
  if (first === undefined) return pairAxes(records, column, subjectOf);
  const srid = sridOf(first);
  const centreOf = (row: Row): Centre => {
    const text = String(row.cells[column] ?? '');
    if (isWkt(text) && sridOf(text) !== srid)
      throw new InputError(`${subjectOf(row)} has another SRID than the first.`);
    return wktCentre(text);
  };
  const stated = Number(srid) > 0 ? { name: `EPSG:${srid}` } : undefined;
  return { ...centreAxes(records, `the WKT in ${records.label(column)}`, centreOf, subjectOf), stated };
}
