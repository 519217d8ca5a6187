import { InputError, quote } from '../input-error';
import { idOf, positionsOf } from './ids';
import { readAttribute } from './joins/attributes';
import type { Reading } from './reading';
import { namesIn } from './tables/csv';
import type { ProblemFile } from './types';
import { counted, flagOf, listed } from './wording';

const MARKS_EXISTING = /^(?:1(?:[.,]0+)?|true|yes|existing|required)$/i;

/** Advice that names another column of the sites, if one has this id. */
function whereElse(id: string, { described }: Reading): string {
  for (const { records } of described.sites) {
    for (const { cells } of records.rows()) {
      const column = cells.findIndex((cell) => idOf(cell) === id);
      if (column >= 0)
        return ` Column ${records.label(column)} has ${quote(id)}; --id-column ${records.typed(column)} takes the ids from there.`;
    }
  }
  return '';
}

function sitesNamed(
  option: 'require' | 'exclude' | 'open' | 'baseline',
  siteIds: string[],
  reading: Reading,
): number[] | undefined {
  const given = reading.options[option];
  if (given === undefined) return undefined;
  const positions = positionsOf(siteIds);
  const wanted = [...new Set(namesIn(given, (text) => positions.has(idOf(text))).map(idOf))];
  const unknown = wanted.filter((id) => !positions.has(id));
  if (unknown.length > 0) {
    throw new InputError(
      `${flagOf(option)} names ${listed(unknown)}, but no site has such an id. The sites are ${listed(siteIds)}.${whereElse(unknown[0], reading)}`,
    );
  }
  if (wanted.length === 0 && (option === 'open' || option === 'baseline'))
    throw new InputError(`${flagOf(option)} must name at least one site.`);
  return wanted.map((id) => positions.get(id) as number);
}

async function markedExisting(siteIds: string[], reading: Reading): Promise<number[] | undefined> {
  const others = new Set<string>();
  const marks = await readAttribute('existingColumn', siteIds, reading, (_, { cells }, column) => {
    const marked = MARKS_EXISTING.test(String(cells[column]));
    if (!marked) others.add(String(cells[column]));
    return Number(marked);
  });
  if (!marks) return undefined;
  const sites = [...siteIds.keys()].filter((site) => marks[site] === 1);
  const rest =
    others.size > 0 ? `; ${listed([...others])} ${others.size === 1 ? 'does' : 'do'} not mark one` : '';
  reading.remarks.push(
    `${quote(reading.options.existingColumn)} marks ${counted(sites.length, 'site')} as existing${rest}.`,
  );
  return sites;
}

/** Adds the options' constraints to the problem, with ids turned into indices. Gives the existing sites. */
export async function constrain(file: ProblemFile, reading: Reading): Promise<number[]> {
  const { problem, siteIds } = file;
  const required = [
    problem.required,
    await markedExisting(siteIds, reading),
    sitesNamed('require', siteIds, reading),
  ];
  if (required.some(Boolean)) problem.required = [...new Set(required.flatMap((sites) => sites ?? []))];
  const excluded = sitesNamed('exclude', siteIds, reading);
  if (excluded) problem.excluded = excluded;
  if (reading.options.cutoff !== undefined) problem.cutoff = reading.options.cutoff;
  const closed = new Set(excluded);
  const both = problem.required?.filter((site) => closed.has(site)) ?? [];
  const by = both.some((site) => !required[2]?.includes(site)) ? 'the existing sites' : '--require';
  if (both.length > 0)
    throw new InputError(`Both ${by} and --exclude name ${listed(both.map((site) => siteIds[site]))}.`);

  const existing = [...new Set(required.slice(0, 2).flatMap((sites) => sites ?? []))];
  for (const option of ['open', 'baseline'] as const) {
    const sites = sitesNamed(option, siteIds, reading) ?? (option === 'baseline' ? [...existing] : []);
    if (sites.length > 0) file[option] = sites.sort((a, b) => a - b);
  }
  return existing;
}
