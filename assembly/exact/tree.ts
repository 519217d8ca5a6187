// Depth-first branch and bound, whose memory grows only with its depth.
import { Budget } from '../basics/budget';
import { countOf, greater, lesser } from '../basics/numbers';
import { Ration } from '../basics/ration';
import { Choice, CLOSED, FREE, OPEN } from '../bound/choice';
import { Relaxation } from '../bound/relaxation';
import { Volume } from '../bound/volume';
import { CapacitySearch, searchOf } from '../capacity/search';
import { Handle } from '../native/handle';
import { Bytes, bytes, copyFloats, Floats, unclearedFloats } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Search } from '../search/search';

const STEPS_PER_ROUND = 10;
const MOST_ROUNDS = 20;
const LEAF_ROUNDS = 4;
const LEAF_STEPS = 50;
/** A node branches once a round closes less of its gap than this. */
const LEAST_PROGRESS: f64 = 0.1;
const LEEWAY: f64 = 2;
/** To close a wide gap, light clients must pay as much as heavy ones. No step is less than so many parts of the gap. */
const LEAST_SCALE: f64 = 30;
/**
 * Under a gap this narrow, most doubt is between sites that tie, and each branching on one doubles the tree. So the
 * first branching on a site is taken back unless it makes progress.
 */
const NARROW_GAP: f64 = 1e-3;
/** The share of the work that goes to looking for better answers. */
const SEARCH_SHARE: f64 = 0.1;
/** Multipliers kept for the branches not yet taken: 128 MB. Deeper ones start from where the last node ended. */
const MOST_SAVED_MULTIPLIERS: f64 = 16e6;

/** A branch not yet taken: the one in which `site` is closed. There is one for each depth, and it is used again. */
class Branch {
  site: i32 = -1;
  fixedCount: i32 = 0;
  bound: f64 = 0;
  deeper: Branch | null = null;
  multipliers: Floats;

  constructor(
    public above: Branch | null,
    public depth: i32,
    public saved: i32,
  ) {
    this.multipliers = unclearedFloats(saved);
  }
}

export class Tree extends Handle {
  private search: Search;
  private relaxation: Relaxation;
  private choice: Choice;
  private volume: Volume;
  private wasTried: Bytes;
  /** The root stands for no branch; `last` is the deepest one not yet taken. */
  private root: Branch;
  private last: Branch;
  /** Of the node in hand. */
  private bound: f64;
  /** Under capacities a node with no free site may still be in doubt. This is the least bound of those. */
  private leafBound: f64 = Infinity;
  private isOnTrial: boolean = false;
  private nodes: i32 = 0;
  private firstGap: f64;
  private searching: Ration;

  constructor(
    private problem: Problem,
    private standing: Standing,
    private budget: Budget,
  ) {
    super();
    const search = searchOf(problem, standing, budget.unlimited());
    search.storeMore();
    const relaxation = new Relaxation(problem, standing, search, budget);
    this.search = search;
    this.relaxation = relaxation;
    this.choice = relaxation.choice;
    this.volume = new Volume(relaxation, standing, problem.clients);
    this.wasTried = bytes(problem.sites);
    const root = new Branch(null, 0, 0);
    this.root = root;
    this.last = root;
    this.bound = standing.lowerBound;
    this.firstGap = standing.cost - standing.lowerBound;
    this.searching = new Ration(budget.clock, SEARCH_SHARE);
    relaxation.multipliers.raiseScales((LEAST_SCALE * this.firstGap) / problem.clients);
    relaxation.setCaps(LEEWAY);
  }

