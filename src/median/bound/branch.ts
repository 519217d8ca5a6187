// Effort 'exact': depth-first branch and bound, whose memory grows only with its depth.
import { CLOSED, FREE, OPEN } from '../../../assembly/bound/choice';
import type { Search } from '../search/search';
import { favourSupport, searchesNowAndThen, shakeWhileItHelps } from './certify';
import type { Relaxation } from './relaxation';

const STEPS_PER_ROUND = 10;
const MOST_ROUNDS = 20;
/** A node branches once a round closes less of its gap than this. */
const LEAST_PROGRESS = 0.1;
const LEEWAY = 2;
/**
 * Under a gap this narrow, most doubt is between sites that tie, and each branching on one doubles the tree. So the
 * first branching on a site is taken back unless it makes progress.
 */
const NARROW_GAP = 1e-3;
/** The share of the work that goes to looking for better answers. */
const SEARCH_SHARE = 0.1;
/** Multipliers kept for the branches not yet taken: 128 MB. Deeper ones start from where the last node ended. */
const MOST_SAVED_MULTIPLIERS = 2 ** 24;

/** A branch not yet taken: the one in which `site` is closed. */
interface Branch {
  site: number;
  fixedCount: number;
  bound: number;
  multipliers: Float64Array | undefined;
}

/** The free site about which the relaxation is least decided. */
function branchingSite(relaxation: Relaxation, wasTried: Uint8Array): number {
  const [share, state] = [relaxation.share.view, relaxation.state.view];
  let best = -1;
  let most = 0;
  for (let site = 0; site < state.length; site++) {
    const doubt = Math.min(share[site], 1 - share[site]) * (wasTried[site] ? 0.1 : 1);
    if (state[site] !== FREE || (best >= 0 && !(doubt > most))) continue;
    best = site;
    most = doubt;
  }
  return best;
}

function boundNode(relaxation: Relaxation): void {
  relaxation.pace = 0.25;
  relaxation.blend = 0.2;
  relaxation.resume(1);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = relaxation.value;
    relaxation.climb(STEPS_PER_ROUND);
    if (relaxation.isRuledOut) return;
    if (round >= 1 && !(relaxation.value - before > LEAST_PROGRESS * (relaxation.goal.best() - before)))
      return;
  }
}

/** Runs until every choice is ruled out, and reports bounds as they rise. The goal must allow ruling out. */
export function branchAndBound(search: Search, relaxation: Relaxation): void {
  const { kernel, instance } = search.workspace;
  const { choice, goal } = relaxation;
  const pending: Branch[] = [];
  const maybeSearch = searchesNowAndThen(search, SEARCH_SHARE);
  let bound = relaxation.value;
  const firstGap = Math.min(goal.best(), goal.best() - bound);
  const wasTried = new Uint8Array(instance.sites);
  let trial: Branch | undefined;
  relaxation.setCaps(LEEWAY);
  for (let node = 0; ; node++) {
    const gap = goal.best() - bound;
    relaxation.overshoot = Math.max(0, Math.min(0.2 * firstGap, 0.5 * gap));
    if (!relaxation.isRuledOut) boundNode(relaxation);
    if (!relaxation.isRuledOut) {
      maybeSearch(() => {
        favourSupport(search, relaxation, 0);
        if (node % 2 === 0) search.searchFrom(relaxation.chosen.view.slice());
        else shakeWhileItHelps(search, Infinity, 3);
      });
    }
    if (relaxation.isRuledOut) {
      trial = undefined;
      const branch = pending.pop();
      if (!branch || goal.isMet()) break;
      kernel.unfixFrom(choice, branch.fixedCount);
      kernel.fixSite(choice, branch.site, CLOSED);
      if (branch.multipliers) relaxation.multipliers.view.set(branch.multipliers);
      bound = branch.bound;
      relaxation.value = bound;
    } else if (trial && relaxation.value - bound < LEAST_PROGRESS * gap) {
      wasTried[trial.site] = 1;
      kernel.unfixFrom(choice, trial.fixedCount);
      pending.pop();
      trial = undefined;
      relaxation.value = bound;
    } else {
      bound = Math.max(bound, relaxation.value);
      relaxation.relieve(LEEWAY, 0);
      const saves = pending.length * instance.clients < MOST_SAVED_MULTIPLIERS;
      const site = branchingSite(relaxation, wasTried);
      pending.push({
        site,
        bound,
        fixedCount: kernel.fixedCount(choice),
        multipliers: saves ? relaxation.multipliers.view.slice() : undefined,
      });
      trial = firstGap < NARROW_GAP * goal.best() && !wasTried[site] ? pending.at(-1) : undefined;
      kernel.fixSite(choice, site, OPEN);
    }
    // Bounds grow with depth, so the first branch not yet taken has the least.
    relaxation.report(pending[0]?.bound ?? bound);
  }
  relaxation.report(Infinity);
}
