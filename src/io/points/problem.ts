import { InputError } from '../../input-error';
import type { PointCosts } from '../../types';
import { commonSystem, coordinatesOf } from '../geo/common-system';
import { positionsOf, refuseTooMany } from '../ids';
import type { Reading, Side } from '../reading';
import type { ProblemFile } from '../types';
import { counted, listed } from '../wording';
import { embedGower } from './gower';
import { type PointSet, planOf } from './point-set';

/** The files of points. Without `sites`, the clients are the candidates. */
export interface PointSets {
  clients: PointSet;
  sites?: PointSet;
  existing?: PointSet;
}

function checkAlike(clients: PointSet, sites: PointSet): void {
  const namesOf = ({ features }: PointSet): string[] =>
    features?.map(({ name }) => name).filter(Boolean) ?? [];
  const describe = (set: PointSet): string =>
    namesOf(set).length > 0
      ? listed(namesOf(set))
      : set.claim === 'degrees'
        ? 'longitude and latitude'
        : counted(set.dimensions, 'coordinate');
  const [ours, theirs] = [namesOf(clients), namesOf(sites)];
  if (
    clients.dimensions !== sites.dimensions ||
    (ours.length > 0 && theirs.length > 0 && `${ours}` !== `${theirs}`)
  )
    throw new InputError(
      `The clients have ${describe(clients)}, but the ${sites.file} file has ${describe(sites)}.`,
    );
}

function describe(reading: Reading, side: Side, { records, file }: PointSet, indices?: number[]): void {
  if (records)
    reading.described[side].push({ records, file, indexOf: (_, ordinal) => indices?.[ordinal] ?? ordinal });
}

/** The candidates and then the existing sites. One that has a candidate's id and place is that candidate. */
function withExisting(
  candidates: PointSet,
  existing: PointSet,
  reading: Reading,
): { ids: string[]; data: Float64Array; required: number[] } {
  const { dimensions } = candidates;
  const ids = [...candidates.ids];
  const positions = positionsOf(ids);
  const data = new Float64Array(candidates.data.length + existing.data.length);
  data.set(candidates.data);
  const renamed: string[] = [];
  const required = existing.ids.map((id, k) => {
    const place = existing.data.subarray(k * dimensions, (k + 1) * dimensions);
    const twin = positions.get(id);
    const isHere = (site: number): boolean =>
      place.every(
        (value, axis) => Math.abs(value - data[site * dimensions + axis]) <= 1e-7 * Math.abs(value),
      );
    if (twin !== undefined && isHere(twin)) return twin;
    let own = id;
    while (positions.has(own)) own += ' (existing)';
    if (own !== id) renamed.push(id);
    positions.set(own, ids.length);
    data.set(place, ids.length * dimensions);
    return ids.push(own) - 1;
  });
  refuseTooMany(ids.length);
  if (renamed.length > 0)
    reading.remarks.push(
      `Other sites, at other places, have the ids ${listed(renamed)} too, so "(existing)" was added to the existing ones.`,
    );
  describe(reading, 'sites', existing, required);
  return { ids, data: data.slice(0, ids.length * dimensions), required };
}

export async function pointsProblem(
  { clients, sites, existing }: PointSets,
  reading: Reading,
): Promise<ProblemFile> {
  const sets = [clients, sites, existing].filter((set) => set !== undefined);
  for (const set of sets.slice(1)) checkAlike(clients, set);
  const given = reading.use('metric');
  if (given === 'haversine' && clients.dimensions !== 2) {
    throw new InputError(
      `Haversine needs a longitude and a latitude, but the points have ${counted(clients.dimensions, 'coordinate')}.`,
    );
  }
  const gower = given === 'gower';
  if (gower) embedGower(sets, reading);
  const system = gower ? undefined : await commonSystem(sets, reading);
  const metric = gower ? 'manhattan' : (given ?? (system?.inDegrees ? 'haversine' : 'euclidean'));
  const round = gower ? undefined : reading.use('round');
  const { dimensions } = clients;
  const candidates = existing ? withExisting(sites ?? clients, existing, reading) : (sites ?? clients);
  const costs: PointCosts = { type: 'points', clients: clients.data, dimensions, metric };
  if (candidates !== clients) costs.sites = candidates.data;
  if (round) costs.round = round;
  describe(reading, 'clients', clients);
  describe(reading, 'sites', sites ?? clients);

  const nouns = [sites ? 'client' : 'point', ...(sites ? ['site'] : []), 'existing site'];
  const read = sets.map(({ ids, source }, k) => `${counted(ids.length, nouns[k])} ${source}`).join(', and ');
  const unit = metric === 'haversine' ? ' in km' : '';
  reading.notes.push(
    `Read ${read}; costs are ${gower ? "Gower's" : metric} distances${unit}${round ? `, rounded (${round})` : ''}.`,
    ...(clients.weightNotes ?? []),
  );
  if (system?.inDegrees && metric !== 'haversine')
    reading.remarks.push('The coordinates are degrees, but are measured as a plane.');

  const file: ProblemFile = {
    problem: { costs },
    siteIds: candidates.ids,
    clientIds: clients.ids,
    notes: [],
  };
  if (clients.weights) file.problem.weights = clients.weights;
  if ('required' in candidates) file.problem.required = candidates.required;
  if (!gower && (dimensions === 2 || dimensions === 3)) {
    const plan = planOf(clients.data, dimensions);
    file.coordinates = coordinatesOf(
      candidates === clients ? plan : planOf(candidates.data, dimensions),
      plan,
      system,
    );
  }
  return file;
}
