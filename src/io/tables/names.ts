import type { Cell } from './table';

/** Words for a role, as `plain` spells them. */
const words = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(' ', '|')})$`);
/** The same, with or without a word such as "id" after them. */
const places = (list: string): RegExp => words(`(?:${list})(?:id vid name index idx code no key node zone)?`);

const UNITS =
  'm km mi miles? meters? metres? kilometers? kilometres? s secs? seconds? mins? minutes? h hours?';
const MEASURES = 'costs? dist distances? durations? times? length len impedance';

/** For each role, its names from the most telling to the least. A later rank counts only without an earlier. */
export const NAMES = {
  longitude: [words('(?:lon lng long longitude)(?:deg dd wgs84)?'), words('.+longitude intptlong?\\d*')],
  latitude: [words('(?:lat latitude)(?:deg dd wgs84)?'), words('.+latitude intptlat\\d*')],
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
    words(
      `(?:total agg travel drive driving network)*(?:(?:${MEASURES})(?:in)?(?:${UNITS})? ${UNITS.slice(2)})`,
    ),
  ],
  weight: [
    words('(?:client customer total)?(?:weights? demands? population pop)(?:kg t tons tonnes units)?'),
  ],
  id: [
    words('id'),
    words('(?:site client customer facility store depot point place location node zone)id code geoid key'),
    words('name'),
    words('(?:site client customer facility store depot place location city)name label'),
    words('site client customer facility store depot warehouse point node'),
  ],
  /** Ids only if they happen not to repeat. */
  area: [words('place location zone city town zip zipcode postcode postalcode tract')],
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

/** Words that tell a role even inside a longer name, as in "store_lat", though not in "flat". */
const INNER: Partial<Record<Role, RegExp>> = {
  longitude: /(?:^|[\s_.])(?:lon|lng|longitude)(?:$|[\s_.])|[\s_.]long$/i,
  latitude: /(?:^|[\s_.])(?:lat|latitude)(?:$|[\s_.])/i,
};

/** The columns of the best rank that has any. */
export function columnsFor(role: Role, names: readonly string[]): number[] {
  const matching = (texts: string[], pattern?: RegExp): number[] =>
    texts.flatMap((text, column) => (pattern?.test(text) ? [column] : []));
  const plainNames = names.map(plain);
  const ranked = NAMES[role].map((rank) => matching(plainNames, rank)).find(({ length }) => length > 0);
  return (
    ranked ??
    matching(
      names.map((name) => name.replace(/([a-z])([A-Z])/g, '$1 $2')),
      INNER[role],
    )
  );
}

const RANKS = Object.values(NAMES).flat();

export function isKnownName(cell: Cell): boolean {
  if (typeof cell === 'number' || /^[\d.-]*$|[,;|\t]/.test(cell)) return false;
  const name = plain(cell);
  return RANKS.some((rank) => rank.test(name));
}
