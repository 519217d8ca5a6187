import type { LocationProblem, Progress, Solution, SolveOptions } from '../types';

export const METHODS = ['descend', 'solve', 'evaluate'] as const;

export interface Request {
  method: (typeof METHODS)[number];
  backend: Solution['backend'];
  problem: LocationProblem;
  options: SolveOptions;
  /** Those that `evaluate` scores. */
  sites?: ArrayLike<number>;
  reportsProgress: boolean;
}

export type Reply =
  | { type: 'ready' }
  | { type: 'progress'; best: Progress }
  | { type: 'solution'; solution: Solution }
  // Cloning an error loses its class, so bad input travels as its message.
  | { type: 'bad-input'; message: string }
  | { type: 'fault'; error: unknown };

/** What the pool needs of a worker thread or a Web Worker. */
export interface Thread {
  send(request: Request, transfer: ArrayBuffer[]): void;
  /** Whether the process waits for this thread before it exits. */
  keepAlive(busy: boolean): void;
  stop(): Promise<unknown>;
}

export interface ThreadListener {
  onReply(reply: Reply): void;
  onDeath(error: unknown): void;
}

export interface Platform {
  cores(): number;
  startThread(listener: ThreadListener): Thread;
}
