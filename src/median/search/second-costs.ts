import type { Instance } from '../instance';

/** Each client's cost at the second-nearest of these sites. A descent that ended at them leaves most of that cached. */
export function secondCosts(
  instance: Instance,
  open: ArrayLike<number>,
  afterDescent: boolean,
): Float64Array {
  const { cache, source, clients } = instance;
  const { depth } = source;
  if (!afterDescent) {
    const isOpen = cache.open.view.fill(0);
    for (let k = 0; k < open.length; k++) isOpen[open[k]] = 1;
    source.fill(cache);
  }
  const second = new Float64Array(clients);
  for (;;) {
    const [costs, sites, isOpen, stale] = [
      cache.cost.view,
      cache.site.view,
      cache.open.view,
      cache.stale.view,
    ];
    let staleCount = 0;
    for (let client = 0; client < clients; client++) {
      const end = (client + 1) * depth;
      let at = end - depth;
      for (let seen = 0; at < end && costs[at] < Infinity; at++) {
        seen += isOpen[sites[at]];
        if (seen === 2) break;
      }
      if (at === end) stale[staleCount++] = client;
      else second[client] = costs[at];
    }
    if (staleCount === 0) return second;
    source.refill(cache, staleCount, open.length);
  }
}
