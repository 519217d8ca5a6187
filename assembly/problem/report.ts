import { Clock } from '../basics/budget';
import { lesser } from '../basics/numbers';
import { Field, Phase, Status } from '../field';
import { Host } from '../native/host';
import { Evaluation } from './evaluation';
import { Problem } from './problem';
import { Standing } from './standing';

export function writeAnswer(host: Host, answer: Evaluation, clients: i32): void {
  if (!(answer.cost < Infinity && answer.serviceCost < Infinity)) host.refuseOverflow();
  host.writeInts(Field.Sites, answer.sites.items, answer.sites.size);
  host.writeNumber(Field.Cost, answer.cost);
  host.writeNumber(Field.ServiceCost, answer.serviceCost);
  host.writeNumber(Field.Unserved, answer.unserved);
  host.writeInts(Field.Assignment, answer.assignment(), clients);
  if (host.number(Field.Scores) === 0) return;
  host.writeFloats(Field.ClientCosts, answer.clientCosts(), clients);
  host.writeNumber(Field.Silhouette, answer.silhouette());
}

/** The standing of the caller's own problem, which tells the host of every change. */
export class Report extends Standing {
  private phase: Phase = Phase.Descent;
  private listens: boolean;
  private clients: i32;

  constructor(
    problem: Problem,
    clock: Clock,
    private host: Host,
  ) {
    super(problem, clock);
    this.listens = host.number(Field.Listens) !== 0;
    this.clients = problem.clients;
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
    writeAnswer(host, this.evaluate(this.sites), this.clients);
    host.writeNumber(Field.LowerBound, lesser(this.lowerBound, this.cost));
    host.writeNumber(Field.UnservedBound, this.unservedIsProven ? this.unserved : this.unservedBound);
    host.writeNumber(Field.Gap, this.gap);
    host.writeNumber(
      Field.Status,
      this.isOptimal ? Status.Optimal : ranOut ? Status.TimeLimit : Status.Finished,
    );
  }
}
