import { poolOn, sharedPoolOn } from './pool';
import { THREAD_SCRIPT } from './script.generated';
import type { Pool, PoolOptions } from './types';
import { webWorkers } from './web-workers';

export { InputError } from '../input-error';
export type * from '../types';
export type * from './types';

const WEB_WORKERS = /* @__PURE__ */ webWorkers(
  THREAD_SCRIPT,
  () => new Worker(new URL('./worker-thread.js', import.meta.url), { type: 'module' }),
);
const shared = /* @__PURE__ */ sharedPoolOn(WEB_WORKERS);

/** A pool of Web Workers for batches. They start on demand. */
export const createPool = (options?: PoolOptions): Pool => poolOn(WEB_WORKERS, options);
/** `descend`, off the main thread. */
export const descend: Pool['descend'] = (problem, options) => shared.descend(problem, options);
/** `solve`, off the main thread. */
export const solve: Pool['solve'] = (problem, options) => shared.solve(problem, options);
/** `evaluate`, off the main thread. */
export const evaluate: Pool['evaluate'] = (problem, sites, options) =>
  shared.evaluate(problem, sites, options);
