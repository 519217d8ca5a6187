import type { ProblemFile, SiteLoad } from '../io/index';
import { weightOf } from '../io/writers/amounts';
import { type Parts, partsOf } from '../io/writers/parts';
import { loadsOf } from '../io/writers/site-loads';
import { worstPart } from '../io/writers/worst-cost';
import type { Answer } from './answer';

function lazily<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** An answer as its clients see it. Each client's cost is looked up only once something asks for it. */
export class Network {
  readonly parts: () => Parts = lazily(() => partsOf(this.file, this.answer));
  readonly loads: () => SiteLoad[] = lazily(() => loadsOf(this.file, this.answer.sites, this.parts()));

  constructor(
    readonly file: ProblemFile,
    readonly answer: Answer,
  ) {}

  totalWeight(): number {
    return this.answer.assignment.reduce((sum, _, client) => sum + weightOf(this.file, client), 0);
  }

  /** By weight, over what is served. NaN where nothing is. */
  meanCost(): number {
    const { file, answer } = this;
    const served = answer.shares
      ? this.weightWithin(Number.MAX_VALUE)
      : answer.assignment.reduce((sum, site, client) => sum + (site < 0 ? 0 : weightOf(file, client)), 0);
    return answer.serviceCost / (file.unrated?.rate ?? 1) / served;
  }

  /** The served client of positive weight whose cost is greatest. */
  worst(): { client: number; site: number; cost: number } | undefined {
    const { site, client, cost } = this.parts();
    const worst = worstPart(this.file, this.parts());
    return worst < 0 ? undefined : { client: client[worst], site: site[worst], cost: cost[worst] };
  }

  worstCost(): number {
    return this.worst()?.cost ?? Number.NaN;
  }

  /** The share of all weight that is served at no more than this cost. Where there is no weight, none is missed. */
  shareWithin(reach: number): number {
    const total = this.totalWeight();
    if (total === 0) return 1;
    // Shares that add up to 1 only within rounding must not read as 99.9%.
    return this.answer.unserved === 0 && this.worstCost() <= reach ? 1 : this.weightWithin(reach) / total;
  }

  shareServed(): number {
    return this.answer.unserved === 0 ? 1 : 1 - this.answer.unserved / this.totalWeight();
  }

  /** The clients that are unserved, wholly or in part. */
  unservedClients(): number[] {
    const { assignment, shares } = this.answer;
    const { site, client } = shares ? this.parts() : { site: assignment, client: undefined };
    const clients: number[] = [];
    for (let k = 0; k < site.length; k++) if (site[k] < 0) clients.push(client?.[k] ?? k);
    return clients;
  }

  private weightWithin(reach: number): number {
    const { client, share, cost } = this.parts();
    return cost.reduce(
      (sum, own, k) => sum + (own <= reach ? share[k] * weightOf(this.file, client[k]) : 0),
      0,
    );
  }
}

export interface Changes {
  opened: number[];
  closed: number[];
  /** The clients whose site changes. */
  moved: number[];
}

export function changesBetween({ answer: before }: Network, { answer: after }: Network): Changes {
  const lacking = (sites: number[], others: Set<number>): number[] =>
    sites.filter((site) => !others.has(site));
  const moved: number[] = [];
  for (const [client, site] of after.assignment.entries())
    if (site !== before.assignment[client]) moved.push(client);
  return {
    opened: lacking(after.sites, new Set(before.sites)),
    closed: lacking(before.sites, new Set(after.sites)),
    moved,
  };
}

/** What an answer is set against. */
export interface Context {
  /** Today's network. */
  before?: Network;
  /** The cost that `--within` gives. */
  within?: number;
}
