import { guarantee, InputError, pMedianFunction, uniformComatroid } from '../index';
import type { ProblemFile } from '../io/index';
import { figure } from './text';

/** Sites² × clients, which is what f(∅) costs: a second or so. */
const WORK_LIMIT = 1e9;
/** Past this ratio a bound tells nothing that a look at the answer would not. */
const USEFUL_RATIO = 10;

export interface GuaranteeReport {
  /** What `--json` prints. An infinite bound becomes null there. */
  fields: object;
  lines: string[];
}

const none = (reason: string): GuaranteeReport => ({
  fields: { ratio: null, reason },
  lines: [`No guarantee was computed: ${reason}.`],
});

export function guaranteeOf({ problem, siteIds, clientIds }: ProblemFile, p: number): GuaranteeReport {
  const { costs, weights, required, excluded, cutoff } = problem;
  if (required?.length || excluded?.length || cutoff !== undefined) {
    return none('the bounds hold without constraints, so not with --require, --exclude or --cutoff');
  }
  const [sites, clients] = [siteIds.length, clientIds.length];
  if (sites * sites * clients > WORK_LIMIT) {
    return none(
      `the steepness takes sites² × clients steps, and ${sites}² × ${clients} is past the limit of ${WORK_LIMIT}`,
    );
  }
  let bounds: ReturnType<typeof guarantee>;
  try {
    bounds = guarantee(pMedianFunction({ costs, weights }), uniformComatroid(sites, p));
  } catch (error) {
    if (error instanceof InputError)
      return none(`the bounds need every cost to be finite (${error.message})`);
    throw error;
  }
  const { s, ratio } = bounds;
  const lines = [`Steepness s  ${Number(s.toPrecision(10))}`];
  if (!Number.isFinite(ratio)) lines.push('There is no guarantee: every bound needs s below 1.');
  else {
    lines.push(
      `Bound        ${figure(Math.ceil(ratio * 1e4) / 1e4)}`,
      'Above the cost with every site open, this answer costs at most that many times what the best one does.',
    );
    if (ratio > USEFUL_RATIO) lines.push('The bound is too large to be of use.');
  }
  if (ratio > USEFUL_RATIO) lines.push('"comatroid solve" proves a bound for the instance at hand.');
  return { fields: bounds, lines };
}
