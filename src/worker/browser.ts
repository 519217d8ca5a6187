import { poolOn, sharedPoolOn } from './pool';
import type { Pool, PoolOptions } from './types';
import { WEB_WORKERS } from './web-workers';

export { InputError } from '../input-error';
export type * from '../types';
export type * from './types';

const shared = /* @__PURE__ */ sharedPoolOn(WEB_WORKERS);

/** A pool of Web Workers for batches. They start on demand. */
export const createPool = (options?: PoolOptions): Pool => poolOn(WEB_WORKERS, options);
/** `descend`, off the main thread. */
export const descend: Pool['descend'] = (problem, options) => shared.descend(problem, options);
/** `solve`, off the main thread. */
export const solve: Pool['solve'] = (problem, options) => shared.solve(problem, options);
