// A program written against the released types. It names every released type and key, and calls every export.
// It must go on compiling, and giving the results that library.test.js states. Add to it; do not mend it.
import type * as main from 'comatroid';
import * as wasm from 'comatroid';
import * as io from 'comatroid/io';
import * as js from 'comatroid/js';
import * as worker from 'comatroid/worker';

type Same<A, B> = [A, B] extends [B, A] ? true : false;

/** The types that `comatroid`, `comatroid/js` and `comatroid/worker` all export. */
type Everywhere = [
  Same<main.Points, js.Points & worker.Points>,
  Same<main.Metric, js.Metric & worker.Metric>,
  Same<main.Rounding, js.Rounding & worker.Rounding>,
  Same<main.MatrixCosts, js.MatrixCosts & worker.MatrixCosts>,
  Same<main.CondensedCosts, js.CondensedCosts & worker.CondensedCosts>,
  Same<main.PointCosts, js.PointCosts & worker.PointCosts>,
  Same<main.PairCosts, js.PairCosts & worker.PairCosts>,
  Same<main.GraphCosts, js.GraphCosts & worker.GraphCosts>,
  Same<main.Costs, js.Costs & worker.Costs>,
  Same<main.Quota, js.Quota & worker.Quota>,
  Same<main.Problem, js.Problem & worker.Problem>,
  Same<main.Solution, js.Solution & worker.Solution>,
  Same<main.DescentSolution, js.DescentSolution & worker.DescentSolution>,
  Same<main.Effort, js.Effort & worker.Effort>,
  Same<main.Progress, js.Progress & worker.Progress>,
  Same<main.SolveOptions, js.SolveOptions & worker.SolveOptions>,
  Same<main.BoundedSolution, js.BoundedSolution & worker.BoundedSolution>,
];

interface Answer {
  sites: number[];
  cost: number;
  assignment: Int32Array;
  unserved: number;
  backend: 'wasm' | 'js';
}
interface Descent extends Answer {
  removed: Int32Array;
  curve: Float64Array;
  unservedCurve: Float64Array;
}
interface Bounded extends Answer {
  lowerBound: number;
  unservedBound: number;
  gap: number;
  status: 'optimal' | 'finished' | 'time-limit';
}

/** A program may both read and make these, so they gain no required key and no further value. */
type Unchanged = [
  Same<main.Solution, Answer>,
  Same<main.DescentSolution, Descent>,
  Same<main.BoundedSolution, Bounded>,
  Same<main.Progress, { phase: string; sites: number[]; cost: number; unserved: number; lowerBound: number }>,
  Same<main.Problem['p'], number>,
  Same<main.Problem['weights'], ArrayLike<number> | undefined>,
  Same<main.Problem['required' | 'excluded'], readonly number[] | undefined>,
  Same<main.Problem['cutoff'], number | undefined>,
  Same<main.Quota, { sites: readonly number[]; min?: number; max?: number }>,
  Same<main.Effort, 'fast' | 'certified' | 'exact'>,
  Same<main.Counterexample & js.Counterexample, { message: string; sets: number[][] }>,
  Same<main.SetFunction & js.SetFunction, { size: number; value(set: readonly number[]): number }>,
  Same<main.Comatroid & js.Comatroid, { size: number; isDependent(set: readonly number[]): boolean }>,
  Same<main.Matroid & js.Matroid, { size: number; isIndependent(set: readonly number[]): boolean }>,
  Same<io.Assigned, { sites: number[]; assignment: Int32Array }>,
  Same<io.SiteLoad, { id: string; clients: number; load: number; cost: number }>,
  Same<io.Coordinates, { geographic: boolean; sites: Float64Array; clients: Float64Array }>,
  Same<io.ProblemFile['problem']['p'], number | undefined>,
];

type AllTrue<Claims extends true[]> = Claims;
export type Checked = AllTrue<[...Everywhere, ...Unchanged]>;

