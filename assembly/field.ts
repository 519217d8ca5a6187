/** What a job reads from its host, and writes to it. A number that is not given reads as 0. */
export enum Field {
  // The costs.
  Kind,
  SiteCount,
  ClientCount,
  /** Of a matrix: its `Storage`, whether float32 could lose some of an entry, and whether its lines follow each other. */
  Storage,
  Wide,
  Adjacent,
  /** Of points. There are no `SitePlaces` where the sites are the clients. */
  Dimensions,
  Metric,
  Rounding,
  SitePlaces,
  ClientPlaces,
  /** Of pairs: their sites, clients and costs. Of a graph: the same for its arcs. */
  From,
  To,
  Length,
  Vertices,
  Directed,
  SiteVertices,
  ClientVertices,

  // The rest of the problem. P is 0 where any number of sites may open.
  P,
  Weights,
  Cutoff,
  Tolerance,
  /** By site: its quota's group, or REQUIRED or EXCLUDED. By group: how many of its sites must, and may, open. */
  Group,
  GroupMin,
  GroupMax,
  Objective,
  OpeningCosts,
  Capacities,
  Loads,
  Split,

  // Options.
  Effort,
  WantedGap,
  Deadline,
  Seed,
  Listens,
  Start,
  /** Whether the host wants `ClientCosts` and `Silhouette`. */
  Scores,
  /** Whether the host decides which sites a descent may close. */
  Gated,

  // Results.
  Sites,
  Cost,
  Unserved,
  Assignment,
  ServiceCost,
  ShareSites,
  ShareClients,
  Shares,
  ClientCosts,
  Silhouette,
  Removed,
  Curve,
  UnservedCurve,
  FirstLosses,
  Evaluations,
  Phase,
  LowerBound,
  UnservedBound,
  Gap,
  Status,
  Row,

  // For a MILP solver, if the host has one: what the bound has left. See exact/remainder.ts.
  HasSolver,
  /** Whether it gets even what branching would soon settle. Only so does it meet problems that can be enumerated. */
  SolverIsEager,
  LeftState,
  LeftGroup,
  LeftGroupMin,
  LeftGroupMax,
  LeftLeast,
  LeftMost,
  LeftOpening,
  LeftPairStart,
  LeftPairClient,
  LeftPairCost,
  LeftFallback,
  LeftMultiplier,
  LeftWeight,
  LeftAllowance,
  LeftSlack,
  LeftLimit,
  LeftCost,
  LeftIsWhole,
  /** The best answer: the kernel's, and then each of the solver's. */
  LeftSites,
  /** Under capacities. The kernel's answer lists its pairs, and the solver's has a share for each that is left. */
  LeftRoom,
  LeftLoad,
  LeftShareSite,
  LeftShareClient,
  LeftShare,
}

export enum Kind {
  Matrix,
  Points,
  Pairs,
  Graph,
}

export enum Storage {
  BySite,
  ByClient,
  Symmetric,
}

export enum Objective {
  Median,
  Center,
  Cover,
}

export enum Effort {
  Fast,
  Certified,
  Exact,
}

export enum Phase {
  Descent,
  Swaps,
  Bound,
  Search,
  Branching,
}

export enum Status {
  Optimal,
  Finished,
  TimeLimit,
}
