// A planner's question, and the library's model for it.
import type { ReadOptions } from 'comatroid/io';
import type { LocationProblem } from 'comatroid/worker';
import type { Dataset } from './model';

export type Goal = 'travel' | 'longest' | 'reach' | 'cover' | 'money';

/** All but p, the pins and the bans. It has only what its goal asks for. */
export interface Question {
  goal: Goal;
  reach?: number;
  openingCost?: number;
  openingCostColumn?: string;
  rate?: number;
  capacity?: number;
  capacityColumn?: string;
  loadColumn?: string;
  split?: boolean;
}

export type Columns = Pick<ReadOptions, keyof Question & keyof ReadOptions>;

/** The goal that a benchmark's file was written for. */
export function goalIn({ problem }: Dataset): Goal {
  if (problem.objective === 'cover') return 'cover';
  return problem.openingCosts === undefined ? 'travel' : 'money';
}

/** What the file must be read with. Beside a column, the number stands in for its blank cells. */
export function columnsFor(question: Question): Columns {
  const { capacity, capacityColumn, loadColumn, openingCost, openingCostColumn } = question;
  return {
    ...((capacityColumn || loadColumn) && { capacity, capacityColumn, loadColumn }),
    ...(openingCostColumn && { openingCost, openingCostColumn }),
  };
}

/** The dataset must have been read with `columnsFor(question)`. Throws if the question lacks something. */
export function modelFor(question: Question, { problem: file, clientCount }: Dataset): LocationProblem {
  const { goal, reach, rate = 1 } = question;
  const { costs, weights, quotas } = file;
  const model: LocationProblem = { costs, weights, quotas, cutoff: reach ?? file.cutoff };
  if (goal === 'longest') return { ...model, objective: 'center' };
  if (goal === 'reach' && model.cutoff === undefined) throw new Error('Say how far a site reaches.');

  const capacities = question.capacityColumn ? file.capacities : (question.capacity ?? file.capacities);
  // The loads are stated, since a rate would otherwise change them with the weights.
  if (capacities !== undefined)
    Object.assign(model, { capacities, loads: file.loads ?? weights ?? 1, split: question.split });

  const openingCosts = question.openingCostColumn
    ? file.openingCosts
    : (question.openingCost ?? file.openingCosts);
  if (goal === 'cover') return { ...model, objective: 'cover', openingCosts };
  if (goal !== 'money') return model;
  if (openingCosts === undefined) throw new Error('Say what it costs to open a site, or name its column.');
  if (rate !== 1)
    model.weights = Float64Array.from({ length: clientCount }, (_, k) => rate * (weights?.[k] ?? 1));
  return { ...model, openingCosts };
}
