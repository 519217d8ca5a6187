import { InputError } from '../input-error';
import { idOf, positionsOf } from './ids';
import { splitCommas } from './tables/csv';
import type { ProblemFile, ReadOptions } from './types';
import { flagOf, listed } from './wording';

function sitesNamed(
  option: 'require' | 'exclude',
  given: string | readonly string[],
  siteIds: string[],
): number[] {
  const positions = positionsOf(siteIds);
  // An id may hold a comma itself, as "Portland, OR" does.
  const ids = [given].flat().flatMap((text) => (positions.has(idOf(text)) ? text : splitCommas(text)));
  const wanted = [...new Set(ids.map(idOf))].filter((id) => id !== '');
  const unknown = wanted.filter((id) => !positions.has(id));
  if (unknown.length > 0) {
    throw new InputError(
      `${flagOf(option)} names ${listed(unknown)}, but no site has such an id. The sites are ${listed(siteIds)}.`,
    );
  }
  return wanted.map((id) => positions.get(id) as number);
}

/** Adds the options' constraints to the problem, with ids turned into indices. */
export function constrain(
  { problem, siteIds }: ProblemFile,
  { require, exclude, cutoff }: ReadOptions,
): void {
  if (require !== undefined) problem.required = sitesNamed('require', require, siteIds);
  if (exclude !== undefined) problem.excluded = sitesNamed('exclude', exclude, siteIds);
  if (cutoff !== undefined) problem.cutoff = cutoff;
  const excluded = new Set(problem.excluded);
  const both = problem.required?.filter((site) => excluded.has(site)).map((site) => siteIds[site]) ?? [];
  if (both.length > 0) throw new InputError(`Both --require and --exclude name ${listed(both)}.`);
}
