import Papa from 'papaparse';
import type { ProblemFile } from '../types';
import { type Assigned, assignedCosts } from './assigned-costs';
import { clientBatches, joined } from './pieces';

/** Text that a spreadsheet would run. A plain negative number is safe. */
const FORMULA = /^(?!-\d+(?:\.\d+)?$)\s*[=+\-@＝＋－＠\t\r]/;

/** Where a spreadsheet splits at semicolons or tabs, a formula could begin after one. */
const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t]/.test(cell);

/** The text of `writeAssignments` in pieces, which together may be longer than any string. */
export function* assignmentPieces(file: ProblemFile, solution: Assigned): Generator<string> {
  const { siteIds, clientIds } = file;
  const costs = assignedCosts(file, solution);
  const rowOf = (client: number): unknown[] => {
    const [id, site, weight] = [
      clientIds[client],
      solution.assignment[client],
      file.problem.weights?.[client] ?? 1,
    ];
    return site < 0 ? [id, '', '', weight] : [id, siteIds[site], costs[client], weight];
  };
  yield 'client,site,cost,weight\n';
  for (const batch of clientBatches(file, solution))
    yield `${Papa.unparse(batch.map(rowOf), { newline: '\n', escapeFormulae: FORMULA, quotes })}\n`;
}

/** CSV with a row for each client: its id, its site's id, the cost and its weight. */
export const writeAssignments = (file: ProblemFile, solution: Assigned): string =>
  joined(assignmentPieces(file, solution), 'Use assignmentPieces.');
