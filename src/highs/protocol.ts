// What a worker with HiGHS is told, and tells, beyond what the pool's workers are.
import type { Request } from '../worker/protocol';
import type { Standby } from './solve';

export interface HighsRequest extends Request {
  /** Missing where it is not needed, or cannot be compiled. */
  binary?: WebAssembly.Module;
  /** When the job began, by `Date.now`. Starting a worker and loading HiGHS count against the time limit. */
  startedAt: number;
}

/** Without a `standby`, HiGHS has returned. */
export interface StandbyReply {
  type: 'standby';
  standby?: Standby;
}
