import { Handle } from '../native/handle';
import { Host } from '../native/host';
import { greater, lesser } from './numbers';
import { Random } from './random';

/** Work between two looks at the clock: about a tenth of a millisecond. */
const LOOK_INTERVAL: f64 = 100_000;
/** The first moments say little of the pace. It is taken as if so much work in so many milliseconds had come before. */
const PRIOR_WORK: f64 = 2e6;
const PRIOR_TIME: f64 = 20;

/**
 * Counts a job's work, in units of about a nanosecond, and draws its random numbers. What rests on either is the same
 * on every machine.
 */
export class Clock {
  work: f64 = 0;
  timeIsUp: boolean = false;
  /** The host's MILP solver, which any proof in the job may call on. */
  solver: Handle | null = null;
  /** Milliseconds that are held back from the deadline, for evaluating the last answer. */
  private reserve: f64 = 0;
  private nextLook: f64 = 0;
  private began: f64 = 0;

  constructor(
    private host: Host,
    private deadline: f64,
    public random: Random,
  ) {
    this.began = this.now();
  }

  get hasDeadline(): boolean {
    return this.deadline < Infinity;
  }

  now(): f64 {
    return this.hasDeadline ? this.host.now() : 0;
  }

  /** About how much more work there is time for, at the pace so far. */
  affordable(): f64 {
    const now = this.now();
    return (
      ((this.work + PRIOR_WORK) / (now - this.began + PRIOR_TIME)) * (this.deadline - this.reserve - now)
    );
  }

  /** Whether there is time for so much work, at its nominal pace. */
  allows(work: f64): boolean {
    return this.now() + 1e-6 * work < this.deadline;
  }

  holdBack(milliseconds: f64): void {
    this.reserve = greater(this.reserve, milliseconds);
  }

  // @inline
  spend(work: f64): void {
    this.work += work;
    if (this.work >= this.nextLook) this.look();
  }

  look(): void {
    this.nextLook = this.work + LOOK_INTERVAL;
    if (this.now() + this.reserve >= this.deadline) this.timeIsUp = true;
  }
}

/** The work that a phase may do. Every long loop asks whether it `lasts`, and ends in good order once it does not. */
export class Budget {
  constructor(
    public clock: Clock,
    private end: f64,
  ) {}

  get left(): f64 {
    return greater(0, this.end - this.clock.work);
  }

  // @inline
  lasts(): boolean {
    return this.clock.work < this.end && !this.clock.timeIsUp;
  }

  // @inline
  spend(work: f64): void {
    this.clock.spend(work);
  }

  /** A budget for so much of this one, from now. */
  part(work: f64): Budget {
    return new Budget(this.clock, lesser(this.end, this.clock.work + work));
  }

  /** For a step that is of no use unless it ends, which only the clock may stop. */
  unlimited(): Budget {
    return new Budget(this.clock, Infinity);
  }

  share(fraction: f64): Budget {
    return this.part(fraction * this.left);
  }
}
