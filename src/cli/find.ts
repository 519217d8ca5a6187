// The calls to the solver that a request takes.
import type { ProblemFile } from '../io/index';
import type { Answer } from './answer';
import { Network } from './network';
import { type CurvePoint, descentPoints } from './plot/curve';
import { plotKindOf } from './plot/kind';
import { allowedSites } from './report/unserved';
import type { Request } from './request';
import type { Search } from './search';

export interface Findings {
  /** One for each p. None if Ctrl-C came first. */
  networks: Network[];
  before?: Network;
  /** The clients that no site can reach. */
  unreachable: number[];
  /** The descent's costs round about p, for a plot that has no map. */
  descent: CurvePoint[];
}

/** What to score, or each p to solve for. */
export type Task = { sites: number[] } | { values: (number | undefined)[] };

const isWorse = (answer: Answer, other: Answer): boolean =>
  answer.unserved === other.unserved ? answer.cost > other.cost : answer.unserved > other.unserved;

/** No one should be told to move for no gain, so where today's sites are as good the search begins again from them. */
async function solveBeside(
  before: Answer | undefined,
  p: number | undefined,
  { solving }: Request,
  search: Search,
): Promise<Answer | undefined> {
  const answer = await search.solve(p, solving);
  if (!answer || !before || search.interrupted || before.sites.length !== (p ?? before.sites.length))
    return answer;
  if (isWorse(before, answer) || `${before.sites}` === `${answer.sites}` || !search.allows(before.sites))
    return answer;
  const again = await search.solve(p, { ...solving, start: before.sites });
  return again && !isWorse(again, answer) ? again : answer;
}

async function answersTo(
  task: Task,
  before: Answer | undefined,
  request: Request,
  search: Search,
): Promise<Answer[]> {
  if ('sites' in task) {
    const answer = await search.evaluate(task.sites);
    return answer ? [answer] : [];
  }
  const answers: Answer[] = [];
  for (const p of task.values) {
    const answer = await (request.command === 'solve'
      ? solveBeside(before, p, request, search)
      : search.descend(p as number));
    if (answer && request.p?.isRange) answer.silhouette = (await search.nearest(answer.sites))?.silhouette;
    if (answer) answers.push(answer);
    if (search.interrupted) break;
  }
  return answers;
}

async function unreachableIn(file: ProblemFile, networks: Network[], search: Search): Promise<number[]> {
  const { costs, excluded } = file.problem;
  const servesItself = 'type' in costs && costs.type === 'points' && !costs.sites && !excluded?.length;
  const missed = networks.at(-1)?.unservedClients() ?? [];
  const sites = missed.length === 0 || servesItself ? [] : allowedSites(file);
  const all = sites.length > 0 ? await search.nearest(sites) : undefined;
  return all ? missed.filter((client) => all.assignment[client] < 0) : [];
}

export async function find(
  task: Task,
  request: Request,
  file: ProblemFile,
  search: Search,
): Promise<Findings> {
  const { baseline, problem } = file;
  const compared =
    baseline &&
    (request.command !== 'evaluate' ||
      request.reading.baseline ||
      `${baseline}` !== `${'sites' in task && task.sites}`);
  const before = compared ? await search.evaluate(baseline) : undefined;
  const networks = (await answersTo(task, before, request, search)).map(
    (answer) => new Network(file, answer),
  );
  // Under capacities the same sites can be assigned in two ways, and the difference would pass for a gain.
  const same = networks.find(
    ({ answer }) => before && `${answer.sites}` === `${baseline}` && !isWorse(answer, before),
  );
  const curved =
    request.outputs.has('plot') && plotKindOf(request, file) === 'descent' && networks.length > 0;
  const whole = curved ? await search.descend(problem.required?.length || 1) : undefined;
  return {
    networks,
    before: before && new Network(file, { ...before, ...same?.answer }),
    unreachable: await unreachableIn(file, networks, search),
    descent: whole ? descentPoints(whole, networks[0].answer.sites.length) : [],
  };
}
