// The script that every worker runs.
import { descend, evaluate, solve } from '../index';
import { descend as descendInJs, evaluate as evaluateInJs, solve as solveInJs } from '../js';
import type { Problem, Solution } from '../types';
import type { Request } from './protocol';
import { onProgress, serve } from './serve';

const BACKENDS = {
  wasm: { descend, solve, evaluate },
  js: { descend: descendInJs, solve: solveInJs, evaluate: evaluateInJs },
};

function answer({ method, backend, problem, options, sites, reportsProgress }: Request): Solution {
  if (method === 'descend') return BACKENDS[backend].descend(problem as Problem);
  if (method === 'evaluate') return BACKENDS[backend].evaluate(problem, sites as ArrayLike<number>);
  return BACKENDS[backend].solve(problem, reportsProgress ? { ...options, onProgress } : options);
}

serve(answer);
