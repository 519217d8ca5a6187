import { sharedPoolOn } from '../worker/pool';
import type { Pool } from '../worker/types';
import { webWorkers } from '../worker/web-workers';
import { compileHighs } from './compile';
import { guarded } from './guard';
import { THREAD_SCRIPT } from './script.generated';

export { InputError } from '../input-error';
export type * from '../types';
export type { JobOptions } from '../worker/types';

const startFromFile = (): Worker =>
  new Worker(new URL('./highs-thread.js', import.meta.url), { type: 'module' });
const shared = sharedPoolOn(guarded(webWorkers(THREAD_SCRIPT, startFromFile), compileHighs));

/** `solve`, off the main thread. At 'exact', the MILP solver HiGHS closes the gap that the bound leaves. */
export const solve: Pool['solve'] = (problem, options) => shared.solve(problem, options);
