import { Field } from '../../assembly/field';
import type { Job } from '../median/job';

/** What the bound has left undecided. assembly/exact/remainder.ts says what it promises. */
export interface Left {
  /** By site. */
  state: Int32Array;
  group: Int32Array;
  /** Empty without opening costs. */
  opening: Float64Array;
  /** By group. */
  groupMin: Int32Array;
  groupMax: Int32Array;
  /** How many sites must, and may, open. */
  least: number;
  most: number;
  /** The pairs, site by site, with weighted costs. */
  pairStart: Int32Array;
  pairClient: Int32Array;
  pairCost: Float64Array;
  /** By client. */
  fallback: Float64Array;
  multiplier: Float64Array;
  weight: Float64Array;
  /** It includes the tolerance. */
  allowance: number;
  tolerance: number;
  slack: number;
  limit: number;
  isWhole: boolean;
  /** The best answer so far. It may be among the choices that were ruled out. */
  sites: Int32Array;
  cost: number;
  /** The rest is there only under capacities. `room` is by site, `load` by client, and the shares are the best answer's. */
  hasCapacities: boolean;
  isSplit: boolean;
  room: Float64Array;
  load: Float64Array;
  shareSite: Int32Array;
  shareClient: Int32Array;
  share: Float64Array;
}

export const readLeft = (job: Job): Left => ({
  state: job.ints(Field.LeftState),
  group: job.ints(Field.LeftGroup),
  groupMin: job.ints(Field.LeftGroupMin),
  groupMax: job.ints(Field.LeftGroupMax),
  opening: job.floats(Field.LeftOpening),
  least: job.number(Field.LeftLeast),
  most: job.number(Field.LeftMost),
  pairStart: job.ints(Field.LeftPairStart),
  pairClient: job.ints(Field.LeftPairClient),
  pairCost: job.floats(Field.LeftPairCost),
  fallback: job.floats(Field.LeftFallback),
  multiplier: job.floats(Field.LeftMultiplier),
  weight: job.floats(Field.LeftWeight),
  allowance: job.number(Field.LeftAllowance),
  tolerance: job.number(Field.Tolerance),
  slack: job.number(Field.LeftSlack),
  limit: job.number(Field.LeftLimit),
  isWhole: job.number(Field.LeftIsWhole) !== 0,
  sites: job.ints(Field.LeftSites),
  cost: job.number(Field.LeftCost),
  hasCapacities: job.length(Field.LeftRoom) > 0,
  isSplit: job.number(Field.Split) !== 0,
  room: job.floats(Field.LeftRoom),
  load: job.floats(Field.LeftLoad),
  shareSite: job.ints(Field.LeftShareSite),
  shareClient: job.ints(Field.LeftShareClient),
  share: job.floats(Field.LeftShare),
});
