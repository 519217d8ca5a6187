import { expect, test } from 'vitest';
import { describeShared, sharedPath, sharedTable } from '../support/shared.js';
import { answerOf } from './command.js';

const run = (command, name, ...flags) => answerOf([command, sharedPath(name), ...flags.map(String)]);
const exact = (name, p, ...flags) => run('solve', name, '-p', p, '--effort', 'exact', ...flags);

describeShared('the command on real files', () => {
  const STORES = ['Store_2', 'Store_11', 'Store_12', 'Store_15'];

  test("spopt's long form", () => {
    const { cost, sites } = exact(
      'real/spopt/SF_network_distance_candidateStore_16_censusTract_205_new.csv',
      4,
    );
    expect(cost).toBeCloseTo(2848268129.7145, 3);
    expect(sites).toEqual(STORES);
  });

  test("spopt's other models", () => {
    const name = 'real/spopt/SF_network_distance_candidateStore_16_censusTract_205_new.csv';
    expect(exact(name, 4, '--objective', 'center').cost).toBeCloseTo(7403.0638, 4);
    expect(run('solve', name, '--objective', 'cover', '--cutoff', 5000).sites).toHaveLength(8);
    const { unserved, within } = exact(name, 4, '--cutoff', 5000, '--within', 5000);
    expect((unserved * within) / (1 - within)).toBeCloseTo(875247, 3);
  });

  test.each([
    ['warehouses/cap71', ['--capacity', 'Inf'], 932615.75],
    ['warehouses/cap41', ['--split'], 1040444.375],
    ['holmberg/p1', [], 8848],
    ['capacitated/cpmp01', ['--round', 'floor'], 713],
    ['ufllib/111EuclS', [], 96116],
    ['set-cover/scp41', [], 429],
  ])('%s gives its published optimum', (name, flags, optimum) => {
    expect(run('solve', `${name}.txt.gz`, ...flags, '--effort', 'exact').cost).toBeCloseTo(optimum, 2);
  });

  test("spopt's two files of points", () => {
    const flags = [
      '--sites',
      sharedPath('real/spopt/SF_store_site_16_longlat.csv'),
      '--weight-column',
      'POP2000',
      '--id-column',
      'NAME',
    ];
    const { cost, sites } = exact('real/spopt/SF_demand_205_centroid_uniform_weight.csv', 4, ...flags);
    // By enumeration of all 1820 choices, with great-circle distances.
    expect(cost).toBeCloseTo(2272829.871, 2);
    expect(sites).toEqual(STORES);
  });

  test.each([
    ['transit', 212, 210],
    ['car', 69, 66],
    ['walk', 244, 244],
  ])("r5py's %s times", (mode, from, to) => {
    const name = `real/r5py/test_travel_times_${mode}.csv`;
    expect([exact(name, 3).cost, exact(name, 3, '--site-column', 'to_id').cost]).toEqual([from, to]);
  });

  test("Natural Earth's places", () => {
    const { cost, sites } = exact(
      'real/natural-earth/ne_110m_populated_places_simple.geojson',
      3,
      '--weight-column',
      'pop_max',
    );
    expect(cost).toBeCloseTo(1998331525453.6, 0);
    expect(sites).toEqual(['Kingston', 'Athens', 'Hong Kong']);
  });

  test.each([
    ['berlin_3x2', 1063.4],
    ['table_response_full', 73.7],
  ])('the OSRM table %s', (name, cost) => {
    expect(exact(`real/osrm/${name}.json`, 1).cost).toBeCloseTo(cost, 9);
  });

  test('every TSPLIB distance rule and layout', () => {
    const rows = sharedTable('tsplib/formats.csv');
    const found = rows.map((row) => ({ ...row, optimum: exact(`tsplib/${row.instance}.tsp`, row.p).cost }));
    expect(found).toEqual(rows);
  });

  test('usa13509, rounded down', () => {
    const answer = run('descend', 'tsplib/usa13509.tsp', '-p', 100, '--round', 'floor');
    expect(answer).toMatchObject({ cost: 113375584, backend: 'wasm' });
  });

  test('an OR-Library graph with repeated edges, and a Kochetov instance', () => {
    expect(run('descend', 'orlib/pmed1.txt').cost).toBe(5827);
    expect(run('solve', 'orlib/pmed1.txt', '--effort', 'exact').cost).toBe(5819);
    expect(run('descend', 'kochetov/334Pm-Chess.txt').sites).toHaveLength(16);
  });
});
