import type { JobOptions, Pool } from '../worker/types';

export interface QueueOptions {
  /** Such as 'redis://localhost:6379', or 'rediss://user:password@host:6380/2' for TLS and a database. */
  redis: string;
  /** Callers and workers meet under this name. Default 'comatroid'. */
  name?: string;
  /** Seconds for which an answer waits to be asked for. Default 86,400: a day. */
  keep?: number;
  /** Seconds that Redis may be away or silent before the calls that wait on it reject. Default 10. */
  patience?: number;
}

type SolveParameters = Required<Parameters<Pool['solve']>>;

export interface Queue extends Omit<Pool, 'close'> {
  /** Like `solve`, but gives the job's id as soon as Redis has the job. */
  submit(problem: SolveParameters[0], options?: Omit<SolveParameters[1], 'onProgress'>): Promise<string>;
  /** Waits for a submitted job's answer. The signal ends the wait, and leaves the job alone. */
  result(id: string, options?: Pick<JobOptions, 'signal'>): ReturnType<Pool['solve']>;
  /** Stops a submitted job. False if it has ended already, or is unknown. */
  cancel(id: string): Promise<boolean>;
  /** Refuses new calls, lets those already made finish, then disconnects. Submitted jobs go on. */
  close(): Promise<void>;
}
