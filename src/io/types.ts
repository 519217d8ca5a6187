import type { InputError } from '../input-error';
import type { LocationProblem, Metric, Objective, Rounding } from '../types';

/** A file as it lies on disk, or its text. */
export type Contents = Uint8Array | string;

/** A file with what else it takes to read it. */
export interface FileParts {
  contents: Contents;
  /** Its sheet, or its layer, as `FILE#SHEET` names it. */
  sheet?: string;
  /** The files that lie beside a shapefile's .shp. */
  dbf?: Contents;
  prj?: Contents;
  cpg?: Contents;
}

export type Source = Contents | FileParts;

/** The options that hold a further file. */
export type SideFile = 'sites' | 'clients' | 'existing' | 'weights';

export type Format =
  | 'points'
  | 'matrix'
  | 'condensed'
  | 'long'
  | 'edges'
  | 'orlib'
  | 'kochetov'
  | 'tsplib'
  | 'warehouses'
  | 'ufllib'
  | 'holmberg'
  | 'capacitated'
  | 'set-cover'
  | 'csv'
  | 'tsv'
  | 'xlsx'
  | 'json'
  | 'geojson'
  | 'osrm'
  | 'npy';

/** The command's reading flags. A column's name, or its position as '#5', applies to every given file that has it. */
export interface ReadOptions {
  /** Needed only where the contents leave it open, and for an edge list. */
  format?: Format;
  round?: Rounding;
  metric?: Metric | 'gower';
  cutoff?: number;
  /** The decimal mark, where no cell of the file settles it. */
  decimal?: '.' | ',';
  /** The code page of a file that is not in Unicode, such as 'windows-1251'. */
  encoding?: string;
  /** The sheet of a workbook, or the layer of a GeoPackage. */
  sheet?: string;
  /** Lines to pass over at the top of the main file. */
  skip?: number;
  /** Whether longitudes and latitudes are in radians. */
  radians?: boolean;
  /** The system of any file that is not in degrees and states none, such as 'EPSG:27700'. */
  crs?: string;
  /** The columns that are the coordinates, as a list or with commas between; or 'all'. */
  features?: readonly string[] | string;
  /** Which comes first where one cell holds both coordinates. */
  pairOrder?: 'lat-lon' | 'lon-lat';
  /** The rows and columns of a matrix that hold no costs, likewise; or 'none'. */
  margins?: readonly string[] | string;
  /** Whether a cost given one way holds both ways. */
  symmetric?: boolean;
  /** The cost from a place to itself, where a site and a client share an id. */
  selfCost?: number;
  /** What the rows of a matrix are. */
  rows?: 'sites' | 'clients';
  /** Which of a matrix's rows and columns begin with an id. */
  labels?: 'both' | 'rows' | 'columns' | 'none';
  /** Whether each edge of an edge list runs one way only. */
  directed?: boolean;
  siteColumn?: string;
  clientColumn?: string;
  costColumn?: string;
  /** 'none' counts each client once. */
  weightColumn?: string;
  /** 'none' numbers the rows. */
  idColumn?: string;
  xColumn?: string;
  yColumn?: string;
  /** A column of WKT, or of pairs of coordinates. */
  geometryColumn?: string;
  /** 1, true, yes, existing or required in it marks a required site. */
  existingColumn?: string;
  objective?: Objective;
  /** For every site, or beside `capacityColumn` for those that it leaves blank. Infinity is no limit. */
  capacity?: number;
  capacityColumn?: string;
  /** What each client takes of a capacity. Default its weight; 'none' is 1 each. */
  loadColumn?: string;
  /** Whether sites may share a client. */
  split?: boolean;
  /** For every site, or beside `openingCostColumn` for those that it leaves blank. */
  openingCost?: number;
  openingCostColumn?: string;
  /** Money for a unit of weight × cost. It multiplies the problem's weights, and not its loads. */
  rate?: number;
  /** Beside points, the candidate sites. Beside costs, the sites' coordinates and other columns, joined by id. */
  sites?: Source;
  /** Beside costs, the clients' coordinates, weights and other columns, joined by id. */
  clients?: Source;
  /** More sites, all required. */
  existing?: Source;
  /** The clients' weights, joined by id. */
  weights?: Source;
  /** Ids of the sites that stay open, as a list or with commas between. */
  require?: readonly string[] | string;
  /** Ids of the sites that may not open, likewise. */
  exclude?: readonly string[] | string;
  /** Ids of sites to score, likewise. */
  open?: readonly string[] | string;
  /** Ids of today's sites, likewise. */
  baseline?: readonly string[] | string;
}

/** Where to draw things: x and y of each place in turn. */
export interface Coordinates {
  /** Whether x and y are longitude and latitude. */
  geographic: boolean;
  sites: Float64Array;
  clients: Float64Array;
  /** The same places in longitude and latitude, where x and y are in a known projection. Worked out when first read. */
  readonly degrees?: { sites: Float64Array; clients: Float64Array };
}

export interface ProblemFile {
  /** It has `p` only where the file states one. */
  problem: LocationProblem;
  /** The file's own ids, or row numbers from 1 where it has none. */
  siteIds: string[];
  clientIds: string[];
  /** Sentences on how the file was read. */
  notes: string[];
  coordinates?: Coordinates;
  /** The sites that `open` names, ascending. */
  open?: number[];
  /** Today's sites, ascending: those that `baseline` names, or else the existing ones. */
  baseline?: number[];
  /** With `rate`: the weights as the file has them, before it multiplied them. */
  unrated?: { rate: number; weights?: ArrayLike<number> };
}

/** A question that the file leaves open. Read it again with `option` set to one of the candidates. */
export interface Choice {
  option: keyof ReadOptions;
  candidates: string[];
  /** Where the choice is of the sheet of a further file, that file. */
  file?: SideFile;
}

/** What `readProblem` rejects with. */
export type ReadError = InputError & { choice?: Choice };