const line: main.Points[] = [[[0], Int8Array.of(1), [3]], Float32Array.of(0, 1, 3), Float64Array.of(0, 1, 3)];
const data = [0, 1, 3, 1, 0, 2, 3, 2, 0];
const all = [0, 1, 2] as const;
const matrix: main.MatrixCosts = { type: 'matrix', data, sites: 3, clients: 3, layout: 'client-major' };
const condensed: main.CondensedCosts = { type: 'condensed', data: Float32Array.of(1, 3, 2) };
const pairs: main.PairCosts = {
  type: 'pairs',
  sites: 3,
  clients: 3,
  site: [1, 1, 1],
  client: all,
  cost: [1, 0, 2],
};
const graph: main.GraphCosts = {
  type: 'graph',
  vertices: 3,
  from: [0, 1],
  to: [1, 2],
  length: [1, 2],
  directed: false,
  sites: all,
  clients: all,
};
const points = line.map(
  (clients): main.PointCosts => ({
    type: 'points',
    clients,
    sites: clients,
    dimensions: 1,
    metric: 'manhattan',
    round: 'ceil',
  }),
);
const rows = [[0, 1, 3], Float32Array.of(1, 0, 2), [3, 2, 0]] as const;
/** Each is the same three places on a line. */
const kinds: main.Costs[] = [
  rows,
  matrix,
  { ...matrix, layout: 'site-major' },
  condensed,
  pairs,
  graph,
  ...points,
];

const problemOf = (costs: main.Costs): main.Problem => ({
  costs,
  p: 1,
  weights: Uint8Array.of(1, 2, 1),
  required: [] as const,
  excluded: [2] as const,
  quotas: [{ sites: all, min: 1, max: 2 }] as const,
  cutoff: 5,
});
const options: main.SolveOptions = {
  effort: 'exact',
  gap: 0,
  timeLimit: 60,
  seed: 1,
  onProgress(_: main.Progress) {},
};

type Solver = {
  descend(problem: main.Problem): Descent;
  solve(problem: main.Problem, options?: main.SolveOptions): Bounded;
};

export const medians = ([wasm, js] satisfies Solver[]).flatMap(({ descend, solve }) =>
  kinds.map(problemOf).flatMap((problem) => [descend(problem).cost, solve(problem, options).lowerBound]),
);

export const theories = [wasm, js].map((library) => {
  const f: main.SetFunction = library.additiveFunction([1, 2, 4]);
  const own: main.SetFunction = {
    size: 3,
    value: (set) => f.value(set),
    loss: (element, _set) => 2 ** element,
  };
  const uniform: main.Comatroid = library.uniformComatroid(3, 2);
  const comatroids: main.Comatroid[] = [
    uniform,
    library.partitionComatroid(3, [{ elements: all, min: 2 }]),
    library.graphicComatroid(3, [
      [0, 1],
      [1, 2],
      [2, 0],
    ]),
    library.linearComatroid(
      [
        [1, 0],
        [0, 1],
        [1, 1],
      ],
      { tolerance: 1e-9 },
    ),
    library.transversalComatroid(3, [all, all]),
  ];
  const descent: {
    set: number[];
    value: number;
    lowerBound: number;
    removed: Int32Array;
    curve: Float64Array;
    evaluations: number;
  } = library.steepestDescent(own, uniform);
  const matroid: main.Matroid = library.matroidOf(uniform);
  const gain: main.SetFunction = { size: 3, value: (set) => set.reduce((sum, element) => sum + element, 0) };
  const ascent: { set: number[]; value: number; guarantee: number } = library.steepestAscent(gain, matroid);
  const bounds: Record<'ratio' | 'theorem1' | 'sharpened' | 'formula5' | 's' | 'sPrime', number> =
    library.guarantee(f, uniform);
  const steepness: { s: number; sPrime: number } = library.steepness(f);
  const curvature: number = library.curvature(gain);
  const faults: (main.Counterexample | undefined)[] = [
    library.checkComatroid(uniform),
    library.checkSupermodular(f),
  ];
  return {
    sets: [descent.set, ...comatroids.map((comatroid) => library.steepestDescent(f, comatroid).set)],
    ascent: ascent.set,
    figures: [bounds.ratio, steepness.s, curvature],
    faults,
    values: [
      library.coverageFunction([[0], [1]], [5, 7]).value([0]),
      library.pMedianFunction({ costs: rows, weights: [1, 1, 1] }).value([1]),
    ],
  };
});

