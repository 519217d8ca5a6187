import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/io/index.ts';
import { featureCollection, lines, notesOf, read, refusal, workbook } from './files.js';

const TOWNS = lines('id,lat,lon,population', '01,52.5,13.4,30', '02,48.1,11.6,10');

describe('columns', () => {
  test.each([
    ['lat,lon', 'haversine'],
    ['Latitude (deg),LNG', 'haversine'],
    ['store_lat,store_long', 'haversine'],
    ['Y,X', 'euclidean'],
    ['northing,easting', 'euclidean'],
  ])('%s mean %s', async (header, metric) => {
    expect(await read(lines(header, '1,2', '3,4'))).toEqual({
      sites: ['1', '2'],
      clients: ['1', '2'],
      points: [2, 1, 4, 3],
      metric,
    });
  });

  test('can be named', async () => {
    const options = { xColumn: 'E', yColumn: 'n', weightColumn: '2020', idColumn: 'ref' };
    expect(await read(lines('ref,n,e,2020', '9,1,2,3'), options)).toMatchObject({
      sites: ['9'],
      points: [2, 1],
      weights: [3],
    });
  });

  test('of degrees that are named the other way round are not taken for a plane', async () => {
    const options = { xColumn: 'lat', yColumn: 'lon' };
    expect((await refusal(TOWNS, options)).choice.option).toBe('metric');
    expect((await read(TOWNS, { ...options, metric: 'haversine' })).points).toEqual([52.5, 13.4, 48.1, 11.6]);
  });

  test('x and y that could be degrees get a note', async () => {
    const degrees = lines('X,Y', '8.54,47.37', '6.14,46.2');
    expect(await notesOf(degrees)).toContain('--metric haversine');
    expect(await notesOf(degrees, { metric: 'euclidean' })).not.toContain('haversine');
    for (const row of ['8.5,470.5', '8,47', '0.5,0.25'])
      expect(await notesOf(lines('x,y', row))).not.toContain('haversine');
  });

  test('are all coordinates, but for the id and the weight, where a metric is given', async () => {
    const file = await read(lines('word,d0,d1,d2,weight', 'a,1,2,3,9', 'b,4,5,6,8'), { metric: 'cosine' });
    expect(file).toMatchObject({ sites: ['a', 'b'], points: [1, 2, 3, 4, 5, 6], weights: [9, 8] });
    expect((await read(lines('1,2', '3,4', '5,6'), { format: 'points' })).points).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('of the weight are asked for where several could be it', async () => {
    const text = lines('x,y,demand,population', '1,2,3,4');
    expect((await refusal(text)).choice).toEqual({
      option: 'weightColumn',
      candidates: ['demand', 'population', 'none'],
    });
    expect((await read(text, { weightColumn: 'population' })).weights).toEqual([4]);
    expect((await read(text, { weightColumn: 'none' })).weights).toBeUndefined();
  });

  test('that are not named as ids serve only if they do not repeat', async () => {
    expect((await read(lines('city,street,x,y', 'Rome,a,1,2', 'Rome,b,3,4'))).sites).toEqual(['a', 'b']);
    expect((await read(lines('city,x,y', 'Rome,1,2', 'Rome,3,4'))).sites).toEqual(['1', '2']);
  });

  test('are found below export details that are as wide as the table', async () => {
    expect((await read(lines('Exported,today', 'Rows,2', 'x,y', '1,2', '3,4'))).points).toEqual([1, 2, 3, 4]);
  });

  test('are named in the notes', async () => {
    expect(await notesOf(TOWNS)).toMatch(/"lon", "lat".*"id".*haversine.*weight is "population"/);
    expect(await notesOf(lines('x,y,visits', '1,2,3'))).toMatch(
      /No column is the weight.*--weight-column.*"visits"/,
    );
  });

  test('that show no shape are not taken for a matrix', async () => {
    expect((await refusal(lines('town,a,b,demand', 'p,1,2,3', 'q,4,5,6', 'r,7,8,9'))).choice.option).toBe(
      'format',
    );
    expect((await refusal(lines('town,lat,height', 'p,1,2', 'q,4,5'))).choice.option).toBe('xColumn');
    expect((await refusal(lines('town,x,size', 'p,1,2', 'q,4,5'))).choice.option).toBe('format');
  });
});

test.each([
  ['a,1,', {}, /Line 3, column "lon": an empty cell/],
  ['a,1,east', {}, /Line 3, column "lon": "east"/],
  ['a,Inf,1', {}, /"Inf" is not a number/],
  ['a,120,30', {}, /"120" is no latitude.*swapped/],
  ['a,1', {}, /Line 3 has 2 cells/],
  ['a,1,2,3', {}, /Line 3 has 4 cells/],
  ['z,1,2', {}, /"z" is also the id in line 2/],
  [',1,2', {}, /Line 3, column "id": the id is missing/],
  ['Total,1,2', {}, /ends with "Total"/],
  ['"a,1,2', {}, /Line 3 has a quote/],
  ['a,1,2', { weightColumn: 'size' }, /"size"/],
  ['a,1,2', { idColumn: 'ref' }, /--id-column "ref" is none of the columns: "id", "lat", "lon"/],
  ['a,1,2', { rows: 'clients' }, /--rows does not apply/],
  ['a,1,2', { weight: 'lat' }, /no option "weight"/],
  ['a,1,2', { round: 'up' }, /--round must be one of/],
  ['a,1,2', { require: ['q'] }, /--require names "q"/],
  ['a,1,2', { require: 'a', exclude: 'z,a' }, /Both --require and --exclude name "a"/],
])('bad input is refused with its place: %s %j', async (row, options, message) => {
  expect((await refusal(lines('id,lat,lon', 'z,0,0', row), options)).message).toMatch(message);
});

test('constraints go by id, even one with a comma in it', async () => {
  const text = lines('name,x,y', '"Portland, OR",0,0', '02,1,1', '2,2,2');
  const { problem } = await readProblem(text, { require: 'Portland, OR', exclude: '2, 02', cutoff: 5 });
  expect(problem).toMatchObject({ required: [0], excluded: [2, 1], cutoff: 5 });
});

describe('a file of sites', () => {
  test('may be in another format, and a column option applies where it can', async () => {
    const sites = featureCollection([[[10, 50], { ref: 'S', name: 'Store' }]]);
    const file = await readProblem(TOWNS, { sites, idColumn: 'ref' });
    expect([file.siteIds, file.clientIds, [...file.problem.costs.sites]]).toEqual([
      ['S'],
      ['01', '02'],
      [10, 50],
    ]);
  });

  test('is refused where its coordinates are of another kind, or it cannot be joined to the costs', async () => {
    const sites = lines('x,y', '1,2');
    expect((await refusal(TOWNS, { sites })).choice.option).toBe('metric');
    expect((await refusal(lines('site,client,cost', 'a,b,1'), { sites })).message).toContain(
      'has no column of ids',
    );
    expect((await refusal(TOWNS, { sites: lines('lon,lat', '1,?') })).message).toMatch(
      /^In the sites file: Line 2/,
    );
  });
});

describe('a file of weights', () => {
  test.each([
    lines('id,visits', '02,7', '01,5'),
    lines('02,7', '01,5'),
    lines(',weight,client', '1,7,02', '2,5,01'),
    lines('name,code,demand', 'b,02,7', 'a,01,5'),
    '{"02": 7, "01": 5}',
    workbook({
      Sheet: [
        ['id', 'demand'],
        ['02', 7],
        ['01', 5],
      ],
    }),
  ])('is joined by id, not by position: %#', async (weights) => {
    expect((await read(TOWNS, { weights })).weights).toEqual([5, 7]);
  });

  test.each([
    [lines('id,demand', '1,5', '02,7'), /No weight is given for 1 client: "01". No client is named "1"/],
    [lines('id,demand', '01,5', '01,6', '02,7'), /Line 3 repeats the id "01" of line 2/],
    [lines('id,demand', '01,-5', '02,7'), /Line 2, column "demand": "-5" is negative/],
    [lines('id,a,b', '01,5,1', '02,7,1'), /--weight-column: "a", "b"/],
    [lines('demand', '5', '7'), /only one column.*ids: "01", "02"/],
    [lines('5', '7'), /only one column/],
  ])('is refused where it does not fit: %j', async (weights, message) => {
    expect((await refusal(TOWNS, { weights })).message).toMatch(message);
  });
});

describe('GeoJSON', () => {
  test('takes the geometry, and ids and weights from the properties', async () => {
    const text = featureCollection([
      [[13.4, 52.5, 34], { name: 'Berlin', lat: 0, lon: 0, pop: 3 }],
      [[11.6, 48.1], { pop: '1.5', name: 'München' }],
    ]);
    expect(await read(text)).toMatchObject({
      sites: ['Berlin', 'München'],
      points: [13.4, 52.5, 11.6, 48.1],
      weights: [3, 1.5],
      metric: 'haversine',
    });
  });

  test("keeps every digit of a feature's long id", async () => {
    const text = featureCollection([[[0, 0], null, 7]]).replace('"id":7', '"id":617700169958293503');
    expect((await read(text)).sites).toEqual(['617700169958293503']);
  });

  test('in a projection is a plane', async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::25833' } };
    expect((await read(featureCollection([[[390000, 5820000], {}]], { crs }))).metric).toBe('euclidean');
  });

  test('is refused where a feature is no point, or lacks its weight', async () => {
    const text = featureCollection([
      [[0, 0], { demand: 1 }],
      [[1, 1], {}],
    ]);
    expect((await refusal(text)).message).toMatch(/Feature 2, column "demand"/);
    expect((await refusal(text.replace('Point', 'LineString'))).message).toMatch(/Feature 1 is a line/);
  });
});

describe('a workbook', () => {
  const sheet = (id, x) =>
    workbook({
      Sheet: [
        ['id', 'x', 'y'],
        [id, x, 1.234],
      ],
    });

  test('keeps the zeros that a format shows, and joins the runs of a text', async () => {
    expect((await read(sheet({ attributes: 's="1"', xml: '<v>2134</v>' }, 1))).sites).toEqual(['02134']);
    const xml = '<is><r><t>R&amp;D</t></r><r><t> &#x1F69A;</t></r><rPh><t>guide</t></rPh></is>';
    expect((await read(sheet({ attributes: 't="inlineStr"', xml }, 1))).sites).toEqual(['R&D 🚚']);
  });

  test.each([
    [{ attributes: 't="e"', xml: '<v>#DIV/0!</v>' }, /Row 2, column "x": "#DIV\/0!"/],
    [{ attributes: 's="2"', xml: '<v>45000</v>' }, /as a date/],
    [{ xml: '<f>A1*2</f>' }, /"=A1\*2"/],
    [{ attributes: 't="b"', xml: '<v>1</v>' }, /"TRUE"/],
  ])('is refused where a cell is no number: %j', async (cell, message) => {
    expect((await refusal(sheet('a', cell))).message).toMatch(message);
  });

  test('asks which of several sheets holds the data', async () => {
    const bytes = workbook({
      Old: [
        ['x', 'y'],
        [1, 2],
        [3, 4],
      ],
      New: [
        ['x', 'y'],
        [5, 6],
        [7, 8],
      ],
    });
    expect((await refusal(bytes)).choice).toEqual({ option: 'sheet', candidates: ['Old', 'New'] });
    expect((await read(bytes, { sheet: 'new' })).points).toEqual([5, 6, 7, 8]);
  });
});
