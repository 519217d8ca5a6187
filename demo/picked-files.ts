import type { FileParts } from 'comatroid/io';

/** What the user chose as one file: a file alone, or a shapefile with those that belong to it. */
export interface Picked {
  contents: Blob;
  dbf?: Blob;
  prj?: Blob;
  cpg?: Blob;
  sheet?: string;
}

/** Undefined if the files are several, and no one shapefile. */
export function pick(files: File[]): (Picked & { contents: File }) | undefined {
  if (files.length === 1) return { contents: files[0] };
  const shapes = files.filter(({ name }) => /\.shp$/i.test(name));
  const stem = shapes[0]?.name.slice(0, -3).toLowerCase();
  if (shapes.length !== 1 || !files.every(({ name }) => name.toLowerCase().startsWith(stem)))
    return undefined;
  const [dbf, prj, cpg] = ['dbf', 'prj', 'cpg'].map((ending) =>
    files.find(({ name }) => name.toLowerCase() === stem + ending),
  );
  return { contents: shapes[0], dbf, prj, cpg };
}

export async function partsOf({ sheet, ...blobs }: Picked): Promise<FileParts> {
  const read = Object.entries(blobs).map(async ([part, blob]) => [
    part,
    blob && new Uint8Array(await blob.arrayBuffer()),
  ]);
  return { ...Object.fromEntries(await Promise.all(read)), sheet };
}
