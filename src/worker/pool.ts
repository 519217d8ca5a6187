import type { DescentSolution, Evaluation, LocationSolution } from '../types';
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
      scheduler.run('solve', problem, checkCallOptions('solve', options)) as Promise<LocationSolution>,
    evaluate: async (problem, sites, options = {}) =>
      scheduler.run('evaluate', problem, checkCallOptions('evaluate', options, sites)) as Promise<Evaluation>,
    close: () => scheduler.close(),
  };
}

/** The calls of one pool of the default size, which is made on first use and never closed. */
export function sharedPoolOn(platform: Platform): Omit<Pool, 'close'> {
  let pool: Pool | undefined;
  const shared = (): Pool => {
    pool ??= poolOn(platform);
    return pool;
  };
  return {
    descend: (problem, options) => shared().descend(problem, options),
    solve: (problem, options) => shared().solve(problem, options),
    evaluate: (problem, sites, options) => shared().evaluate(problem, sites, options),
  };
}
