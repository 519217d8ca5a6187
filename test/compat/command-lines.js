// Command lines whose outcomes are recorded. Each has one best answer, so a better solver gives the same.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

// biome-ignore format: a table
const TOWNS = [
  ['Ash', 1, 2, 3], ['Birch', 4, 6, 1], ['Cedar', 60, 1, 2], ['Dale', 61, 13, 5], ['Elm', 30, 44, 7], ['Fir', 37, 40, 4],
  ['Gorse', 9, 70, 6], ['Hazel', 80, 75, 9], ['Ivy', 52, 29, 11], ['Juniper', 18, 21, 8], ['Larch', 71, 50, 13],
];
const TABLE = [['name', 'x', 'y', 'demand'], ...TOWNS];
const COSTS = [
  [1, 6, 8, 3, 9],
  [5, 2, 7, 11, 8],
  [9, 4, 1, 8, 14],
  [13, 17, 7, 2, 6],
  [7, 19, 12, 15, 1],
];
const text = (rows, separator = ',') => `${rows.map((row) => row.join(separator)).join('\n')}\n`;
const feature = ([name, x, y]) => ({
  type: 'Feature',
  properties: { name },
  geometry: { type: 'Point', coordinates: [x, y] },
});
/** The workbooks hold the towns, and the array the costs. */
const stored = (name) => readFileSync(new URL(`files/${name}`, import.meta.url));

const FILES = {
  'towns.csv': text(TABLE),
  'towns.csv.gz': gzipSync(text(TABLE)),
  'towns.tsv': text(TABLE, '\t'),
  'towns.json': JSON.stringify(TOWNS.map(([name, x, y, demand]) => ({ name, x, y, demand }))),
  'odd.csv': text([
    ['row', 'tag', 'across', 'up', 'homes', 'age'],
    ...TOWNS.map((town, k) => [`r${k}`, ...town, 40 - k]),
  ]),
  'people.csv': text([['id', 'weight'], ...TOWNS.map(([name], k) => [name, 20 - k])]),
  'russian.csv': Buffer.from('id;x;y\n\xc0;0;0\n\xc1;1,250;0\n\xc2;3;0\n', 'latin1'),
  'clients.xlsx': stored('clients.xlsx'),
  'book.xlsx': stored('book.xlsx'),
  'stores.geojson': JSON.stringify({ type: 'FeatureCollection', features: TOWNS.slice(2, 9).map(feature) }),
  'costs.npy': stored('costs.npy'),
  'costs.csv': text(COSTS),
  'trips.csv': 'a,b,km,minutes\nP,U,1,9\nP,V,2,8\nQ,U,7,3\nQ,V,6,2\n',
  'long.csv': 'site,client,cost\nP,U,1\nP,V,2\nQ,U,7\nQ,V,6\n',
  'roads.csv': 'from,to,length\nA,B,1\nB,C,2\nC,D,4\nD,E,8\nE,A,30\n',
  'table.json': JSON.stringify({ code: 'Ok', durations: COSTS }),
  'pmed.txt': '3 2 1\n1 2 5\n2 3 7\n',
  'gap.txt':
    'Code 1\n Dimension, Median\n 2 1\n Facility, Client, Transportation Cost\n 1 1 4\n 1 2 4\n 2 1 1\n 2 2 3\n',
  'usa13509.tsp': `NAME : few\nTYPE : TSP\nDIMENSION : 150\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n${text(
    Array.from({ length: 150 }, (_, k) => [k + 1, (k * k) % 1009, (k * k * k) % 997]),
    ' ',
  )}EOF\n`,
};

