import { Budget, Clock } from '../basics/budget';
import { lesser } from '../basics/numbers';
import { Field, Phase, Status } from '../field';
import { Host } from '../native/host';
import { Allotment } from './allotment';
import { Problem } from './problem';
import { Standing } from './standing';
import { writeAnswer } from './write';

/** The standing of the caller's own problem, which tells the host of every change. */
export class Report extends Standing {
  private phase: Phase = Phase.Descent;
  private listens: boolean;

  constructor(
    problem: Problem,
    clock: Clock,
    private host: Host,
  ) {
    super(problem, clock);
    this.listens = host.number(Field.Listens) !== 0;
    this.wantedGap = host.number(Field.WantedGap);
  }

  override enter(phase: Phase): void {
    if (phase === this.phase) return;
    this.phase = phase;
    this.announce();
    this.clock.look();
  }

  protected override onAnswer(): void {
    this.announce();
  }

  protected override onBound(): void {
    this.announce();
  }

  private announce(): void {
    const host = this.host;
    if (!this.listens || !(this.cost < Infinity)) return;
    host.writeNumber(Field.Phase, this.phase);
    host.writeInts(Field.Sites, this.sites.items, this.sites.size);
    host.writeNumber(Field.Cost, this.cost);
    host.writeNumber(Field.Unserved, this.unserved);
    host.writeNumber(Field.LowerBound, lesser(this.lowerBound, this.cost));
    host.announce();
  }

  finish(): void {
    const host = this.host;
    const ranOut = this.clock.timeIsUp && !this.isSettled();
    let allotment: Allotment | null = null;
    if (this.problem.capacities)
      allotment = this.draft.copy(this.allotment).fill(true, new Budget(this.clock, Infinity)).sumUp();
    writeAnswer(host, this.problem, this.evaluate(this.sites), allotment);
    host.writeNumber(Field.LowerBound, lesser(this.lowerBound, this.cost));
    host.writeNumber(Field.UnservedBound, this.unservedIsProven ? this.unserved : this.unservedBound);
    host.writeNumber(Field.Gap, this.gap);
    host.writeNumber(
      Field.Status,
      this.isOptimal ? Status.Optimal : ranOut ? Status.TimeLimit : Status.Finished,
    );
  }
}
