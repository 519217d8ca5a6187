import { Buckets, SparseRows } from '../../basics/sparse';
import { Ints } from '../../native/memory';

/** Where on a graph its sites, or its clients, lie. */
export class Stops {
  at: Buckets;

  constructor(
    public vertex: Ints,
    public count: i32,
    vertices: i32,
  ) {
    this.at = new Buckets(vertex, count, vertices);
  }
}

/** Lengths are always added from the site toward the client, so every search rounds alike. */
export class Network {
  vertices: i32;
  incoming: SparseRows;

  constructor(
    public outgoing: SparseRows,
    directed: boolean,
    public sites: Stops,
    public clients: Stops,
  ) {
    this.vertices = outgoing.rows;
    this.incoming = directed ? outgoing.transposed() : outgoing;
  }
}
