import { closeSync, linkSync, openSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { answerOf, complaintOf, folderWith, TOWNS } from './command.js';
import { plotOf } from './plot.js';

const contents = (folder, name) => readFileSync(join(folder, name), 'utf8');

test('it writes every output that is asked for, and nothing else', () => {
  const cwd = folderWith({ 'towns.csv': TOWNS, 'out.csv': 'old' });
  answerOf('solve towns.csv -p 2 --assignments out.csv --geojson out.geojson --plot out.svg', { cwd });
  expect(readdirSync(cwd).sort()).toEqual(['out.csv', 'out.geojson', 'out.svg', 'towns.csv']);
  expect(contents(cwd, 'out.csv')).toBe(
    'client,site,cost,weight\nAsh,Ash,0,3\nBirch,Ash,5,1\nCedar,Dale,10,2\nDale,Dale,0,5\n',
  );
  expect(JSON.parse(contents(cwd, 'out.geojson')).features).toHaveLength(6);
});

test('an output never overwrites an input, under any name, or another output', () => {
  const cwd = folderWith({ 'towns.csv': TOWNS, 'sites.csv': TOWNS });
  symlinkSync('towns.csv', join(cwd, 'soft.csv'));
  linkSync(join(cwd, 'towns.csv'), join(cwd, 'hard.csv'));
  for (const name of ['./towns.csv', 'soft.csv', 'hard.csv', 'sites.csv', 'a --plot ./a']) {
    expect(complaintOf(`solve towns.csv --sites sites.csv -p 1 --assignments ${name}`, { cwd })).toContain(
      'would overwrite',
    );
  }
  const stdin = openSync(join(cwd, 'towns.csv'));
  const redirected = { cwd, input: undefined, stdio: [stdin, 'pipe', 'pipe'] };
  expect(complaintOf('solve - -p 1 --assignments towns.csv', redirected)).toContain('would overwrite');
  closeSync(stdin);
  expect([contents(cwd, 'towns.csv'), contents(cwd, 'sites.csv')]).toEqual([TOWNS, TOWNS]);
});

test.each([
  ['-p 9', /only 2 sites/],
  ['-p 1 --plot nowhere/out.svg', /Cannot write "nowhere\/out.svg"/],
  ['-p 1 --plot out.PNG', /--plot writes SVG.*in \.svg, not \.png/],
  ['-p 1 --geojson out.shp', /--geojson writes GeoJSON/],
  ['-p 1 --plot .', /is a folder/],
  ['-p 1 --geojson out.geojson', /needs coordinates/],
])('a failed run leaves the folder as it was: %s', (flags, message) => {
  const cwd = folderWith({ 'out.csv': 'old' });
  expect(complaintOf(`solve - --assignments out.csv ${flags}`, { cwd, input: '0,1\n1,0\n' })).toMatch(
    message,
  );
  expect([readdirSync(cwd), contents(cwd, 'out.csv')]).toEqual([['out.csv'], 'old']);
});

test('the map has a dot for each client, north up, and shows ids as text', () => {
  const id = '<script>&]]></script>';
  const { texts, all } = plotOf('solve - -p 1', TOWNS.replace('Dale', id));
  expect(texts).toContain(id);
  expect(all('script')).toEqual([]);
  const [ash, birch, cedar, dale] = all('circle').map(({ cx, cy }) => [Number(cx), Number(cy)]);
  expect([birch[0] > ash[0], cedar[0] === dale[0], dale[1] < cedar[1]]).toEqual([true, true, true]);
});

test('the map keeps places together across the date line', () => {
  const [west, east, farther] = plotOf('descend - -p 1', 'lon,lat\n178,0\n-179,1\n-172,2\n').all('circle');
  expect((farther.cx - east.cx) / (east.cx - west.cx)).toBeCloseTo(7 / 3, 1);
});

test.each(['x,y\n1,1\n', 'lon,lat\n5,90\n5,90\n', 'x,y,weight\n0,0,0\n0,1e-9,0\n', '0\n'])(
  'a degenerate plot is still a picture: %j',
  (input) => {
    expect(plotOf('descend - -p 1', input).all('circle').length).toBeGreaterThan(0);
  },
);

test.each(['solve - -p 2', 'solve - -p 1..3'])(
  'without coordinates the plot is a falling curve: %s',
  (args) => {
    const { all } = plotOf(args, '0,4,9\n4,0,5\n9,5,0\n');
    const curve = all('polyline').find(({ points }) => points.split(' ').length === 3);
    const [one, two, three] = curve.points.split(' ').map((point) => Number(point.split(',')[1]));
    expect((three - one) / (three - two)).toBeCloseTo(9 / 4, 2);
  },
);
