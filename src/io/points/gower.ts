// Gower's distance as a Manhattan distance, so that it needs no matrix.
import { InputError, quote } from '../../input-error';
import type { Reading } from '../reading';
import { counted, listed } from '../wording';
import type { Feature } from './features';
import type { Places } from './point-set';

/** Coordinates that the columns of text may add, at one for every two values; and coordinates of all the points. */
const TEXT_AXES_LIMIT = 1000;
const COORDINATE_LIMIT = 100_000_000;

const axesFor = ({ levels }: Feature): number => (levels ? Math.ceil(levels.size / 2) : 1);

function refusePastLimits(features: Feature[], points: number, width: number): void {
  const text = features.filter(({ levels }) => levels).sort((a, b) => axesFor(b) - axesFor(a));
  if (width - (features.length - text.length) <= TEXT_AXES_LIMIT && points * width <= COORDINATE_LIMIT)
    return;
  const worst = text.length > 0 ? ` ${quote(text[0].name)} alone has ${text[0].levels?.size} values.` : '';
  throw new InputError(
    `Gower's distance is limited to ${2 * TEXT_AXES_LIMIT} different values of text, and to ${COORDINATE_LIMIT} ` +
      `coordinates; these ${points} points would take ${width} each.${worst} Choose fewer columns with --features.`,
  );
}

/**
 * Replaces the features by coordinates whose Manhattan distance is the mean over the columns. A number is divided by
 * its range. The values of a text stand at +1/2 and -1/2 on axes of their own, where any two are 1 apart.
 */
export function embedGower(sets: Places[], reading: Reading): void {
  const features = sets[0].features as Feature[];
  const count = features.length;
  if (sets.some((set) => set.features !== features))
    throw new InputError("Gower's distance needs the same named columns in every file of points.");
  const width = features.reduce((sum, feature) => sum + axesFor(feature), 0);
  refusePastLimits(
    features,
    sets.reduce((sum, { data }) => sum + data.length / count, 0),
    width,
  );

  const least = new Float64Array(count).fill(Infinity);
  const most = new Float64Array(count).fill(-Infinity);
  for (const { data } of sets) {
    for (let at = 0; at < data.length; at++) {
      least[at % count] = Math.min(least[at % count], data[at]);
      most[at % count] = Math.max(most[at % count], data[at]);
    }
  }
  for (const set of sets) {
    const embedded = new Float64Array((set.data.length / count) * width);
    for (let at = 0, axis = 0; at < set.data.length; at++) {
      const [k, value] = [at % count, set.data[at]];
      if (features[k].levels) embedded[axis + (value >> 1)] = (value & 1 ? -0.5 : 0.5) / count;
      else if (most[k] > least[k]) embedded[axis] = (value - least[k]) / (most[k] - least[k]) / count;
      axis += axesFor(features[k]);
    }
    Object.assign(set, { data: embedded, dimensions: width });
  }
  const text = features.filter(({ levels }) => levels).map(({ name }) => name);
  const names = text.length > 0 && text[0] ? `: ${listed(text)}` : '';
  reading.remarks.push(
    `${counted(count - text.length, 'column counts', 'columns count')} as numbers, and ${text.length} as text${names}.`,
  );
}
