import type {
  DescentSolution,
  Evaluation,
  LocationProblem,
  LocationSolution,
  Problem,
  SolveOptions,
} from '../types';

export interface PoolOptions {
  /** The most workers that run at once. Default: one a core. They start on demand. */
  size?: number;
  /** 'js' never uses WebAssembly. Default 'wasm', which falls back to 'js' where it must. */
  backend?: 'wasm' | 'js';
}

export interface JobOptions {
  /** Rejects the call with the signal's reason, and stops its worker. */
  signal?: AbortSignal;
  /** Hands the problem's buffers over instead of copying them. The caller's typed arrays become empty. */
  transfer?: boolean;
}

export interface Pool {
  descend(problem: Problem, options?: JobOptions): Promise<DescentSolution>;
  solve(problem: LocationProblem, options?: SolveOptions & JobOptions): Promise<LocationSolution>;
  evaluate(problem: LocationProblem, sites: ArrayLike<number>, options?: JobOptions): Promise<Evaluation>;
  /** Refuses new calls, lets those already made finish, then stops the workers. */
  close(): Promise<void>;
}
