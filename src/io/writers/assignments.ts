import Papa from 'papaparse';
import type { ProblemFile } from '../types';
import { type Assigned, assignedCosts } from './assigned-costs';

/** Text that a spreadsheet would run. A plain negative number is safe. */
const FORMULA = /^(?!-\d+(?:\.\d+)?$)\s*[=+\-@＝＋－＠\t\r]/;

/** CSV with a row for each client: its id, its site's id, the cost and its weight. */
export function writeAssignments(file: ProblemFile, solution: Assigned): string {
  const costs = assignedCosts(file, solution);
  const data = file.clientIds.map((id, client) => {
    const site = solution.assignment[client];
    const weight = file.problem.weights?.[client] ?? 1;
    return site < 0 ? [id, '', '', weight] : [id, file.siteIds[site], costs[client], weight];
  });
  // Where a spreadsheet splits at semicolons or tabs, a formula could begin after one.
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t]/.test(cell);
  const fields = ['client', 'site', 'cost', 'weight'];
  return `${Papa.unparse({ fields, data }, { newline: '\n', escapeFormulae: FORMULA, quotes })}\n`;
}
