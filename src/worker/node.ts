import { NODE_THREADS } from './node-threads';
import { poolOn, sharedPoolOn } from './pool';
import type { Pool, PoolOptions } from './types';

export { InputError } from '../input-error';
export type * from '../types';
export type * from './types';

const shared = /* @__PURE__ */ sharedPoolOn(NODE_THREADS);

/** A pool of worker threads for batches. They start on demand, and idle ones do not keep Node alive. */
export const createPool = (options?: PoolOptions): Pool => poolOn(NODE_THREADS, options);
/** `descend`, off the main thread. */
export const descend: Pool['descend'] = (problem, options) => shared.descend(problem, options);
/** `solve`, off the main thread. */
export const solve: Pool['solve'] = (problem, options) => shared.solve(problem, options);
/** `evaluate`, off the main thread. */
export const evaluate: Pool['evaluate'] = (problem, sites, options) =>
  shared.evaluate(problem, sites, options);
