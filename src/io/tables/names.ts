import type { Cell } from './table';

/** Words for a role, as `plain` spells them. */
const words = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(' ', '|')})$`);
/** The same, with or without a word such as "id" after them. */
const places = (list: string): RegExp => words(`(?:${list})(?:id name index idx code no key node zone)?`);

const UNITS =
  'm km mi miles? meters? metres? kilometers? kilometres? s secs? seconds? mins? minutes? h hours?';
const MEASURES = 'costs? dist distances? durations? times? length len impedance';

/** For each role, its names from the most telling to the least. A later rank counts only without an earlier. */
export const NAMES = {
  longitude: [words('(?:lon lng long longitude)(?:deg dd wgs84)?'), words('.+(?:longitude lon lng)')],
  latitude: [words('(?:lat latitude)(?:deg dd wgs84)?'), words('.+(?:latitude lat)')],
  x: [words('x'), words('(?:point coord pos centroid utm)x x(?:coord coordinate pos m km) easting')],
  y: [words('y'), words('(?:point coord pos centroid utm)y y(?:coord coordinate pos m km) northing')],
  z: [words('z')],
  site: [
    places('site facility depot warehouse store candidate hub centre center'),
    places('from origin orig source src start input'),
    words('u i node1 tail'),
  ],
  client: [
    places('client customer demandpoint'),
    places('to destination dest dst target end'),
    words('v j node2 head demandid'),
  ],
  cost: [
    words(`(?:total travel drive driving network)*(?:(?:${MEASURES})(?:in)?(?:${UNITS})? ${UNITS.slice(2)})`),
  ],
  weight: [
    words('(?:client customer total)?(?:weights? demands? population pop)(?:kg t tons tonnes units)?'),
  ],
  id: [
    words('id'),
    words('(?:site client customer facility store depot point place location node zone)id code geoid key'),
    words('name'),
    words('(?:site client customer facility store depot place location city)name label'),
    words('site client customer facility store depot warehouse point place location node zone city town'),
    words('zip zipcode postcode postalcode'),
  ],
  /** Row counters that programs add. */
  counter: [words('objectid fid oid index idx row no nr unnamed0')],
} satisfies Record<string, RegExp[]>;

export type Role = keyof typeof NAMES;

/** A name without its case, spacing and punctuation. */
export const folded = (name: Cell): string =>
  String(name)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Likewise, and without a unit in brackets. */
export const plain = (name: Cell): string =>
  folded(
    String(name)
      .slice(0, 100)
      .normalize('NFKC')
      .replace(/(?<=.)[([][^()[\]]*[)\]]$/, ''),
  );

/** The columns of the best rank that has any. */
export function columnsFor(role: Role, plainNames: readonly string[]): number[] {
  for (const rank of NAMES[role]) {
    const columns = plainNames.flatMap((name, column) => (rank.test(name) ? [column] : []));
    if (columns.length > 0) return columns;
  }
  return [];
}

export function isKnownName(cell: Cell): boolean {
  if (typeof cell === 'number' || /^[\d.-]*$|[,;|\t]/.test(cell)) return false;
  const name = plain(cell);
  // Loose endings would match names of places, such as "Avalon".
  const ranks = Object.entries(NAMES).flatMap(([role, all]) => (role.endsWith('itude') ? all[0] : all));
  return ranks.some((rank) => rank.test(name));
}
