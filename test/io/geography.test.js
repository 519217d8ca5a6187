// The files in gis/ were written by GeoPandas. Their centroids are Shapely's, and their degrees PROJ's.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.ts';
import { InputError, readProblem, writeGeoJson } from '../../src/io/index.ts';
import { featureCollection, lines, notesOf, read, refusal } from './files.js';

const file = (name) => readFileSync(new URL(`gis/${name}`, import.meta.url));
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));

const METRES = [318516.860465, 176294.186047, 313016.860465, 178794.186047, 322200, 181150];
const DEGREES = [-3.174748, 51.479713, -3.254545, 51.501366, -3.122794, 51.523885];
const ZONES = { sites: ['東京', 'さいたま', '大阪'], weights: [900, 40, 60] };
const [ZIP, PACKAGE] = [file('layers.zip'), gunzipSync(file('layers.gpkg.gz'))];
const LOOSE = unzipSync(ZIP);
const loose = (name) => ({
  contents: LOOSE[`${name}.shp`],
  ...Object.fromEntries(['dbf', 'prj', 'cpg'].map((ending) => [ending, LOOSE[`${name}.${ending}`]])),
});

describe.each([
  ['a shapefile', loose('zones')],
  ['a zipped shapefile', { contents: ZIP, sheet: 'zones' }],
  ['a GeoPackage', { contents: PACKAGE, sheet: 'Zones' }],
  ['GeoParquet', file('zones.parquet')],
  ['GeoParquet with nested lists', file('zones-arrow.parquet')],
])('%s', (_, source) => {
  test('is measured in its plane, by centroids, and keeps long ids', async () => {
    expect(await read(source)).toMatchObject({ ...ZONES, points: near(METRES), metric: 'euclidean' });
    expect((await read(source, { idColumn: 'cell' })).sites).toEqual([
      '617700169958293503',
      '617700169958293505',
      '7',
    ]);
  });

  test('goes back to GeoJSON in degrees', async () => {
    const read = await readProblem(source);
    const { features } = JSON.parse(writeGeoJson(read, solve({ ...read.problem, p: 1 })));
    expect(features.slice(1).flatMap(({ geometry }) => geometry.coordinates)).toEqual(near(DEGREES));
  });

  test('meets a file in another projection in degrees, and one in its own in the plane', async () => {
    const { costs } = (await readProblem(source, { sites: loose('stores') })).problem;
    expect([costs.metric, ...costs.clients, ...costs.sites]).toEqual([
      'haversine',
      ...near([...DEGREES, -3.17, 51.48, -3.25, 51.5]),
    ]);
    expect((await read(source, { sites: file('zones.parquet') })).points).toEqual(near(METRES));
  });
});

test('a system without a code is read from its definition', async () => {
  expect((await read(file('zones-custom.parquet'))).metric).toBe('euclidean');
  expect((await read(file('zones-custom.parquet'), { metric: 'haversine' })).points).toEqual(near(DEGREES));
});

test('several layers are a choice, and each file may name its own', async () => {
  expect((await refusal(PACKAGE)).choice).toEqual({ option: 'sheet', candidates: ['zones', 'stores'] });
  const zones = { contents: PACKAGE, sheet: 'zones' };
  expect((await refusal(zones, { sites: ZIP })).choice).toMatchObject({ option: 'sheet', file: 'sites' });
  expect((await read(zones, { weights: { contents: PACKAGE, sheet: 'visits' } })).weights).toEqual([1, 2, 3]);
  expect((await refusal({ contents: 'x,y\n1,2', sheet: 'a' })).message).toContain('no sheets');
});

test('a deleted record takes its shape with it, and a missing .dbf is refused', async () => {
  const dbf = Buffer.from(LOOSE['zones.dbf']);
  dbf[dbf.readUInt16LE(8)] = 0x2a;
  expect((await read({ ...loose('zones'), dbf })).points).toEqual(near(METRES.slice(2)));
  expect((await refusal(LOOSE['zones.shp'])).message).toContain('without its .dbf');
  expect((await refusal({ ...loose('zones'), dbf: LOOSE['stores.dbf'] })).message).toMatch(
    /3 shapes.*2 records/,
  );
});

