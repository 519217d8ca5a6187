/** Each stands out on both the light and the dark map. Red is kept for bans and unserved clients. */
const PALETTE = ['#3f76f0', '#f0842b', '#17a884', '#d857b0', '#8f66e8', '#d1a80f', '#1fadd4', '#79b02f'];

/** Past this many open sites, choosing colours with care takes too long. */
const MOST_TO_COMPARE = 2000;

/** A colour for each open site: the one that it `had`, or else the one whose nearest use so far is farthest away. */
export function colourSites(
  sites: readonly number[],
  positions: Float32Array,
  had = new Map<number, string>(),
): Map<number, string> {
  const kept = sites.filter((site) => had.has(site));
  const open = [...kept, ...sites.filter((site) => !had.has(site))];
  const picks = kept.map((site) => PALETTE.indexOf(had.get(site) as string));
  for (let k = kept.length; k < open.length; k++) {
    const site = open[k];
    if (open.length > MOST_TO_COMPARE) {
      picks.push(k % PALETTE.length);
      continue;
    }
    const nearest = PALETTE.map(() => Infinity);
    for (let earlier = 0; earlier < k; earlier++) {
      const dx = positions[2 * open[earlier]] - positions[2 * site];
      const dy = positions[2 * open[earlier] + 1] - positions[2 * site + 1];
      nearest[picks[earlier]] = Math.min(nearest[picks[earlier]], dx * dx + dy * dy);
    }
    picks.push(nearest.indexOf(Math.max(...nearest)));
  }
  return new Map(open.map((site, k) => [site, PALETTE[picks[k]]]));
}
