import { type ProblemFile, siteLoads } from '../io/index';
import { counted } from '../io/wording';
import { type Answer, gapOf, type Proof } from './answer';
import { figure, figures, printable, table } from './text';

const MOST_NAMED = 10;

const STATUS: Record<Proof['status'], string> = {
  optimal: 'proven optimal',
  finished: 'finished',
  'time-limit': 'stopped at the time limit',
  interrupted: 'interrupted: the best answer so far',
};

/** The fields of `--json`. */
export function jsonOf(file: ProblemFile, { sites, cost, unserved, backend, proof }: Answer): object {
  return { sites: sites.map((site) => file.siteIds[site]), cost, unserved, backend, ...proof };
}

/** A warning that names the clients whom no open site can serve, if there are any. */
export function unservedWarning(
  file: ProblemFile,
  { assignment, unserved, sites }: Answer,
): string | undefined {
  const ids = file.clientIds.filter((_, client) => assignment[client] < 0);
  if (ids.length === 0) return undefined;
  const more = ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : '';
  return printable(
    `UNSERVED at p = ${sites.length}: ${ids.length} of ${counted(assignment.length, 'client')}, of total weight ` +
      `${figure(unserved)}, left out of the cost: ${ids.slice(0, MOST_NAMED).join(', ')}${more}`,
  );
}

function proofRows({ unserved }: Answer, proof: Proof): string[][] {
  const { lowerBound, unservedBound, status } = proof;
  const rows = [
    ['Lower bound', figure(lowerBound)],
    ['Proven gap', `${gapOf(proof)} (${STATUS[status]})`],
  ];
  if (unserved > 0) {
    const open = `other sites might leave as little as ${figure(unservedBound)}`;
    rows.push([
      'Unserved',
      `${figure(unserved)} (${unserved > unservedBound ? open : 'no choice of sites leaves less'})`,
    ]);
  }
  return rows;
}

/** NaN where no weight is served. */
const meanCostOf = ({ problem }: ProblemFile, { cost, assignment }: Answer): number =>
  cost / assignment.reduce((sum, site, client) => sum + (site < 0 ? 0 : (problem.weights?.[client] ?? 1)), 0);

/** The totals come last, where they stay in sight below a long list of sites. */
export function summaryOf(file: ProblemFile, answer: Answer): string[] {
  const loads = siteLoads(file, answer);
  const weights = figures(loads.map(({ load }) => load));
  const means = figures(loads.map(({ cost, load }) => cost / load));
  const sites = loads.map(({ id, clients }, k) => [printable(id), String(clients), weights[k], means[k]]);
  const totals = [
    ['Open sites', `${loads.length} of ${file.siteIds.length}`],
    ['Total cost', figure(answer.cost)],
    ['Mean cost', ...figures([meanCostOf(file, answer)])],
    ...(answer.proof ? proofRows(answer, answer.proof) : []),
    ['Back end', answer.backend === 'wasm' ? 'WebAssembly' : 'JavaScript'],
  ];
  const warning = unservedWarning(file, answer);
  return [
    ...table([['Site', 'Clients', 'Load', 'Mean cost'], ...sites], (column) => column === 0),
    '',
    ...table(totals, () => true),
    ...(warning ? ['', warning] : []),
  ];
}

/** A row for each p, with what its last site saves. */
export function rangeTableOf(file: ProblemFile, answers: Answer[]): string[] {
  const costs = figures(answers.map(({ cost }) => cost));
  const means = figures(answers.map((answer) => meanCostOf(file, answer)));
  const header = ['p', 'Total cost', 'Mean cost', 'Saves', 'Unserved', 'Proven gap', 'Status', 'Sites'];
  const rows = answers.map(({ sites, cost, unserved, proof }, k) => {
    const before = answers[k - 1];
    const comparable = before?.cost > 0 && before.unserved === unserved;
    const ids = sites.slice(0, MOST_NAMED).map((site) => printable(file.siteIds[site]));
    return [
      String(sites.length),
      costs[k],
      means[k],
      comparable ? `${(100 * (1 - cost / before.cost)).toFixed(1)}%` : '',
      figure(unserved, 2),
      proof ? gapOf(proof) : '',
      proof?.status ?? '',
      ids.join(', ') + (sites.length > MOST_NAMED ? ', …' : ''),
    ];
  });
  return table([header, ...rows], (column) => column >= header.indexOf('Status'));
}
