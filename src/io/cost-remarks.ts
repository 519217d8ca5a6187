// Costs that are read as they stand, but that may not mean what they say.
import { InputError } from '../input-error';
import type { MatrixCosts, PointCosts } from '../types';
import { positionsOf } from './ids';
import type { Reading } from './reading';
import type { ProblemFile } from './types';
import { counted } from './wording';

/** Below this spread, the squares of differences underflow to 0. */
const SMALLEST_SPREAD = 1e-130;
/** What tools write for "no route": nines, powers of ten, and the greatest integers. */
const MARKER = /^(?:9{3,}(?:\.9+)?|10{3,}|1e\+\d+|32767|65535|2147483647|214748364\.7|4294967295)$/;

function refuseTiny({ clients, sites = clients, dimensions = 2, metric }: PointCosts): void {
  if (metric === 'cosine' || metric === 'manhattan') return;
  const first = clients as Float64Array;
  let spread = 0;
  for (const data of [first, sites as Float64Array]) {
    for (let k = 0; k < data.length && spread < SMALLEST_SPREAD; k++)
      spread = Math.max(spread, Math.abs(data[k] - first[k % dimensions]));
  }
  if (spread > 0 && spread < SMALLEST_SPREAD)
    throw new InputError(
      `The points lie within ${spread} of each other, too close for their distances to be worked out. Scale them up.`,
    );
}

function remarkOnMarker(values: ArrayLike<number>, { options, remarks }: Reading): void {
  let [greatest, next, uses] = [0, 0, 0];
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (value <= next || value === Infinity) continue;
    if (value > greatest) [greatest, next, uses] = [value, greatest, 1];
    else if (value === greatest) uses++;
    else next = value;
  }
  const factor = MARKER.test(String(greatest))
    ? /^10/.test(String(greatest))
      ? 2
      : 1.1
    : uses > 2
      ? 10
      : 1000;
  if (next === 0 || greatest < factor * next || greatest > (options.cutoff ?? Infinity)) return;
  remarks.push(
    `${counted(uses, 'cost is', 'costs are')} ${greatest}, and no other is above ${next}. If that stands for no route, pass --cutoff ${next}.`,
  );
}

function remarkOnDiagonal(
  { data, sites, clients, layout }: MatrixCosts,
  file: ProblemFile,
  reading: Reading,
): void {
  if (sites !== clients || sites < 2 || reading.options.selfCost !== undefined) return;
  const positions = positionsOf(file.clientIds);
  const [down, across] = layout === 'client-major' ? [1, sites] : [clients, 1];
  const peaks = file.siteIds.every((id, site) => {
    const own = data[site * down + (positions.get(id) ?? Number.NaN) * across];
    let below = false;
    for (let client = 0; client < clients; client++) {
      const cost = data[site * down + client * across];
      if (!(cost <= own)) return false;
      below ||= cost < own;
    }
    return below && own < Infinity;
  });
  if (!peaks) return;
  reading.remarks.push(
    'Each place is farthest from itself, so these look like similarities, not costs. If they are, turn them into ' +
      'distances first, as by 1 - s. If the diagonal is only a filler, pass --self-cost 0.',
  );
}

export function checkCosts(file: ProblemFile, reading: Reading): void {
  const { costs } = file.problem;
  if (!('type' in costs)) return;
  if (costs.type === 'points') refuseTiny(costs);
  else
    remarkOnMarker(
      costs.type === 'pairs' ? costs.cost : costs.type === 'graph' ? costs.length : costs.data,
      reading,
    );
  if (costs.type === 'matrix') remarkOnDiagonal(costs, file, reading);
}