export const formats: io.Format[] = [
  'points',
  'matrix',
  'long',
  'edges',
  'orlib',
  'kochetov',
  'tsplib',
  'csv',
  'tsv',
  'xlsx',
  'json',
  'geojson',
  'osrm',
  'npy',
];
export const metrics: main.Metric[] = ['euclidean', 'sqeuclidean', 'manhattan', 'cosine', 'haversine'];
export const roundings: main.Rounding[] = ['floor', 'nearest', 'ceil'];
const contents: io.Contents[] = ['id,x,y\na,0,0\nb,1,0\nc,3,0\n', new Uint8Array(0)];
export const everyReadOption: io.ReadOptions[] = [
  {
    format: formats[0],
    round: roundings[0],
    metric: metrics[0],
    cutoff: 1,
    encoding: '',
    sheet: '',
    directed: true,
  },
  {
    siteColumn: '',
    clientColumn: '',
    costColumn: '',
    weightColumn: '',
    idColumn: '',
    xColumn: '',
    yColumn: '',
  },
  {
    decimal: '.',
    rows: 'sites',
    labels: 'both',
    sites: contents[0],
    weights: contents[1],
    require: '',
    exclude: '',
  },
  { decimal: ',', rows: 'clients', labels: 'rows', require: ['a'] as const, exclude: ['b'] as const },
  { labels: 'columns' },
  { labels: 'none' },
];

export async function files() {
  const file: io.ProblemFile = await io.readProblem(contents[0], { require: ['b'] });
  const { siteIds, clientIds, notes, coordinates } = file;
  const problem: main.Problem = { ...file.problem, p: file.problem.p ?? 1 };
  const byHand: io.ProblemFile = { problem, siteIds, clientIds, notes, coordinates };
  const { sites, assignment } = wasm.descend({ ...file.problem, p: 1 });
  const loads: io.SiteLoad[] = io.siteLoads(byHand, { sites, assignment });
  const texts: string[] = [
    io.writeAssignments(byHand, wasm.solve(problem)),
    io.writeGeoJson(byHand, wasm.descend(problem)),
  ];
  const choice: io.Choice | undefined = await io.readProblem('from,to,distance,time\nA,B,12,9\n').then(
    () => undefined,
    (error: io.ReadError) => error.choice,
  );
  const option: keyof io.ReadOptions | undefined = choice?.option;
  const candidates: string[] | undefined = choice?.candidates;
  return { loads, assignments: texts[0], geojson: JSON.parse(texts[1]).type, option, candidates };
}

export async function workers() {
  const poolOptions: worker.PoolOptions[] = [{ size: 1, backend: 'js' }, { backend: 'wasm' }];
  const pool: worker.Pool = worker.createPool(poolOptions[0]);
  const job: worker.JobOptions = { signal: new AbortController().signal, transfer: false };
  const problem = problemOf(matrix);
  const answers: Answer[] = [];
  for (const { descend, solve } of [worker, pool]) {
    const descent: Promise<Descent> = descend(problem, job);
    answers.push(await descent);
    const bounded: Promise<Bounded> = solve(problem, { ...options, ...job });
    answers.push(await bounded);
  }
  await (pool.close() satisfies Promise<void>);
  return answers.map(({ cost, backend }) => `${cost} ${backend}`);
}

class OwnError extends wasm.InputError {}
const error: Error = new OwnError('why', { cause: 1 });
export const errors = [wasm, js, io, worker].map(
  ({ InputError }) => error instanceof InputError && error.message,
);
