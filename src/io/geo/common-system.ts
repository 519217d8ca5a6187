// What the coordinates of each file are, and how those of several files come to be the same.
import { InputError, quote } from '../../input-error';
import type { Places } from '../points/point-set';
import type { Reading } from '../reading';
import type { Coordinates } from '../types';
import { inFile, openChoice } from '../wording';
import { DEGREES, lookUp, type System } from './system';

const fitsDegrees = ({ data, dimensions }: Places): boolean =>
  dimensions === 2 && data.every((value, k) => Math.abs(value) <= (k % 2 === 0 ? 360 : 90));

const fitsRadians = ({ data, dimensions }: Places): boolean =>
  dimensions === 2 && data.every((value, k) => Math.abs(value) <= (k % 2 === 0 ? 2 : 0.5) * Math.PI);

/** A GIS exports degrees as X and Y. Whole numbers, and the unit square, are more likely made up. */
const mayBeDegrees = (places: Places): boolean =>
  fitsDegrees(places) &&
  places.data.every((value) => Math.abs(value) <= 180) &&
  places.data.some((value) => Math.abs(value) > 1 && !Number.isInteger(value));

/** Whether no place is anywhere near the range of degrees, as with most projections. */
const isFarOut = ({ data, dimensions }: Places): boolean =>
  dimensions === 2 && data.every((value, k) => Math.max(Math.abs(value), Math.abs(data[k ^ 1])) > 1000);

const fileOf = ({ file }: Places): string => `the ${file ?? 'main'} file`;
const whichIsWhich = ({ axes }: Places): string =>
  `${axes[0]} as the longitude and ${axes[1]} as the latitude`;

class Judge {
  constructor(
    private readonly sets: Places[],
    private readonly reading: Reading,
    private readonly crs?: System,
  ) {}

  /** Undefined for a plane that is tied to no place on Earth. */
  async systemOf(places: Places): Promise<System | undefined> {
    const { reading, crs } = this;
    const { metric, radians } = reading.options;
    const planar = metric !== undefined && metric !== 'haversine';
    if (
      places.dimensions !== 2 ||
      (places.claim === 'features' && metric !== 'haversine' && !radians && !crs)
    )
      return undefined;
    const stated = places.stated && (await lookUp(places.stated));
    if (stated && crs && this.sets.every((set) => set.stated) && stated.name !== crs.name)
      reading.remarks.push(
        `--crs does not apply to ${fileOf(places)}, which states that it is in ${stated.name}.`,
      );
    if (stated) return this.checked(places, stated, planar);
    if (places.stated)
      reading.remarks.push(
        `The system ${places.stated.name ? quote(places.stated.name) : `of ${fileOf(places)}`} is not known.`,
      );
    if (radians && fitsRadians(places)) {
      reading.use('radians');
      // Clamped, since π/2 to a few decimals may round up.
      places.data = places.data.map((value, k) => Math.min((value * 180) / Math.PI, k % 2 === 0 ? 360 : 90));
      return this.inDegrees(places, 'in radians');
    }
    if (places.claim === 'degrees' && fitsDegrees(places)) return DEGREES;
    const guessed = mayBeDegrees(places) && places.claim === 'geometry' && !planar;
    if (crs && (crs.angular || !(guessed || (fitsDegrees(places) && this.sets.some(isFarOut))))) {
      reading.remarks.push(`The coordinates of ${fileOf(places)} are in ${reading.options.crs}.`);
      return this.checked(places, crs, planar);
    }
    if (metric === 'haversine' || (places.claim === 'degrees' && !planar) || crs || guessed) {
      this.checked(places, DEGREES, false);
      return this.inDegrees(
        places,
        'in degrees',
        guessed && metric === undefined ? '; else pass --metric euclidean' : '',
      );
    }
    return undefined;
  }

  private inDegrees(places: Places, unit: string, advice = ''): System {
    if (places.claim !== 'degrees')
      this.reading.remarks.push(
        `The coordinates of ${fileOf(places)} were taken to be ${unit}, with ${whichIsWhich(places)}${advice}.`,
      );
    return DEGREES;
  }

  private checked(places: Places, system: System, planar: boolean): System | undefined {
    if (!system.inDegrees || fitsDegrees(places)) return system;
    if (planar) return undefined;
    throw (
      places.notDegrees ??
      new InputError('A latitude lies beyond ±90, or a longitude beyond ±360. The longitude comes first.')
    );
  }
}

