// --sites, --clients and --existing beside a file that gives the costs.
import { InputError } from '../../input-error';
import { commonSystem, coordinatesOf } from '../geo/common-system';
import { positionsOf } from '../ids';
import { takeAxes } from '../points/axes';
import { type Places, planOf, readPlaces } from '../points/point-set';
import type { Reading, Side } from '../reading';
import type { Records } from '../tables/records';
import type { ProblemFile } from '../types';
import { counted, inFile } from '../wording';
import { takeAttributes } from './attributes';
import { countedIds, describedBy, type Join, joinOf, keyOf, lacking, withFirstId } from './join';
import { takeWeightColumn, weightNote, weightsFrom } from './weights';

export type PlaceFile = Side | 'existing';

interface Joined extends Join {
  file: PlaceFile;
  places?: Places;
  weightColumn?: number;
}

const sideOf = (file: PlaceFile): Side => (file === 'clients' ? 'clients' : 'sites');
const idsOf = (file: ProblemFile, side: Side): string[] => (side === 'sites' ? file.siteIds : file.clientIds);

function readJoined(given: Records, file: PlaceFile, ids: string[]): Joined {
  const records = withFirstId(given, ids);
  takeAttributes(records, sideOf(file));
  const axes = takeAxes(records);
  const weighs =
    file === 'clients' && records.reading.weightsElsewhere && records.reading.options.weights === undefined;
  const weightColumn = weighs ? takeWeightColumn(records, true) : undefined;
  const join = joinOf(records, ids, sideOf(file), true);
  return { ...join, file, weightColumn, places: axes && { ...readPlaces(records, axes), file } };
}

function mismatch(
  join: Joined,
  missing: string[],
  strangers: string[],
  problem: ProblemFile,
  reading: Reading,
): InputError {
  const side = sideOf(join.file);
  const faults = [
    join.column === undefined
      ? `It has no column of ids, and its rows' numbers do not match the ${side}.`
      : `The ids in ${keyOf(join)} do not match the ${side}.`,
  ];
  if (missing.length > 0) faults.push(`No row is given for ${countedIds(missing, side.slice(0, -1))}.`);
  if (strangers.length > 0) faults.push(`The ${side} lack ${countedIds(strangers, 'id')}.`);
  const opposite = idsOf(problem, side === 'sites' ? 'clients' : 'sites');
  if (reading.turnAdvice && lacking(join.ids, opposite).length < strangers.length)
    faults.push(reading.turnAdvice);
  else if (reading.numbered && join.ids.length === idsOf(problem, side).length)
    faults.push('The costs have no ids; if the rows are in their order, pass --id-column none.');
  else faults.push('--id-column can name another column.');
  return new InputError(faults.join(' '));
}

/** In a network, the files pick the vertices that are sites or clients. The others are only passed through. */
function restrict(problem: ProblemFile, side: Side, chosen: string[], reading: Reading): void {
  const { costs } = problem.problem;
  const all = idsOf(problem, side);
  const wanted = new Set(chosen);
  if (!('type' in costs) || costs.type !== 'graph' || wanted.size === all.length) return;
  const vertices = [...all.keys()].filter((vertex) => wanted.has(all[vertex]));
  costs[side] = Int32Array.from(vertices);
  problem[side === 'sites' ? 'siteIds' : 'clientIds'] = vertices.map((vertex) => all[vertex]);
  reading.remarks.push(
    `Only vertices in the ${side} file are ${side}, which leaves out ${countedIds(lacking(all, chosen), 'other')}.`,
  );
}

/** x and y for each id, from the first file that has it; undefined if none has. */
function placesOf(ids: string[], joins: Joined[]): Float64Array | undefined {
  const plan = new Float64Array(2 * ids.length).fill(Number.NaN);
  const positions = positionsOf(ids);
  for (const { ids: own, places } of [...joins].reverse()) {
    const flat = places && planOf(places.data, places.dimensions);
    for (const [k, id] of own.entries()) {
      const index = positions.get(id);
      if (flat && index !== undefined) plan.set(flat.subarray(2 * k, 2 * k + 2), 2 * index);
    }
  }
  return plan.some(Number.isNaN) ? undefined : plan;
}

async function locate(problem: ProblemFile, joins: Joined[], reading: Reading): Promise<void> {
  const sets = joins.flatMap(({ places }) => places ?? []);
  if (sets.length === 0) return;
  const system = await commonSystem(sets, reading);
  // Where the sites are among the clients, or the other way round, one file places both.
  const [sites, clients] = (['sites', 'clients'] as const).map((side) => {
    const own = joins.filter(({ file }) => sideOf(file) === side);
    return placesOf(
      idsOf(problem, side),
      reading.numbered && problem.siteIds.length !== problem.clientIds.length ? own : [...own, ...joins],
    );
  });
  if (sites && clients) problem.coordinates = coordinatesOf(sites, clients, system);
  else if (!problem.coordinates) {
    const side = sites ? 'clients' : 'sites';
    reading.remarks.push(`A map needs the coordinates of all the ${side} too, from --${side}.`);
  }
}

export async function joinBesideCosts(
  problem: ProblemFile,
  files: Partial<Record<PlaceFile, Records>>,
  reading: Reading,
): Promise<void> {
  const { costs } = problem.problem;
  const network = 'type' in costs && costs.type === 'graph';
  const joins: Joined[] = [];
  for (const file of ['existing', 'sites', 'clients'] as const) {
    const records = files[file];
    if (!records) continue;
    reading.use(file);
    await inFile(file, () => {
      const side = sideOf(file);
      const ids = idsOf(problem, side);
      const join = readJoined(records, file, ids);
      joins.push(join);
      const covered = joins.filter((other) => sideOf(other.file) === side).flatMap((other) => other.ids);
      const missing = network || file === 'existing' ? [] : lacking(ids, covered);
      const strangers = lacking(join.ids, ids);
      if (missing.length > 0 || (strangers.length > 0 && (network || file === 'existing')))
        throw mismatch(join, missing, strangers, problem, reading);
      reading.remarks.push(
        `Joined ${counted(join.ids.length - strangers.length, 'row')} of the ${file} file on ${keyOf(join)}.`,
      );
      if (strangers.length > 0)
        reading.remarks.push(
          `Left out of it, since the costs lack them, are ${countedIds(strangers, 'id')}.`,
        );
      if (file !== 'existing') restrict(problem, side, covered, reading);
    });
  }
  for (const join of joins) {
    const { file, records, weightColumn } = join;
    const ids = idsOf(problem, sideOf(file));
    const described = describedBy(join, ids, file);
    reading.described[sideOf(file)].push(described);
    if (file === 'existing') {
      const existing = new Set(join.ids);
      problem.problem.required = [...ids.keys()].filter((site) => existing.has(ids[site]));
    }
    if (weightColumn !== undefined) {
      problem.problem.weights = await inFile(file, () => weightsFrom(described, weightColumn, ids));
      reading.notes.push(`The weight is ${records.label(weightColumn)} of the clients file.`);
    } else if (file === 'clients' && !problem.problem.weights)
      reading.notes.push(...weightNote(records, undefined));
  }
  await locate(problem, joins, reading);
}