/** Those of the released docs, then enough to use every flag. */
export const FLAG_LINES = [
  'solve towns.csv -p 5 --plot map.svg --assignments out.csv',
  'solve towns.csv -p 2..10',
  'solve clients.xlsx --sites stores.geojson -p 4 --weight-column Households',
  'descend usa13509.tsp -p 100 --round floor --json',
  'solve costs.npy --rows clients -p 4 --assignments served.csv',
  'solve - -p 3..4 --effort exact --gap 0% --time-limit 60 --seed 7 --require Ash --exclude Larch,Ivy --cutoff 30 --json',
  'descend odd.csv -p 2 --id-column tag --x-column across --y-column up --weight-column homes --metric manhattan --guarantee --json',
  'solve book.xlsx --sheet New --weights people.csv -p 2 --geojson out.geojson --json',
  'solve russian.csv --encoding windows-1251 --decimal , -p 1 --json',
  'solve trips.csv --site-column a --client-column b --cost-column minutes -p 1 --json',
  'solve roads.csv --format edges --directed -p 1 --json',
  'solve costs.csv --labels both -p 1 --json',
  'solve towns.csv -p 12',
];

const descendWith = (file, flag, values) =>
  values.map((value) => `descend ${file} -p 1 --${flag} ${value} --json`);

/** Every further value of a flag. */
export const VALUE_LINES = [
  ...Object.entries({
    points: 'towns.csv.gz',
    matrix: 'costs.csv',
    long: 'long.csv',
    edges: 'roads.csv',
    orlib: 'pmed.txt',
    kochetov: 'gap.txt',
    tsplib: 'usa13509.tsp',
    csv: 'towns.csv',
    tsv: 'towns.tsv',
    xlsx: 'clients.xlsx',
    json: 'towns.json',
    geojson: 'stores.geojson',
    osrm: 'table.json',
    npy: 'costs.npy',
  }).flatMap(([format, file]) => descendWith(file, 'format', [format])),
  ...descendWith('towns.csv', 'metric', ['euclidean', 'sqeuclidean', 'cosine', 'haversine']),
  ...descendWith('towns.csv', 'round', ['nearest', 'ceil']),
  ...descendWith('costs.csv --rows sites', 'labels', ['rows', 'columns', 'none']),
  ...descendWith('towns.csv', 'weight-column', ['none']),
  ...descendWith('towns.csv', 'id-column', ['none']),
  ...descendWith('russian.csv --encoding windows-1251', 'decimal', ['.']),
  'solve towns.csv -p 1 --effort fast --gap 0.01 --assignments out.csv --json',
  'solve towns.csv -p 1 --effort certified --json',
];

/** Without the bound's value, whose last digits may change. */
const linesOf = (output) =>
  output
    .split('\n')
    .map((line) =>
      line
        .trim()
        .replace(/\s+/g, ' ')
        .replace(/(?<=^Lower bound) [\d.]+/, ''),
    )
    .filter(Boolean);

/** Ten digits, since the order of a sum may change. What a bound or a search proves may change too. */
const parseAnswer = (json) =>
  JSON.parse(json, (key, value) => {
    if (['lowerBound', 'unservedBound', 'gap', 'status'].includes(key)) return typeof value;
    return typeof value === 'number' ? Number(value.toPrecision(10)) : value;
  });

const READERS = {
  '--assignments': linesOf,
  '--geojson': parseAnswer,
  '--plot': (svg) => /<svg[\s\S]*<\/svg>\s*$/.test(svg),
};

/** The exit status, the JSON or the lines that are printed, and the files that are written. */
export function outcomeOf(command, line) {
  const args = line.split(' ');
  const cwd = mkdtempSync(join(tmpdir(), 'comatroid-'));
  try {
    for (const name of args) if (name in FILES) writeFileSync(join(cwd, name), FILES[name]);
    const input = args.includes('-') ? FILES['towns.csv'] : '';
    const { status, stdout } = spawnSync(process.execPath, [command, ...args], {
      cwd,
      input,
      encoding: 'utf8',
    });
    if (status !== 0) return { status, stdout };
    const outputs = args.flatMap((flag, k) =>
      flag in READERS ? [[flag, READERS[flag](readFileSync(join(cwd, args[k + 1]), 'utf8'))]] : [],
    );
    const printed = args.includes('--json') ? { json: parseAnswer(stdout) } : { lines: linesOf(stdout) };
    return { status, ...printed, ...Object.fromEntries(outputs) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
