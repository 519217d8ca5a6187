// Degrees as people write them: 51.5° N, or 1°43'48"W.

const PART = '(\\d{1,3}(?:[.,]\\d{1,20})?)';
const ANGLE = new RegExp(
  `^([NSEW+−-])? ?${PART} ?(?:[°º˚] ?(?:${PART} ?['′’] ?(?:${PART} ?(?:["″”]|''|′′) ?)?)?)?([NSEW])?$`,
);

export interface Angle {
  degrees: number;
  /** 0 for a longitude and 1 for a latitude, if a letter says which. */
  axis?: number;
}

/** Undefined for a bare number too, whose decimal mark is the whole file's matter. */
export function angleOf(text: string): Angle | undefined {
  const match = /[NSEW°º˚]/.test(text) ? ANGLE.exec(text) : null;
  if (!match || (match[1] && match[5])) return undefined;
  const parts = match.slice(2, 5).flatMap((part) => (part ? Number(part.replace(',', '.')) : []));
  if (parts.slice(1).some((part) => part >= 60) || !parts.slice(0, -1).every(Number.isInteger))
    return undefined;
  const side = match[1] ?? match[5] ?? '+';
  const size = parts.reduce((sum, part, k) => sum + part / 60 ** k, 0);
  return {
    degrees: 'SW−-'.includes(side) ? -size : size,
    axis: 'EW'.includes(side) ? 0 : 'NS'.includes(side) ? 1 : undefined,
  };
}
