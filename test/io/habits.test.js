// What people and their tools write in place of the plain form. Each must read as the plain form does.
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { projectionOf } from '../../src/io/libraries/projections.ts';
import { featureCollection, lines, notesOf, read, refusal } from './files.js';

const PLACES = { sites: ['A', 'B'], points: [-1.5, 51.25, 2.75, -33.5125], metric: 'haversine' };
const placesUnder = (header) => lines(`name;${header}`, 'A;-1.5;51.25', 'B;2.75;-33.5125');

describe('places', () => {
  test.each([
    '店舗経度;店舗緯度',
    '경도좌표;위도좌표',
    'longtitude;lattitude',
    'LONGNUM;LATNUM',
    'gpslon;gpslat',
    'lon1;lat1',
    'Долгота, град;Широта, град',
    'coordenada_longitud;coordenada_latitud',
  ])('under %s', async (header) => {
    expect(await read(placesUnder(header))).toMatchObject(PLACES);
  });

  test.each([
    ['lon\tlat', '1.5 W\t51.25 N', '2.75° E\t33.5125° S'],
    ['lon\tlat', `1°30'W\t51°15'0"N`, 'E 2° 45′\t-33° 30′ 45″'],
    ['lon\tlat', '-1.5\t51.25', '2.75E\t33.5125S'],
    ['at', '51.25° N, 1.5° W', '2.75 E 33.5125 S'],
    ['at', `51°15'N 1°30'W`, 'S33.5125, E2.75'],
    ['at', '51,2500; -1,5000', '-33,5125, 2,7500'],
  ])('as %s: %s', async (header, first, second) => {
    const points = PLACES.points.map((value) => expect.closeTo(value, 12));
    expect(await read(lines(`name\t${header}`, `A\t${first}`, `B\t${second}`))).toMatchObject({
      ...PLACES,
      points,
    });
  });

  test.each([
    ['51.25 N', /"51.25 N" is no longitude/],
    [`1°75'W`, /is not a number/],
    ['-1.5 W', /is not a number/],
  ])('a longitude of %s is refused', async (cell, message) => {
    expect((await refusal(lines('name,lon,lat', 'A,1.5 W,2 N', `B,${cell},3 N`))).message).toMatch(message);
  });

  test.each([(lng, lat) => ({ lat, lng }), (x, y) => ({ type: 'Point', coordinates: [x, y] })])(
    'as an object in a record: %#',
    async (at) => {
      const records = [
        { name: 'A', at: at(-1.5, 51.25) },
        { name: 'B', at: at(2.75, -33.5125) },
      ];
      expect(await read(JSON.stringify(records))).toMatchObject(PLACES);
    },
  );

  test('in a zip, beside its papers', async () => {
    const files = { 'towns.csv': placesUnder('lon;lat'), 'README.txt': 'Towns', 'terms.pdf': '%PDF' };
    const zip = zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])),
    );
    expect(await read(zip)).toMatchObject(PLACES);
  });

  test('as features, with the latitude named first', async () => {
    expect(await read(placesUnder('lon;lat'), { features: 'lat,lon', metric: 'haversine' })).toMatchObject(
      PLACES,
    );
  });

  test('a second shape is no id', async () => {
    const row = (x) => `POINT (${x} 2.5);POLYGON ((${x} 0, 3 0, 3 3, ${x} 0))`;
    expect((await read(lines('centre;outline', row(1), row(2)))).sites).toEqual(['1', '2']);
  });

  test('WKB in hexadecimal is named', async () => {
    const point = '0101000020E6100000000000000000F03F0000000000000040';
    expect((await refusal(lines('name,geom', `A,${point}`, `B,${point}`))).message).toMatch(
      /"geom".*ST_AsEWKT/,
    );
  });
});

describe('systems', () => {
  const inSystem = (name) => featureCollection([[[4e5, 3e5], {}]], { crs: { properties: { name } } });
  const definition = (method, parameters) =>
    'PROJCS["Own",GEOGCS["Own",DATUM["Own",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],' +
    `UNIT["Degree",0.0174532925199433]],PROJECTION["${method}"],PARAMETER["False_Easting",0],` +
    `PARAMETER["False_Northing",0],${parameters},UNIT["Meter",1]]`;

  test('a grid that counts southwards lies in the south', () => {
    const parameters =
      'PARAMETER["Central_Meridian",19],PARAMETER["Scale_Factor",1],PARAMETER["Latitude_Of_Origin",0]';
    const { toDegrees } = projectionOf(definition('Transverse_Mercator_South_Orientated', parameters));
    // As PROJ gives it for EPSG:2048.
    expect(toDegrees(-9022.3395, 3489741.4729)).toEqual([
      expect.closeTo(19.095, 6),
      expect.closeTo(-31.53, 6),
    ]);
  });

  test("Krovak's grid with positive coordinates gives no place", () => {
    const { toDegrees } = projectionOf(definition('Krovak', 'PARAMETER["Scale_Factor",0.9999]'));
    expect(toDegrees(1_050_000, 740_000)).toEqual([Number.NaN, Number.NaN]);
  });

  test('Web Mercator is said to stretch', async () => {
    expect(await notesOf(inSystem('EPSG:3857'))).toMatch(/in EPSG:3857.*stretches.*--metric haversine/);
  });

  test('a --crs that the file overrules is named', async () => {
    expect(await notesOf(inSystem('EPSG:27700'), { crs: 'EPSG:2154' })).toMatch(
      /--crs does not apply.*EPSG:27700/,
    );
  });
});

