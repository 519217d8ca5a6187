import type { Lists } from '../../../assembly/search/lists';
import type { Floats } from '../../kernels/arrays';
import type { Handle, Kernel } from '../../kernels/backend';
import type { Budget } from '../budget';
import type { Instance } from '../instance';

/** Entries of one set of lists that are stored, at 12 bytes each. The others are fetched whenever they are needed. */
export const ROOM = 24_000_000;

type Fetch = (lists: Handle<Lists>, site: number, stores: boolean) => number;

/** The kernel's lists of the clients within reach of each site, fetched on demand. */
export class SiteLists {
  readonly handle: Handle<Lists>;
  /** Whether a list that is wanted only once is stored too. */
  storesAll = true;
  private readonly kernel: Kernel;

  /** `fetch` loads a site's list into the kernel, and returns the work that took. */
  constructor(
    instance: Instance,
    private readonly budget: Budget,
    shape: { radius: Floats; factor: Floats; expectedEntries: number },
    private readonly fetch: Fetch,
  ) {
    const { backend, sites, clients } = instance;
    this.kernel = backend.kernel;
    const capacity = Math.ceil(Math.min(shape.expectedEntries, sites * clients, ROOM)) + clients;
    this.handle = this.kernel.createLists(sites, shape.radius.handle, shape.factor.handle, capacity, ROOM);
  }

  /** Makes sure that the list is loaded, at least until the next one is, and returns its length. */
  load(site: number, stores = true): number {
    const length = this.kernel.listLength(this.handle, site);
    if (length >= 0) return length;
    this.budget.spend(this.fetch(this.handle, site, stores));
    return this.kernel.listLength(this.handle, site);
  }

  /** Loads a list that may well not be wanted again. */
  glance(site: number): number {
    return this.load(site, this.storesAll);
  }

  /** Where lists no longer fit, drops them all, so that those in use come back and the others do not. */
  makeRoom(): void {
    if (this.kernel.isFull(this.handle)) this.clear();
  }

  clear(): void {
    this.kernel.clearLists(this.handle);
  }
}
