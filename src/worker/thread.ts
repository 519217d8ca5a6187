// The script that every worker runs.
import { descend, solve } from '../index';
import { descend as descendInJs, solve as solveInJs } from '../js';
import type { Solution } from '../types';
import type { Request } from './protocol';
import { onProgress, serve } from './serve';

const BACKENDS = {
  wasm: { descend, solve },
  js: { descend: descendInJs, solve: solveInJs },
};

function answer({ method, backend, problem, options, reportsProgress }: Request): Solution {
  if (method === 'descend') return BACKENDS[backend].descend(problem);
  return BACKENDS[backend].solve(problem, reportsProgress ? { ...options, onProgress } : options);
}

serve(answer);
