import type { BoundedSolution, DescentSolution } from '../types';
import { checkCallOptions, checkPoolOptions } from './options';
import type { Platform } from './protocol';
import { Scheduler } from './scheduler';
import type { Pool, PoolOptions } from './types';

export function poolOn(platform: Platform, poolOptions: PoolOptions = {}): Pool {
  const { size = platform.cores(), backend = 'wasm' } = checkPoolOptions(poolOptions);
  const scheduler = new Scheduler(platform, size, backend);
  return {
    descend: async (problem, options = {}) =>
      scheduler.run('descend', problem, checkCallOptions('descend', options)) as Promise<DescentSolution>,
    solve: async (problem, options = {}) =>
      scheduler.run('solve', problem, checkCallOptions('solve', options)) as Promise<BoundedSolution>,
    close: () => scheduler.close(),
  };
}

/** `descend` and `solve` on one pool of the default size, which is made on first use and never closed. */
export function sharedPoolOn(platform: Platform): Omit<Pool, 'close'> {
  let pool: Pool | undefined;
  const shared = (): Pool => {
    pool ??= poolOn(platform);
    return pool;
  };
  return {
    descend: (problem, options) => shared().descend(problem, options),
    solve: (problem, options) => shared().solve(problem, options),
  };
}
