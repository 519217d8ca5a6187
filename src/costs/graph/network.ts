import type { Buckets, SparseRows } from '../sparse';

/** A checked graph. Lengths are always added from the site toward the client, so every search rounds alike. */
export interface Network {
  vertices: number;
  outgoing: SparseRows;
  incoming: SparseRows;
  siteVertex: Int32Array;
  clientVertex: Int32Array;
  sitesAt: Buckets;
  clientsAt: Buckets;
}
