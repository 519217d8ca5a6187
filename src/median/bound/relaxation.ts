import { type Choice, CLOSED, OPEN } from '../../../assembly/bound/choice';
import type { Volume } from '../../../assembly/bound/volume';
import { type Floats, floats, type Ints, ints } from '../../kernels/arrays';
import type { Handle } from '../../kernels/backend';
import type { Search } from '../search/search';
import { SiteLists } from '../search/site-lists';
import type { Workspace } from '../search/workspace';
import type { Standing } from '../standing';
import type { Goal } from './goals';

/** How the pace changes with success and failure. */
const FASTER = 1.1;
const SLOWER = 0.66;
const PATIENCE = 10;
/** A multiplier at its cap presses on it if its client goes unserved this often. */
const PRESSURE = 0.02;
/** Work between two returns from the kernel's pricing, so that the clock gets looked at. */
const PRICING_SLICE = 2e6;

function createChoice(workspace: Workspace, state: Ints, chosen: Ints): Handle<Choice> {
  const { backend, sites, problem } = workspace.instance;
  const { groups } = workspace;
  const filled = (values: number[]): Handle<Int32Array> => {
    const array = ints(backend, values.length);
    array.view.set(values);
    return array.handle;
  };
  for (const site of problem.constraints.required) state.view[site] = OPEN;
  for (const site of problem.constraints.excluded) state.view[site] = CLOSED;
  const starts = [0];
  for (const group of groups) starts.push(starts[starts.length - 1] + group.sites.length);
  return backend.kernel.createChoice(
    sites,
    problem.p,
    state.handle,
    chosen.handle,
    groups.length,
    filled(groups.flatMap((group) => group.sites)),
    filled(starts),
    filled(groups.map((group) => group.min)),
    filled(groups.map((group) => group.max)),
  );
}

/** A Lagrangian bound on a goal, over the choices of sites that agree with `state`. */
export class Relaxation {
  readonly choice: Handle<Choice>;
  readonly state: Ints;
  readonly multipliers: Floats;
  /** By site: how often the relaxed choices opened it. */
  readonly share: Floats;
  /** The last relaxed choice. It is feasible. */
  readonly chosen: Ints;
  /** The bound at `multipliers`; Infinity once no choice is left that could be of interest. */
  value = -Infinity;
  /** A step, as a share of the distance to the best answer. Callers set it, and `blend`, before they climb. */
  pace = 0;
  /** The most that one trial weighs in the averages. */
  blend = 0;
  /** How far beyond the best answer steps aim, so that they can pass it where the bound does. */
  overshoot = 0;
  private failures = 0;
  private readonly workspace: Workspace;
  readonly volume: Handle<Volume>;
  private readonly floor: Floats;
  private readonly cap: Floats;
  private readonly radius: Floats;
  private readonly scale: Floats;
  private readonly direction: Floats;
  /** Only pairs that cost less than their client's multiplier count, so these lists reach just past it. */
  private readonly lists: SiteLists;

  constructor(
    private readonly search: Search,
    private readonly standing: Standing,
    readonly goal: Goal,
  ) {
    const { workspace } = search;
    const { instance, kernel } = workspace;
    const { backend, sites, clients } = instance;
    this.workspace = workspace;
    this.state = ints(backend, sites);
    this.chosen = ints(backend, instance.problem.p);
    this.share = floats(backend, sites);
    this.choice = createChoice(workspace, this.state, this.chosen);
    this.multipliers = floats(backend, clients);
    this.floor = floats(backend, clients);
    this.cap = floats(backend, clients);
    this.radius = floats(backend, clients);
    this.scale = floats(backend, clients);
    this.direction = floats(backend, clients);
    const factor = floats(backend, clients);
    factor.view.fill(goal.costFactor);
    const shape = {
      radius: this.radius,
      factor,
      expectedEntries: Math.min(0.6 * sites * workspace.listLength, 1e6),
    };
    this.lists = new SiteLists(instance, workspace.budget, shape, (lists, site) => {
      const length = workspace.lists.glance(site);
      kernel.narrowList(lists, workspace.lists.handle, site);
      return 2 * length + 40;
    });
    const arrays = [
      instance.weight,
      this.multipliers,
      this.floor,
      this.cap,
      this.scale,
      this.direction,
      this.share,
    ];
    const [weight, best, floor, cap, scale, direction, share] = arrays.map((array) => array.handle);
    this.volume = kernel.createVolume(
      clients,
      this.lists.handle,
      this.choice,
      weight,
      best,
      floor,
      cap,
      scale,
      direction,
      share,
    );
    goal.start({ best: this.multipliers.view, floor: this.floor.view, scale: this.scale.view });
  }

  /** The value that a bound must exceed to reach the goal's threshold. */
  private get cut(): number {
    const threshold = this.goal.threshold();
    return this.goal.integral() ? Math.ceil(threshold) - 1 : threshold === Number.MIN_VALUE ? 0 : threshold;
  }

  get isRuledOut(): boolean {
    return this.value === Infinity || this.goal.isMet() || (this.value > this.cut && this.goal.mayRuleOut());
  }

  /** A bound on the whole problem, from one on all choices that have not been ruled out. */
  report(bound: number): void {
    if (this.goal.isMet()) return;
    const reached = bound > this.cut && this.goal.mayRuleOut() ? this.goal.threshold() : bound;
    this.goal.raise(this.goal.integral() ? Math.ceil(reached) : reached);
  }

