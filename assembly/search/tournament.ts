import { Floats, floats, Ints, ints } from 'native/memory';

/** A tournament tree over the sites' keys. Node n has the children 2n and 2n + 1, and site s is node `sites + s`. */
export class Tournament {
  key: Floats;
  winner: Ints;

  constructor(public sites: i32) {
    this.key = floats(sites);
    this.winner = ints(2 * sites);
    for (let site = 0; site < sites; site++) {
      this.key[site] = Infinity;
      this.winner[sites + site] = site;
    }
    for (let node = sites - 1; node > 0; node--) this.winner[node] = this.winner[2 * node];
  }
}

export function setKey(tournament: Tournament, site: i32, key: f64): void {
  const winner = tournament.winner;
  tournament.key[site] = key;
  for (let node = (tournament.sites + site) >> 1; node > 0; node >>= 1) {
    const left = winner[2 * node];
    const right = winner[2 * node + 1];
    const best = tournament.key[right] < tournament.key[left] ? right : left;
    if (best === winner[node] && best !== site) return;
    winner[node] = best;
  }
}