describe.each([
  ['.shp', LOOSE['zones.shp'], (contents) => ({ ...loose('zones'), contents })],
  ['.dbf', LOOSE['zones.dbf'], (dbf) => ({ ...loose('zones'), dbf })],
  ['GeoPackage', PACKAGE, (contents) => ({ contents, sheet: 'zones' })],
  ['Parquet file', file('matrix.parquet'), (contents) => contents],
])('a %s', (_, bytes, sourceOf) => {
  test('that is cut short says so', async () => {
    for (const length of [20, bytes.length >> 1, bytes.length - 9])
      expect((await refusal(sourceOf(bytes.subarray(0, length)))).message).toContain('cut short');
  });

  test('that is damaged never crashes', async () => {
    for (let at = 20; at < bytes.length; at += Math.ceil(bytes.length / 40)) {
      const result = await readProblem(sourceOf(Uint8Array.from(bytes).fill(0xf7, at, at + 2))).catch(
        (error) => error,
      );
      expect(result instanceof InputError || result.siteIds.length > 0, String(result)).toBe(true);
    }
  });
});

test.each([
  ['EPSG:2263', 988000, 210000, -73.986467, 40.743077],
  ['EPSG:27572', 600000, 2428000, 2.336506, 48.850347],
  ['EPSG:31467', 3500000, 5400000, 8.998971, 48.737539],
  ['EPSG:4647', 32500000, 5900000, 9.0, 53.249267],
  ['EPSG:3413', 0, -2000000, -45.0, 71.688607],
  ['EPSG:3375', 410000, 350000, 101.686187, 3.162606],
  ['EPSG:27200', 2660000, 5990000, 174.790914, -41.28294],
  ['EPSG:4807', 1, 54, 3.236546, 48.599938],
])('%s is looked up', async (crs, x, y, ...degrees) => {
  expect((await read(lines('x,y', `${x},${y}`), { crs, metric: 'haversine' })).points).toEqual(near(degrees));
});

describe('files in different systems', () => {
  const [metres, degrees] = [lines('x,y', '318000,176000'), lines('lon,lat', '-3.17,51.48')];

  test('are never measured against each other, whatever the metric', async () => {
    for (const metric of [undefined, 'euclidean']) {
      for (const sites of [degrees, degrees.replace('lon,lat', 'X,Y')])
        expect((await refusal(metres, { sites, metric })).message).toContain('--crs');
    }
  });

  test('meet in degrees once --crs names the one that states none', async () => {
    for (const sites of [degrees, degrees.replace('lon,lat', 'X,Y')])
      expect((await read(metres, { sites, crs: 'EPSG:27700' })).points).toEqual(near([-3.18212, 51.476993]));
  });

  test('are refused under a system that is unknown, or far from them', async () => {
    expect((await refusal(metres, { crs: 'EPSG:1' })).message).toContain('not a known system');
    expect((await refusal(metres, { sites: degrees, crs: 'EPSG:4647' })).message).toContain(
      'cannot be brought',
    );
  });
});