/** Refuses to measure between a file in a plane that it does not name, and one that is in something else. */
function refuseMixed(sets: Places[], systems: (System | undefined)[], reading: Reading): void {
  const known = systems.filter((system) => system !== undefined);
  const oneProjection = known.every(({ name, angular }) => name === known[0].name && !angular);
  for (const [k, places] of sets.entries()) {
    if (systems[k]) continue;
    const other = sets.find((set, j) =>
      systems[j] ? !oneProjection : mayBeDegrees(set) && isFarOut(places),
    );
    if (other && !fitsDegrees(places)) {
      throw new InputError(
        `The coordinates of ${fileOf(places)} are not in degrees, and state no system, so they cannot be set against ` +
          `those of ${fileOf(other)}. Name their system with --crs EPSG:N.`,
      );
    }
    const doubtful = other
      ? reading.options.metric === undefined
      : known.length > 0 && mayBeDegrees(places) && sets.some(isFarOut);
    if (doubtful) {
      const question = `The coordinates of ${fileOf(places)} state no system. If they are in a projection, name it with --crs EPSG:N. Or are they degrees, with ${whichIsWhich(places)}?`;
      throw openChoice(question, 'metric', ['haversine']);
    }
    if (known.length > 0 && oneProjection)
      reading.remarks.push(`The coordinates of ${fileOf(places)} were taken to be in ${known[0].name} too.`);
  }
}

/** Two definitions are of one system if they put a place at one spot, whatever they are called. */
function areSame(one: System, other: System, { data }: Places): boolean {
  if (one === other || (one.name === other.name && !one.name.startsWith('"'))) return true;
  const [here, there] = [one, other].map((system) => {
    try {
      return system.toDegrees(data.subarray(0, 2));
    } catch {
      return [Number.NaN, Number.NaN];
    }
  });
  return one.angular === other.angular && Math.hypot(here[0] - there[0], here[1] - there[1]) < 1e-7;
}

function remarkOnUnits(sets: Places[], system: System | undefined, { options, remarks }: Reading): void {
  const [first] = sets;
  if (!system && options.metric === undefined && first.dimensions === 2 && sets.every(mayBeDegrees)) {
    const advice =
      options.clients === undefined && sets.some(({ file }) => !file)
        ? '--metric haversine'
        : '--crs EPSG:4326';
    remarks.push(`If the coordinates are degrees, with ${whichIsWhich(first)}, pass ${advice}.`);
  }
  const small = sets.find(
    (places) =>
      !places.stated && fitsRadians(places) && places.data.some((value) => !Number.isInteger(value)),
  );
  if (system?.inDegrees && !options.radians && small)
    remarks.push(
      `The coordinates of ${fileOf(small)} are all small enough to be radians; if they are, pass --radians.`,
    );
}

/** Brings the files into one system, and gives it. They are changed only if they differ, or must be degrees. */
export async function commonSystem(sets: Places[], reading: Reading): Promise<System | undefined> {
  const code = reading.use('crs');
  const crs = code === undefined ? undefined : await lookUp({ name: code.trim() });
  if (code !== undefined && !crs)
    throw new InputError(`--crs ${quote(code)} is not a known system, such as EPSG:27700.`);
  const judge = new Judge(sets, reading, crs);
  const systems: (System | undefined)[] = [];
  for (const places of sets) systems.push(await inFile(places.file, () => judge.systemOf(places)));
  if (reading.unused('radians'))
    throw new InputError(
      '--radians is given, but the coordinates are too large to be radians, or state a system.',
    );
  const first = systems.findIndex(Boolean);
  let common = systems[first];
  for (const [k, system] of systems.entries())
    if (system && common && areSame(common, system, sets[first])) systems[k] = common;
  refuseMixed(sets, systems, reading);

  const differ = systems.some((system) => system && system !== common);
  if (
    common &&
    (differ || (!common.inDegrees && (common.angular || reading.options.metric === 'haversine')))
  ) {
    for (const [k, places] of sets.entries()) {
      const system = systems[k] ?? common;
      if (system === DEGREES) continue;
      places.data = await inFile(places.file, () => system.toDegrees(places.data));
      const datum = system.shifted
        ? ''
        : ', but its datum is not known, which may shift them by some hundred metres';
      reading.remarks.push(
        `The coordinates of ${fileOf(places)} were brought from ${system.name} to degrees${datum}.`,
      );
    }
    common = DEGREES;
  } else if (common && !common.angular) {
    reading.remarks.push(`The coordinates are in ${common.name}, which is a plane.`);
    if (/^EPSG:(?:3857|3395)$/.test(common.name) && reading.options.metric === undefined)
      reading.remarks.push(
        'It stretches distances away from the equator; --metric haversine gives true ones.',
      );
  }
  remarkOnUnits(sets, common, reading);
  return common;
}

export function coordinatesOf(sites: Float64Array, clients: Float64Array, system?: System): Coordinates {
  const coordinates = { geographic: system?.inDegrees ?? false, sites, clients };
  if (!system || system.inDegrees) return coordinates;
  let degrees: Coordinates['degrees'] | null;
  // Projecting a million places takes seconds, and only a map needs it.
  const get = (): Coordinates['degrees'] => {
    try {
      if (degrees === undefined) {
        const converted = system.toDegrees(clients);
        degrees = { sites: sites === clients ? converted : system.toDegrees(sites), clients: converted };
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      degrees = null;
    }
    return degrees ?? undefined;
  };
  return Object.defineProperty(coordinates, 'degrees', { get, enumerable: true });
}