describe('costs', () => {
  const ROWS = ['A,X,1', 'A,Y,2', 'B,X,3', 'B,Y,4'];
  const PAIRS = {
    sites: ['A', 'B'],
    clients: ['X', 'Y'],
    costs: [
      [1, 2],
      [3, 4],
    ],
  };

  test.each([
    'IN_FID,NEAR_FID,NEAR_DIST',
    'INPUT_FID,NEAR_FID,DISTANCE',
    'from_id,to_id,0',
    'origin,destination,2020',
  ])('under %s', async (header) => {
    expect(await read(lines(header, ...ROWS))).toMatchObject(PAIRS);
  });

  test.each(['FacilityID,IncidentID,Total_Minutes', 'FacilityOID,DemandOID,Total_PublicTransitTime'])(
    'under %s, beside other columns',
    async (header) => {
      const rows = ROWS.map((row, k) => `${row},Route ${k},9.5`);
      expect(await read(lines(`${header},Name,Shape_Length`, ...rows))).toMatchObject(PAIRS);
    },
  );

  test("the header of pandas' stack is no pair", async () => {
    const text = lines('level_0,level_1,0', ...ROWS);
    expect((await refusal(text)).message).toMatch(/--site-column: "level_0"/);
    expect(await read(text, { siteColumn: '#1', clientColumn: '#2' })).toMatchObject(PAIRS);
    expect((await read(lines('A,Z,0', ...ROWS))).clients).toEqual(['Z', 'X', 'Y']);
  });

  test('as psql prints them', async () => {
    const rows = ROWS.map((row) => ` ${row.replaceAll(',', ' | ')}`);
    expect(
      await read(lines(' start_vid | end_vid | agg_cost', '---+---+---', ...rows, '(4 rows)')),
    ).toMatchObject(PAIRS);
  });

  test('another column that may be the cost is named', async () => {
    const text = lines('from,to,distance,drive_mins_peak', ...ROWS.map((row) => `${row},7`));
    expect(await notesOf(text)).toMatch(/--cost-column.*"drive_mins_peak"/);
  });

  test.each(['-', '—', 'x', 'NaN'])('a diagonal of %s needs --self-cost', async (mark) => {
    const text = lines(',Ash,Elm,Oak', `Ash,${mark},1,2`, `Elm,1,${mark},3`, `Oak,2,3,${mark}`);
    expect((await refusal(text)).message).toMatch(/Line 2.*--self-cost 0/);
    expect((await read(text, { selfCost: 0 })).costs).toEqual([
      [0, 1, 2],
      [1, 0, 3],
      [2, 3, 0],
    ]);
  });

  const beside = (name) => lines(`Plant,Bonn,Kiel,Ulm,${name}`, 'Jena,4,5,6,100', 'Hof,7,3,2,200');

  test.each(['Annual demand', 'Max capacity', 'Population 2020', 'Bedarf', 'Capacité', '需求量'])(
    '%s is a margin',
    async (name) => {
      expect((await read(beside(name), { rows: 'sites' })).clients).toEqual(['Bonn', 'Kiel', 'Ulm']);
    },
  );

  test('an edge that is far above the rest stands, and is named', async () => {
    expect(await notesOf(beside('Orders'), { rows: 'sites' })).toMatch(/4 clients.*--margins Orders/);
    expect(await notesOf(lines('0,4,5,100', '4,0,3,250', '5,3,0,90'), { rows: 'clients' })).toMatch(
      /last column is far/,
    );
    expect(await notesOf(lines('0,4,5,9', '4,0,3,250', '5,3,0,90'), { rows: 'clients' })).not.toMatch(
      /column is far/,
    );
  });

  test('a matrix whose ids stand last, under no name', async () => {
    const { sites, costs } = await read(lines('Ash,Elm,Oak,', '0,1,2,Ash', '3,0,4,Elm', '5,6,0,Oak'));
    expect([sites, costs[1]]).toEqual([
      ['Ash', 'Elm', 'Oak'],
      [3, 0, 4],
    ]);
  });

  test("a failure of Google's is not taken for no route", async () => {
    const response = (status) =>
      JSON.stringify({
        status: 'OK',
        rows: [{ elements: [{ status: 'OK', duration: { value: 5 } }, { status }] }],
      });
    expect((await read(response('ZERO_RESULTS'))).costs).toEqual([[5, Infinity]]);
    expect((await refusal(response('OVER_QUERY_LIMIT'))).message).toMatch(/Google.*OVER_QUERY_LIMIT/);
  });
});
