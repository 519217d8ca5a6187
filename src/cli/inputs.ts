// From a file's name as it is typed to the files on disk that it stands for.
import { existsSync } from 'node:fs';
import type { FileParts } from '../io/index';
import { readInput } from './disk';

const BESIDE_SHAPEFILE = ['dbf', 'prj', 'cpg'] as const;

export interface Located {
  paths: { contents: string } & Partial<Record<(typeof BESIDE_SHAPEFILE)[number], string>>;
  sheet?: string;
}

/** A file that really has a "#" in its name comes first, and so does the longest such name. */
function splitSheet(argument: string): [path: string, sheet?: string] {
  for (let at = argument.length; at > 0; at = argument.lastIndexOf('#', at - 1)) {
    const path = argument.slice(0, at);
    if (path === '-' || existsSync(path)) return [path, argument.slice(at + 1) || undefined];
  }
  return [argument];
}

/** The files of the same name beside a .shp or a .dbf, with endings in small letters or in capitals. */
function companionsOf(path: string): Omit<Located['paths'], 'contents'> {
  const stem = /^(.*)\.(?:shp|dbf)$/i.exec(path)?.[1];
  if (stem === undefined) return {};
  const pathOf = (ending: string): string | undefined =>
    [`${stem}.${ending}`, `${stem}.${ending.toUpperCase()}`].find(
      (other) => other !== path && existsSync(other),
    );
  return Object.fromEntries(
    BESIDE_SHAPEFILE.map((ending) => [ending, pathOf(ending)]).filter(([, other]) => other),
  );
}

export function locate(argument: string): Located {
  const [path, sheet] = splitSheet(argument);
  return { paths: { contents: path, ...companionsOf(path) }, sheet };
}

export async function readLocated({ paths, sheet }: Located): Promise<FileParts> {
  const parts = await Promise.all(
    Object.entries(paths).map(async ([part, path]) => [part, await readInput(path)]),
  );
  return { ...Object.fromEntries(parts), sheet };
}