describe('a geometry in a cell', () => {
  const pointsOf = async (cell, options, name = 'place') =>
    (await read(lines(`id,${name}`, `a,"${cell}"`), options)).points;

  test.each([
    ['point(1e1 -2.5E-1)', [10, -0.25]],
    ['POINT Z (1.5 2.5 9)', [1.5, 2.5]],
    ['MULTIPOINT ((1 1), (3 2))', [2, 1.5]],
    ['MULTIPOINT (1 1, 3 2)', [2, 1.5]],
    ['POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (0 0, 2 0, 2 2, 0 2, 0 0))', [7 / 3, 7 / 3]],
    [
      'MULTIPOLYGON (((178 0, 180 0, 180 1, 178 1, 178 0)), ((-180 0, -179 0, -179 1, -180 1, -180 0)))',
      [179.5, 0.5],
    ],
    ['40.5, -5.25', [-5.25, 40.5]],
    ['[127.5, 36.5]', [127.5, 36.5]],
  ])('%s', async (cell, point) => {
    expect(await pointsOf(cell)).toEqual(near(point, 9));
  });

  test('has the order that its name or the option gives, and the system that it states', async () => {
    expect(await pointsOf('4.5, 50.5', {}, 'lng_lat')).toEqual([4.5, 50.5]);
    expect(await pointsOf('4.5, 50.5', { pairOrder: 'lon-lat' })).toEqual([4.5, 50.5]);
    expect(await pointsOf('SRID=27700;POINT(318000 176000)', { metric: 'haversine' })).toEqual(
      near([-3.18212, 51.476993]),
    );
  });

  test.each(['POINT (1 2) junk', 'POINT (1 x)', 'POINT EMPTY', 'POINT (1 2, 3 4)', ''])(
    'is refused as %j',
    async (cell) => {
      const text = lines('id,wkt', 'a,POINT (1 2)', 'b,POINT (3 4)', `c,"${cell}"`);
      expect((await refusal(text)).message).toContain('Line 4, column "wkt"');
    },
  );

  test.each([
    'wkt/POINT (1 2)/POINT (3 4)',
    'POINT (1 2)/POINT (3 4)',
    'a;(2.0, 1.0)/b;(4.0, 3.0)',
    '"2.0,1.0"/"4.0,3.0"',
  ])('needs no other number, and no header: %s', async (text) => {
    expect((await read(lines(...text.split('/')))).points).toEqual([1, 2, 3, 4]);
  });

  test('is asked for where there are two', async () => {
    const text = lines('id,home,work', 'a,POINT (1 2),POINT (3 4)');
    expect((await refusal(text)).choice).toEqual({ option: 'geometryColumn', candidates: ['home', 'work'] });
    expect((await read(text, { geometryColumn: 'work' })).points).toEqual([3, 4]);
  });
});

test.each([
  'Breitengrad,Längengrad',
  'LATITUD,LONGITUD',
  'Широта,Долгота',
  '纬度,经度',
  '緯度,経度',
  'Enlem,Boylam',
  'Vĩ độ,Kinh độ',
])('%s are latitude and longitude', async (header) => {
  expect(await read(lines(`${header},m2`, '40.5,3.5,7'))).toMatchObject({
    points: [3.5, 40.5],
    metric: 'haversine',
  });
});

test('"longitud" alone is a length', async () => {
  expect((await read(lines('longitud,anchura', '4,2'), { metric: 'euclidean' })).points).toEqual([4, 2]);
});

test('degrees under unknown names get a note that says which is which', async () => {
  expect(await notesOf(lines('X,Y', '8.54,47.37'))).toContain('"X" as the longitude and "Y" as the latitude');
  expect((await refusal(featureCollection([[[390000, 5820000], {}]]))).message).toContain('--crs');
});

test("ArcGIS's JSON is read with its system", async () => {
  const rings = [
    [
      [0, 0],
      [0, 4],
      [4, 4],
      [4, 0],
      [0, 0],
    ],
    [
      [0, 0],
      [2, 0],
      [2, 2],
      [0, 2],
      [0, 0],
    ],
  ];
  const features = [
    { attributes: { name: 'a' }, geometry: { rings } },
    { attributes: { name: 'b' }, geometry: { x: 5, y: 6 } },
  ];
  const json = JSON.stringify({ spatialReference: { wkid: 102100, latestWkid: 3857 }, features });
  expect(await read(json)).toMatchObject({ points: near([7 / 3, 7 / 3, 5, 6]), metric: 'euclidean' });
});

test('a data frame in Parquet is a matrix, with its index as the ids', async () => {
  expect(await read(file('matrix.parquet'))).toMatchObject({
    sites: [...'ABC'],
    costs: [
      [0, 4, 9.5],
      [4, 0, Infinity],
      [9, 5, 0],
    ],
  });
});
