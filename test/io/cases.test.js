// Small files in the forms that people bring. Each cost was found by enumeration, at p = 2 unless stated.
import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { solve } from '../../src/index.ts';
import { readProblem } from '../../src/io/index.ts';
import { encode, lines, read, refusal } from './files.js';

const file = (name) => readFileSync(new URL(`cases/${name}`, import.meta.url));
const SHAPEFILE = { contents: file('tracts.shp'), dbf: file('tracts.dbf') };
const ZIPPED = zipSync(
  Object.fromEntries(['shp', 'shx', 'dbf'].map((end) => [`gis/tracts.${end}`, file(`tracts.${end}`)])),
);
const sheet = (name) => ({ contents: file('two-sheets.xlsx'), sheet: name });
const sourceOf = (name) =>
  ({ 'tracts.shp': SHAPEFILE, 'tracts.zip': ZIPPED, Customers: sheet('Customers') })[name] ?? file(name);

const EUCLIDEAN = { metric: 'euclidean' };
const WAREHOUSES = { sites: file('warehouses.csv') };

test.each([
  ['margins.xlsx', {}, 78.8, /margins "rj", "wj", "ki", "fi" are left out/],
  ['margins.xlsx', { weightColumn: 'rj' }, 4754.5, /weight is the margin "rj"/],
  ['wkt.csv', {}, 349.0495, /WKT in "coords".*km/],
  ['wkt.csv', { format: 'points' }, 349.0495],
  ['pair-in-one-cell.xlsx', {}, 349.0495, /the latitude comes first/],
  ['korean-names.xlsx', {}, 71.552, /"경도", "위도"/],
  [
    'latitude-first.csv',
    { xColumn: 'V2', yColumn: 'V1', metric: 'haversine' },
    349.0495,
    /"V2" as the longitude and "V1" as the latitude/,
  ],
  ['radians.csv', { radians: true }, 3630.6749],
  ['counting-header.csv', { rows: 'clients' }, 118.77, /read as a header/],
  ['condensed.txt', { format: 'condensed' }, 79],
  ['homes-to-shops.csv', { siteColumn: 'destination' }, 2031.1],
  ['homes-to-shops.csv', { siteColumn: 'destination', weights: file('homes.csv') }, 811764],
  ['numeric-keys.json', { rows: 'sites', p: 1 }, 3, /3 sites/],
  ['epsg-6318.geojson', { p: 1 }, 90.5252, /haversine/],
  ['pgr-ways.csv', { format: 'edges' }, 13, /"reverse_cost" is the way back/],
  ['dummies.csv', { ...EUCLIDEAN, features: 'all' }, 1.4],
  ['body.csv', { ...EUCLIDEAN, weightColumn: 'none' }, 45.4316],
  ['mixed.csv', { metric: 'gower' }, 0.53235],
  ['cut-names.csv', {}, 4330],
  ['pgr-costmatrix.csv', { selfCost: 0 }, 21.403],
  ['upper-zero.csv', { symmetric: true }, 21.403],
  ['tracts.shp', {}, 17544.4641, /km.*weight is "Population"/],
  ['tracts.zip', {}, 17544.4641],
  ['tracts.gpkg', {}, 17544.4641],
  ['tracts.parquet', {}, 17544.4641],
  ['times.parquet', {}, 433, /cannot be used/],
  ['polygons.geojson', {}, 17544.4641, /centroid/],
  ['Customers', { weights: sheet('Demand') }, 17544.4641],
  ['metres-named-latitude.csv', EUCLIDEAN, 7873.1584],
  ['repeated-names.xlsx', { siteColumn: '#5', clientColumn: '#6', costColumn: '#7' }, 34.7],
  ['count-line.txt', { skip: 1 }, 79],
  ['repeated-ids.csv', {}, 349.0495, /"Farm 7" is also the id/],
  ['customers.csv', { ...WAREHOUSES, require: 'W2', idColumn: 'warehouse_id' }, 95356.5733],
  ['customers.csv', { ...WAREHOUSES, existing: file('existing.csv') }, 90290.7357],
  ['backslashes.xlsx', { p: 1 }, 4],
  ['minimal-package.xlsx', { p: 1 }, 4],
  ['valhalla-verbose.json', {}, 4330],
  ['google-matrix.json', {}, 4330],
  ['graphhopper.json', {}, 4330],
  ['qneat-lines.geojson', { format: 'long' }, 4330],
  ['ids-last.csv', {}, 21.25],
  ['remarks.csv', {}, 21.25, /"Remarks" are left out/],
  ['tiny-negative.csv', {}, 0.356717, /read as 0/],
  ['savetxt-comment.csv', { p: 1 }, 3],
])('%s has its cost: %#', async (name, { p = 2, ...options }, cost, note = /./) => {
  const { problem, notes } = await readProblem(sourceOf(name), options);
  expect(solve({ ...problem, p }, { effort: 'exact' }).cost).toBeCloseTo(cost, cost < 1 ? 5 : 3);
  expect(notes.join(' ')).toMatch(note);
});

