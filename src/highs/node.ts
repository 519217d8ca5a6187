import { nodeThreads } from '../worker/node-threads';
import { sharedPoolOn } from '../worker/pool';
import type { Pool } from '../worker/types';
import { compileHighs } from './compile';
import { guarded } from './guard';
import { THREAD_SCRIPT } from './script.generated';

export { InputError } from '../input-error';
export type * from '../types';
export type { JobOptions } from '../worker/types';

const shared = sharedPoolOn(guarded(nodeThreads(THREAD_SCRIPT), compileHighs));

/** `solve`, off the main thread. At 'exact', the MILP solver HiGHS closes the gap that the bound leaves. */
export const solve: Pool['solve'] = (problem, options) => shared.solve(problem, options);
