import { InputError, quote } from '../../input-error';
import type { Costs } from '../../types';
import type { Text } from '../bytes/text';
import { rowNumbers } from '../ids';
import { planOf } from '../points/point-set';
import type { Reading } from '../reading';
import { matrixProblem } from '../shapes/matrix';
import type { ProblemFile } from '../types';
import { counted } from '../wording';
import { computeDistances, degreesOf, RULES } from './tsplib-distances';
import { readSections, type Sections } from './tsplib-sections';

export const isTsplib = (text: Text): boolean =>
  /^[ \t]*(?:EDGE_WEIGHT_TYPE[ \t]*:|(?:NODE_COORD|EDGE_WEIGHT)_SECTION[ \t:]*$)/im.test(
    text.head.slice(0, 20_000),
  );

/** A lower triangle by columns has the order of an upper one by rows. */
const TRIANGLES = /^(?:(UPPER)(_DIAG)?_ROW|(LOWER)(_DIAG)?_COL|LOWER(_DIAG)?_ROW|UPPER(_DIAG)?_COL)$/;

function condense(values: Float64Array, size: number, upper: boolean, diagonal: boolean): Float64Array {
  const data = new Float64Array((size * (size - 1)) / 2);
  const extra = Number(diagonal);
  let at = 0;
  for (let row = 0; row < size; row++) {
    for (let column = row + 1; column < size; column++, at++) {
      data[at] = values[upper ? at + extra * (row + 1) : (column * (column - 1)) / 2 + extra * column + row];
    }
  }
  return data;
}

function readExplicit({ fields, edgeWeights }: Sections, size: number, reading: Reading): ProblemFile {
  const layout = fields.get('EDGE_WEIGHT_FORMAT')?.toUpperCase() ?? '';
  const triangle = TRIANGLES.exec(layout);
  if (!triangle && layout !== 'FULL_MATRIX') {
    throw new InputError(
      `EDGE_WEIGHT_FORMAT is ${quote(layout)}, not FULL_MATRIX or a triangle such as UPPER_ROW.`,
    );
  }
  const diagonal = layout.includes('DIAG');
  const wanted = triangle ? (size * (size + (diagonal ? 1 : -1))) / 2 : size * size;
  if (edgeWeights.length !== wanted) {
    throw new InputError(
      `DIMENSION ${size} as ${layout} needs ${counted(wanted, 'number')}, but the file holds ${edgeWeights.length}.`,
    );
  }
  const data = edgeWeights.finish();
  if (!triangle) {
    // A tour never uses the diagonal, so files fill it with anything.
    for (let k = 0; k < size; k++) data[k * size + k] = 0;
    return matrixProblem({ data, height: size, width: size }, reading, {
      kind: 'a TSPLIB matrix, with 0 on its diagonal,',
    });
  }
  reading.notes.push(`Read a TSPLIB matrix of ${counted(size, 'node')}, laid out as ${layout}.`);
  const costs: Costs = {
    type: 'condensed',
    data: condense(data, size, Boolean(triangle[1] ?? triangle[3]), diagonal),
  };
  const ids = rowNumbers(size);
  return { problem: { costs }, siteIds: ids, clientIds: ids, notes: [] };
}

/** GEO's latitude and longitude in degrees and minutes, as longitude and latitude in degrees. */
const positionsOf = (data: Float64Array): Float64Array => data.map((_, k) => degreesOf(data[k ^ 1]));

function readCoordinates({ nodes }: Sections, size: number, type: string, reading: Reading): ProblemFile {
  if (!Object.hasOwn(RULES, type)) {
    throw new InputError(
      `EDGE_WEIGHT_TYPE is ${quote(type)}, not EXPLICIT or one of ${Object.keys(RULES).join(', ')}.`,
    );
  }
  const rule = RULES[type];
  const { dimensions } = rule;
  const section = nodes.get('NODE_COORD_SECTION');
  if (section?.ids.length !== size) {
    throw new InputError(
      `DIMENSION claims ${counted(size, 'node')}, but NODE_COORD_SECTION holds ${section?.ids.length ?? 0}.`,
    );
  }
  if (section.width !== dimensions) {
    throw new InputError(
      `${type} needs ${dimensions} coordinates for each node, but the file gives ${section.width}.`,
    );
  }
  const data = section.values.finish();
  const geographic = type === 'GEO';
  const plan = geographic ? positionsOf(data) : planOf(data, dimensions);

  const [givenMetric, givenRound] = [reading.use('metric'), reading.use('round')];
  if (givenMetric === 'gower')
    throw new InputError('--metric gower is for a table of mixed columns, not for TSPLIB.');
  const metric = givenMetric ?? rule.metric;
  let costs: Costs;
  if (typeof metric === 'function')
    costs = computeDistances(data, dimensions, metric, givenRound ?? rule.round);
  else {
    costs = { type: 'points', clients: geographic ? plan : data, dimensions, metric };
    const round = givenRound ?? (metric === rule.metric ? rule.round : undefined);
    if (round && round !== 'next') costs.round = round;
  }
  const round = costs.type === 'points' ? costs.round : givenRound;
  const distances = typeof metric === 'function' ? type : metric;
  reading.notes.push(
    `Read ${counted(size, 'TSPLIB point')} of type ${type}; costs are ${distances} distances${round ? `, rounded (${round})` : ''}.`,
  );
  const coordinates = { geographic, sites: plan, clients: plan };
  return { problem: { costs }, siteIds: section.ids, clientIds: section.ids, notes: [], coordinates };
}

export function readTsplib(text: Text, reading: Reading): ProblemFile {
  const sections = readSections(text);
  const { fields, nodes } = sections;
  const [dimension, type] = ['DIMENSION', 'EDGE_WEIGHT_TYPE'].map((key) => {
    const value = fields.get(key);
    if (value === undefined) throw new InputError(`The TSPLIB file has no ${key}.`);
    return value.toUpperCase();
  });
  if (!/^0*[1-9]\d*$/.test(dimension))
    throw new InputError(`DIMENSION is ${quote(dimension)}, not a whole number of at least 1.`);
  if (fields.has('DEMAND_SECTION'))
    reading.remarks.push('DEMAND_SECTION was not read; --weights can give demands.');
  const size = Number(dimension);
  if (type !== 'EXPLICIT') return readCoordinates(sections, size, type, reading);

  const file = readExplicit(sections, size, reading);
  const display = nodes.get('DISPLAY_DATA_SECTION');
  if (display?.width === 2 && `${display.ids}` === `${file.siteIds}`) {
    const plan = display.values.finish();
    file.coordinates = { geographic: false, sites: plan, clients: plan };
  }
  return file;
}
