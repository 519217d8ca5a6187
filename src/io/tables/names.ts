import type { Cell } from './table';

/** A name without its case, spacing and punctuation. */
export const folded = (name: Cell): string =>
  String(name)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Likewise, and without its accents or a unit in brackets. */
export const plain = (name: Cell): string =>
  folded(
    String(name)
      .slice(0, 100)
      .normalize('NFKC')
      .replace(/(?<=.)[([][^()[\]]*[)\]]$/, '')
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, ''),
  );

/** Words for a role, as `plain` spells them. */
const words = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(' ', '|')})$`);
/** The same, with or without a word such as "id" after them. */
const places = (list: string): RegExp => words(`(?:${list})(?:id vid name index idx code no key node zone)?`);

const UNITS =
  'm km mi miles? meters? metres? kilometers? kilometres? s secs? seconds? mins? minutes? h hours?';
const MEASURES = 'costs? dist distances? durations? times? length len impedance';

/** Words of other languages, spelt as they are written. */
const foreign = (list: string, ending = '', start = ''): RegExp =>
  words(`${start}(?:${list.split(' ').map(plain).join(' ')})${ending}`);

/** A coordinate's other names: foreign ones, loose English ones, and any that hold a word of a script without spaces. */
const coordinate = (list: string, english: string, inner: string): RegExp =>
  new RegExp(
    [
      foreign(list, '(?:wgs84|gps|decimal|grad|grados|град|градусы)?', '(?:coordenada|coord|gps)?').source,
      `^${english}$`,
      ...inner.split(' ').map(plain),
    ].join('|'),
  );

/** ArcGIS's totals, cut to the ten letters of a shapefile's names. */
const CUT_TOTALS = 'total(?:minu mile kilo mete leng trav driv walk truc seco hour)';

/** For each role, its names from the most telling to the least. A later rank counts only without an earlier. */
export const NAMES = {
  /** The last rank of a coordinate counts only beside its partner, since "longitud" is also a length. */
  longitude: [
    words('(?:lon lng long longitude)(?:deg dd wgs84)?'),
    words('.+longitude intptlong?\\d*'),
    coordinate(
      'longitud longitudine longitudinea längengrad laengengrad länge laenge geogrlänge geographischelänge geografischelänge lengtegraad längdgrad lengdegrad længdegrad pituusaste długość długośćgeograficzna zeměpisnádélka hosszúság boylam bujur kinhđộ долгота довгота μήκος γεωγραφικόμήκος 经度 經度 経度 东经 東経 경도 ลองจิจูด देशांतर خطالطول طولجغرافیایی קואורך geografickádélka zemepisnádĺžka',
      '(?:gps|geo|wgs84)?(?:lon|lng|long|longitude|longtitude|logitude)(?:s|num|wgs|4326|\\d)?',
      '经度 經度 経度 경도',
    ),
  ],
  latitude: [
    words('(?:lat latitude)(?:deg dd wgs84)?'),
    words('.+latitude intptlat\\d*'),
    coordinate(
      'latitud latitudine latitudinea breitengrad breite geogrbreite geographischebreite geografischebreite breedtegraad breddgrad breddegrad leveysaste szerokość szerokośćgeograficzna zeměpisnášířka szélesség enlem lintang vĩđộ широта πλάτος γεωγραφικόπλάτος 纬度 緯度 北纬 北緯 위도 ละติจูด अक्षांश خطالعرض عرضجغرافیایی קורוחב geografickášířka zemepisnášírka',
      '(?:gps|geo|wgs84)?(?:lat|latitude|lattitude|latitute)(?:s|num|wgs|4326|\\d)?',
      '纬度 緯度 위도',
    ),
  ],
  x: [
    words('x'),
    words('(?:point coord pos centroid utm)x x(?:coord coordinate pos m km) easting'),
    foreign('rechtswert ostwert xkoordinate coordenadax coordonnéex coordinatax x坐标 x座標 x좌표'),
  ],
  y: [
    words('y'),
    words('(?:point coord pos centroid utm)y y(?:coord coordinate pos m km) northing'),
    foreign('hochwert nordwert ykoordinate coordenaday coordonnéey coordinatay y坐标 y座標 y좌표'),
  ],
  z: [words('z')],
  site: [
    places('site facility depot warehouse store candidate hub centre center'),
    places('from origin orig source src start input'),
    words('u i node1 tail (?:origin|facility)oid in(?:put)?fid'),
    foreign('origen origem origine départ von standort откуда 起点 出发地 出発地 출발지', '(?:id)?'),
  ],
  client: [
    places('client customer demandpoint'),
    places('to destination dest dst target end'),
    words('v j node2 head demando?id destinationoid incidento?id nearfid'),
    foreign(
      'destino destinazione arrivée nach ziel kunde cliente куда 终点 目的地 到着地 도착지 목적지',
      '(?:id)?',
    ),
  ],
  cost: [
    words(
      `(?:total agg travel drive driving network)*(?:(?:${MEASURES})(?:in)?(?:${UNITS})? ${UNITS.slice(2)})`,
    ),
    words(`${CUT_TOTALS} total(?:walk|truck|publictransit|transit)(?:ing)?(?:travel)?time neardist`),
    foreign(
      'distancia distanza entfernung distanz afstand tiempo tempo temps durée dauer fahrzeit costo coste custo coût kosten расстояние время 距离 距離 时间 時間 所要時間 거리 시간 소요시간',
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

/** What stands beside a matrix, at either edge. "Tractor Supply" and "Demand 3" are places. */
export const MARGIN_NAMES = [
  words(
    '(?:annual yearly monthly weekly daily max maximum total plant site facility warehouse customer)*' +
      '(?:demands? requirements? population capacity capacities supply (?:fixed opening setup)costs?)' +
      '(?:units tons tonnes kg usd eur (?:per)?(?:day week month year) (?:19 20)\\d\\d)?',
  ),
  words('cap id code name index objectid fid'),
  foreign(
    'bedarf nachfrage einwohner kapazität fixkosten demanda población população capacidad capacidade oferta demande capacité domanda popolazione capacità спрос потребность население мощность 需求 需求量 需要 需要量 人口 容量 产量 供应量 供給量 固定成本 固定費 수요 수요량 인구 용량 공급량 고정비',
  ),
];

/** Columns that are only mentioned in the note, so a loose match does no harm. */
export const LOOKS_LIKE = {
  capacity: new RegExp(
    `capacit|capacidad|kapazit|${foreign('cap supply throughput beds seats ёмкость мощность 容量 용량').source}`,
  ),
  openingCost: new RegExp(
    `(?:fixed|open(?:ing)?|setup|build(?:ing)?|construction|site|facility)(?:cost|charge)|${
      foreign('fixed rent annualrent capex fixkosten coûtfixe costofijo custofixo 固定成本 固定費 고정비')
        .source
    }`,
  ),
};

export type Role = keyof typeof NAMES;

/** Words that tell a role even inside a longer name, as in "store_lat", though not in "flat". */
const INNER: Partial<Record<Role, RegExp>> = {
  longitude: /(?:^|[\s_.])(?:lon|lng|longitude)(?:$|[\s_.])|[\s_.]long$/i,
  latitude: /(?:^|[\s_.])(?:lat|latitude)(?:$|[\s_.])/i,
};

const PARTNERS: Partial<Record<Role, Role>> = {
  longitude: 'latitude',
  latitude: 'longitude',
  x: 'y',
  y: 'x',
};

/** A table's names, and what they suggest. Each is looked at once, however wide the table. */
export class NameIndex {
  private readonly plainNames: string[];
  private readonly known = new Map<Role, number[][]>();

  constructor(private readonly names: readonly string[]) {
    this.plainNames = names.map(plain);
  }

  /** The columns of the best rank that has any, among those that are free. */
  columnsFor(role: Role, isFree: (column: number) => boolean = () => true): number[] {
    return (
      this.ranked(role)
        .map((rank) => rank.filter(isFree))
        .find(({ length }) => length > 0) ?? []
    );
  }

  /** The columns of each rank. */
  ranked(role: Role): number[][] {
    const partner = PARTNERS[role];
    const alone = partner && this.matches(partner).every(({ length }) => length === 0);
    return this.matches(role).filter((_, rank) => !alone || rank !== NAMES[role].length - 1);
  }

  private matches(role: Role): number[][] {
    const matching = (texts: string[], pattern: RegExp): number[] =>
      [...texts.keys()].filter((column) => pattern.test(texts[column]));
    let ranks = this.known.get(role);
    if (!ranks) {
      ranks = NAMES[role].map((rank) => matching(this.plainNames, rank));
      const inner = INNER[role];
      if (inner)
        ranks.push(
          matching(
            this.names.map((name) => name.replace(/([a-z])([A-Z])/g, '$1 $2')),
            inner,
          ),
        );
      this.known.set(role, ranks);
    }
    return ranks;
  }
}

const RANKS = Object.values(NAMES).flat();

export function isKnownName(cell: Cell): boolean {
  if (typeof cell === 'number' || /^[\d.-]*$|[,;|\t]/.test(cell)) return false;
  const name = plain(cell);
  return RANKS.some((rank) => rank.test(name));
}