  /** Lets each multiplier rise by `leeway` times its scale, and makes the lists again to reach that far. */
  setCaps(leeway: number): void {
    const { goal } = this;
    const [best, floor, cap, radius, scale] = [
      this.multipliers,
      this.floor,
      this.cap,
      this.radius,
      this.scale,
    ].map((array) => array.view);
    for (let client = 0; client < cap.length; client++) {
      cap[client] = Math.min(
        goal.penalty(client),
        leeway < Infinity ? best[client] + leeway * scale[client] : leeway,
      );
      floor[client] = Math.min(floor[client], cap[client]);
      best[client] = Math.min(Math.max(best[client], floor[client]), cap[client]);
      radius[client] = goal.costFactor === 0 ? Infinity : cap[client];
    }
    this.lists.clear();
    this.workspace.kernel.allowUnserved(this.volume, goal.allowance());
    this.workspace.budget.spend(20 * cap.length);
  }

  /** Counts the multipliers that press on a cap which could be raised: at once, or after widening a radius. */
  private pressure(): { onCaps: number; onRadii: number } {
    const [best, cap, direction] = [this.multipliers.view, this.cap.view, this.direction.view];
    const penalty = this.workspace.radii.penalty.view;
    const counts = { onCaps: 0, onRadii: 0 };
    for (let client = 0; client < cap.length; client++) {
      if (best[client] < cap[client] || direction[client] < PRESSURE || this.scale.view[client] === 0)
        continue;
      if (cap[client] < this.goal.penalty(client)) counts.onCaps++;
      else if (cap[client] === penalty[client]) counts.onRadii++;
    }
    return counts;
  }

  /** Widens the radii that multipliers have come near. `setCaps` must follow. */
  private widenRadii(): void {
    const { radii } = this.workspace;
    const [best, scale] = [this.multipliers.view, this.scale.view];
    for (let client = 0; client < best.length; client++) {
      if (best[client] + 0.25 * scale[client] >= radii.penalty.view[client]) radii.double(client);
    }
    this.search.restart();
  }

  /** Makes room for the multipliers that press on their caps, if there are more than a few. */
  relieve(leeway: number, few: number): void {
    const { onCaps, onRadii } = this.pressure();
    if (onRadii > few) this.widenRadii();
    if (onCaps > few || onRadii > few) this.setCaps(leeway);
  }

  get mayDropClients(): boolean {
    const allowance = this.goal.allowance();
    return this.workspace.instance.weight.view.some(
      (weight, client) => weight <= allowance && this.goal.penalty(client) > 0,
    );
  }

  /** The feasible choice with the greatest shares. */
  rounded(): Int32Array {
    const { kernel, budget, instance } = this.workspace;
    budget.spend(10 * instance.sites);
    kernel.restrict(this.choice);
    kernel.chooseByShare(this.volume);
    return this.chosen.view.slice();
  }

  /** Prices the multipliers on trial, and returns their bound. */
  private evaluate(): number {
    const { kernel, budget } = this.workspace;
    const { volume, lists } = this;
    for (let place = 0; ; ) {
      place = kernel.priceSites(volume, place, PRICING_SLICE);
      budget.spend(kernel.takeWork(volume));
      if (place < 0) break;
      lists.load(kernel.activeSite(volume, place));
    }
    const bound = kernel.trialBound(volume);
    for (let place = kernel.countService(volume, 0); place >= 0; place = kernel.countService(volume, place)) {
      lists.load(this.chosen.view[place]);
    }
    return bound;
  }

  /** Takes in the states. Where they leave one choice or none, settles that and returns false. */
  private restrict(): boolean {
    const { kernel, budget, instance } = this.workspace;
    budget.spend(2 * instance.sites);
    const free = kernel.restrict(this.choice);
    if (free > 0) return true;
    if (free === 0) {
      kernel.choose(this.choice);
      this.standing.offer(this.chosen.view);
    }
    this.value = Infinity;
    return false;
  }

  /** Fixes the sites whose other state would lift the last trial's bound past the cut. */
  private fixSites(): void {
    if (this.isRuledOut || !this.goal.mayRuleOut()) return;
    const { kernel } = this.workspace;
    const slack = this.cut - this.value + 2 * kernel.roundingError(this.volume);
    if (kernel.fixByPrice(this.choice, slack) > 0) this.restrict();
  }

  /** Finds the bound at the present multipliers, after the states have changed. `blend` is its weight in the averages. */
  resume(blend: number): void {
    const { kernel } = this.workspace;
    if (!this.restrict()) return;
    kernel.propose(this.volume, 0);
    this.value = this.evaluate();
    kernel.absorb(this.volume, blend, true);
    this.fixSites();
  }

  climb(steps: number): void {
    const { kernel } = this.workspace;
    for (let step = 0; step < steps && !this.isRuledOut; step++) {
      const best = this.goal.best();
      kernel.propose(this.volume, this.pace * Math.max(best + this.overshoot - this.value, 1e-10 * best));
      const bound = this.evaluate();
      const improves = bound > this.value;
      const agrees = kernel.absorb(this.volume, this.blend, improves);
      if (improves) {
        this.value = bound;
        this.failures = 0;
        if (agrees) this.pace = Math.min(2, this.pace * FASTER);
        this.fixSites();
      } else if (++this.failures === PATIENCE) {
        this.failures = 0;
        this.pace *= SLOWER;
      }
    }
  }
}