test.each([
  ['radians.csv', {}, /--radians/],
  ['homes-to-shops.csv', {}, /--site-column destination/],
  ['pandas-default.json', {}, /outer keys are the sites.*--rows clients/],
  ['two-spellings.csv', {}, /"ALTON" and "Alton"/],
  ['billion.csv', {}, /1000000000.*--cutoff 0\.7/],
  ['dummies.csv', EUCLIDEAN, /Left out.*"colour_red", "colour_blue".*--features all/],
  ['mixed.csv', EUCLIDEAN, /Left out.*"colour", "member".*--metric gower/],
  ['similarity.csv', {}, /look like similarities/],
  ['pgr-costmatrix.csv', {}, /^(?!.*--format edges).*--self-cost 0/],
  ['upper-zero.csv', {}, /--symmetric/],
  ['two-sheets.xlsx', { sheet: 'Customers', sites: file('two-sheets.xlsx') }, /FILE#SHEET/],
])('%s has its note: %#', async (name, options, note) => {
  expect((await readProblem(file(name), options)).notes.join(' ')).toMatch(note);
});

test.each([
  ['latitude-first.csv', {}, /--x-column/],
  ['latitude-first.csv', { metric: 'haversine' }, /--x-column/],
  ['condensed.txt', {}, /--format condensed/],
  ['homes-to-shops.csv', { weights: file('homes.csv') }, /--site-column destination/],
  [
    'uncalculated.xlsx',
    {},
    /Row 2, column "cost".*asks to be calculated on loading, and its formulas all hold 0/,
  ],
  ['time-format.xlsx', {}, /as a date or time/],
  ['tiny-coordinates.csv', {}, /too close/],
  ['tracts.dbf', {}, /is a \.dbf.*Give the \.shp/],
  ['tracts.shx', {}, /is a \.shx/],
  ['metres-named-latitude.csv', {}, /--crs.*--metric euclidean/],
  ['repeated-names.xlsx', { siteColumn: '#5', clientColumn: '#6' }, /--cost-column: "#3", "#7"/],
  ['repeated-names.xlsx', { siteColumn: 'Customer ID' }, /--site-column: "#2", "#5", "#6"/],
  ['count-line.txt', {}, /--skip 1/],
  ['customers.csv', { ...WAREHOUSES, require: 'W2' }, /--id-column warehouse_id/],
  ['qneat-lines.geojson', {}, /lines.*--format: "long", "edges"/],
  ['ampl.dat', {}, /AMPL.*site, client and cost/],
  ['hourly.csv', {}, /time series.*--features/],
  ['osrm-negative.json', { costColumn: 'distances' }, /OSRM response has -8\.7.*--cost-column: "durations"/],
])('%s is refused with its cause: %#', async (name, options, message) => {
  expect((await refusal(file(name), options)).message).toMatch(message);
});

test.each([
  ['r-write-table.txt', 3],
  ['lines.jsonl', 4],
  ['orient-table.json', 4],
])('%s holds named points with weights', async (name, count) => {
  expect(await read(file(name))).toMatchObject({
    sites: [...'ABCD'].slice(0, count),
    points: [1.5, 50.1, 2.5, 51.1, 3.5, 52.1, 4.5, 53.1].slice(0, 2 * count),
    weights: [5, 6, 7, 8].slice(0, count),
  });
});

test('a list of features is GeoJSON', async () => {
  expect(await read(file('features.json'))).toMatchObject({
    sites: ['a', 'b'],
    points: [1, 2, 1, 3],
    metric: 'haversine',
  });
});

test('numeric keys keep their order, which pairs them with the rows', async () => {
  expect((await read(file('numeric-keys.json'))).sites).toEqual(['30', '10', '20']);
});

test('repeated names are still shown', async () => {
  expect((await read(file('repeated-ids.csv'))).sites.slice(5)).toEqual([
    'Farm 6',
    'Farm 7 (7)',
    'Farm 7 (8)',
  ]);
});

test('a projected file beside one in degrees is brought to degrees', async () => {
  const { points, metric } = await read(file('clients-27700.geojson'), {
    sites: file('sites-degrees.geojson'),
  });
  // As PROJ gives it.
  expect([metric, ...points.slice(0, 2)]).toEqual([
    'haversine',
    expect.closeTo(-3.18212, 4),
    expect.closeTo(51.476993, 4),
  ]);
});

test.each([
  ['latin-1', 'windows-1252', 'Zürich'],
  ['ISO_8859_2', 'windows-1250', 'Győr'],
  ['cp1251', 'windows-1251', 'Омск'],
  ['cp932', 'shift_jis', '東京'],
  ['cp949', 'euc-kr', '서울'],
  ['utf-8-sig', undefined, 'Zürich'],
])("Python's encoding %s is known", async (encoding, page, name) => {
  const text = lines('name,x,y', `${name},1,2`);
  expect((await read(page ? encode(text, page) : Buffer.from(`\ufeff${text}`), { encoding })).sites).toEqual([
    name,
  ]);
});
