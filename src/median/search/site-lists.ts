import type { Lists } from '../../../assembly/search/lists';
import type { Floats } from '../../kernels/arrays';
import type { Handle } from '../../kernels/backend';
import type { Budget } from '../budget';
import type { Instance } from '../instance';

/** Entries of one set of lists that are stored, at 12 bytes each. The others are fetched whenever they are needed. */
export const ROOM = 24_000_000;

/** The kernel's lists of the clients within reach of each site, fetched on demand. */
export class SiteLists {
  readonly handle: Handle<Lists>;

  /** `fetch` loads a site's list into the kernel, and returns the work that took. */
  constructor(
    private readonly instance: Instance,
    private readonly budget: Budget,
    shape: { radius: Floats; factor: Floats; expectedEntries: number },
    private readonly fetch: (lists: Handle<Lists>, site: number) => number,
  ) {
    const { backend, sites, clients } = instance;
    const capacity = Math.ceil(Math.min(shape.expectedEntries, sites * clients, ROOM)) + clients;
    this.handle = backend.kernel.createLists(sites, shape.radius.handle, shape.factor.handle, capacity, ROOM);
  }

  /** Makes sure that the list is loaded, at least until the next one is, and returns its length. */
  load(site: number): number {
    const { kernel } = this.instance.backend;
    const length = kernel.listLength(this.handle, site);
    if (length >= 0) return length;
    this.budget.spend(this.fetch(this.handle, site));
    return kernel.listLength(this.handle, site);
  }

  allowStoring(room: number): void {
    this.instance.backend.kernel.setRoom(this.handle, room);
  }

  clear(): void {
    this.instance.backend.kernel.clearLists(this.handle);
  }
}