  /** Goes on until the budget ends, and reports bounds as they rise. Says whether every choice has been ruled out. */
  explore(budget: Budget): boolean {
    const relaxation = this.relaxation;
    const standing = this.standing;
    const searching = this.searching;
    const firstGap = this.firstGap;
    for (; budget.lasts() && !standing.isSettled(); this.nodes++) {
      const gap = standing.cost - this.bound;
      this.volume.overshoot = greater(0, lesser(0.2 * firstGap, 0.5 * gap));
      if (!relaxation.isRuledOut) this.boundNode();
      if (this.budget.clock.timeIsUp) break;
      if (this.problem.capacities && !relaxation.isRuledOut && this.mostDoubtful() < 0) this.leaveLeaf();
      if (!relaxation.isRuledOut && searching.begin()) {
        relaxation.favourSupport(0);
        if (this.nodes % 2 === 0) this.search.searchFrom(this.choice.chosen);
        else this.search.shakeWhileItHelps(this.budget, 3);
        this.search.commit(false);
        searching.end();
      }
      if (standing.isSettled()) break;
      if (relaxation.isRuledOut) {
        if (this.last === this.root) {
          relaxation.report(this.leafBound);
          return true;
        }
        this.isOnTrial = false;
        this.takeOtherBranch();
      } else if (this.isOnTrial && relaxation.value - this.bound < LEAST_PROGRESS * gap) {
        this.isOnTrial = false;
        this.wasTried[this.retreat().site] = 1;
      } else this.isOnTrial = this.wasTried[this.branch()] === 0 && firstGap < NARROW_GAP * standing.cost;
      // Bounds grow with depth, so the first branch not yet taken has the least.
      const least = this.last === this.root ? this.bound : (this.root.deeper as Branch).bound;
      relaxation.report(lesser(least, this.leafBound));
    }
    return false;
  }

  private boundNode(): void {
    const relaxation = this.relaxation;
    this.volume.pace = 0.25;
    this.volume.blend = 0.2;
    this.volume.resume(1);
    for (let round = 0; round < MOST_ROUNDS && !relaxation.isRuledOut; round++) {
      const before = relaxation.value;
      this.volume.climb(STEPS_PER_ROUND);
      relaxation.multipliers.adaptScales(relaxation.multipliers.direction);
      if (round >= 1 && !(relaxation.value - before > LEAST_PROGRESS * (this.standing.cost - before))) return;
    }
  }

  private leaveLeaf(): void {
    const relaxation = this.relaxation;
    relaxation.favourSupport(1);
    this.search.searchFrom(this.choice.chosen);
    for (let round = 0; round < LEAF_ROUNDS && !relaxation.isRuledOut; round++) {
      relaxation.relieve(LEEWAY, 0);
      this.volume.blend = 0.05;
      this.volume.climb(LEAF_STEPS);
    }
    const climbed = greater(this.bound, relaxation.value);
    if (!relaxation.isRuledOut && this.problem.isSplit) {
      // The best shares come with the best multipliers, which an ascent only nears.
      (this.search as CapacitySearch).findPayments(this.choice.chosen, relaxation.multipliers.value);
      relaxation.setCaps(LEEWAY);
      this.volume.resume(1);
    }
    if (!relaxation.isRuledOut) this.leafBound = lesser(this.leafBound, greater(climbed, relaxation.value));
    relaxation.value = Infinity;
  }

  /** Opens the free site about which the relaxation is least decided, and returns it. */
  private branch(): i32 {
    const relaxation = this.relaxation;
    const clients = this.problem.clients;
    const depth = this.last.depth + 1;
    this.bound = greater(this.bound, relaxation.value);
    relaxation.relieve(LEEWAY, 0);
    if (!this.last.deeper)
      this.last.deeper = new Branch(
        this.last,
        depth,
        depth <= countOf(MOST_SAVED_MULTIPLIERS / clients, depth) ? clients : 0,
      );
    const branch = this.last.deeper as Branch;
    branch.site = this.mostDoubtful();
    branch.bound = this.bound;
    branch.fixedCount = this.choice.trail.size;
    copyFloats(branch.multipliers, relaxation.multipliers.value, branch.saved);
    this.last = branch;
    this.choice.fix(branch.site, OPEN);
    return branch.site;
  }

  private mostDoubtful(): i32 {
    const share = this.relaxation.share;
    let best = -1;
    let most: f64 = 0;
    for (let site = 0; site < this.problem.sites; site++) {
      const doubt = lesser(share[site], 1 - share[site]) * (this.wasTried[site] !== 0 ? 0.1 : 1.0);
      if (this.choice.state[site] !== FREE || (best >= 0 && !(doubt > most))) continue;
      best = site;
      most = doubt;
    }
    return best;
  }

  /** Undoes the last branching, and returns it. */
  private retreat(): Branch {
    const branch = this.last;
    this.last = branch.above as Branch;
    this.choice.unfixFrom(branch.fixedCount);
    this.bound = branch.bound;
    this.relaxation.value = branch.bound;
    return branch;
  }

  private takeOtherBranch(): void {
    const branch = this.retreat();
    this.choice.fix(branch.site, CLOSED);
    copyFloats(this.relaxation.multipliers.value, branch.multipliers, branch.saved);
  }
}
