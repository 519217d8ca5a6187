import type { Family } from '../comatroids/family';
import type { SetFunction } from '../types';
import { descendLazily } from './lazy-descent';
import { builtInObjective, type Descent, type Objective } from './objective';
import { UserFunction } from './user-function';
import { marginRange, SUPERMODULAR, Walk } from './walk';

export function objectiveOf(f: SetFunction): Objective {
  const builtIn = builtInObjective(f);
  if (builtIn) return builtIn;
  const user = new UserFunction(f);
  return {
    size: user.size,
    descend: (family) => descendByAsking(user, family),
    lossRange: () => marginRange(user, SUPERMODULAR),
  };
}

function descendByAsking(f: UserFunction, family: Family): Descent {
  const walk = new Walk(f, SUPERMODULAR, 'shrink');
  const firstLosses = walk.margins.slice();
  const values = [walk.value];
  const remove = (element: number): void => {
    walk.step(element);
    values.push(walk.value);
  };
  const loss = (element: number): number => walk.margin(element);
  const { removed, cheapest } = descendLazily(firstLosses, { loss, remove }, family);
  values[removed.length] = walk.confirmedValue(values[0]);
  return { removed, curve: new Float64Array(values), evaluations: f.evaluations, firstLosses, cheapest };
}
