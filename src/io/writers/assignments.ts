import Papa from 'papaparse';
import type { ProblemFile } from '../types';
import { weightOf } from './amounts';
import { type Assigned, partsFor, partsOf } from './parts';
import { clientBatches, joined } from './pieces';

/** Text that a spreadsheet would run. A plain negative number is safe. */
const FORMULA = /^(?!-\d+(?:\.\d+)?$)\s*[=+\-@＝＋－＠\t\r]/;

/** Where a spreadsheet splits at semicolons or tabs, a formula could begin after one. */
const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t]/.test(cell);

/** The text of `writeAssignments` in pieces, which together may be longer than any string. */
export function* assignmentPieces(file: ProblemFile, solution: Assigned): Generator<string> {
  const { siteIds, clientIds } = file;
  const parts = partsOf(file, solution);
  const rowOf = (part: number): unknown[] => {
    const [client, site] = [parts.client[part], parts.site[part]];
    const row = [
      clientIds[client],
      siteIds[site] ?? '',
      site < 0 ? '' : parts.cost[part],
      weightOf(file, client),
    ];
    return solution.shares ? [...row, parts.share[part]] : row;
  };
  const rowsOf = (clients: number[]): unknown[][] =>
    (solution.shares ? clients.flatMap((client) => partsFor(parts, client)) : clients).map(rowOf);
  yield `client,site,cost,weight${solution.shares ? ',share' : ''}\n`;
  for (const batch of clientBatches(file, solution))
    yield `${Papa.unparse(rowsOf(batch), { newline: '\n', escapeFormulae: FORMULA, quotes })}\n`;
}

/** CSV with a row for each client: its id, its site's id, the cost and its weight. With shares, a row for each. */
export const writeAssignments = (file: ProblemFile, solution: Assigned): string =>
  joined(assignmentPieces(file, solution), 'Use assignmentPieces.');
