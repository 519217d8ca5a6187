import type { InputError } from '../input-error';
import type { Metric, Problem, Rounding } from '../types';

/** A file as it lies on disk, or its text. */
export type Contents = Uint8Array | string;

export type Format =
  | 'points'
  | 'matrix'
  | 'long'
  | 'edges'
  | 'orlib'
  | 'kochetov'
  | 'tsplib'
  | 'csv'
  | 'tsv'
  | 'xlsx'
  | 'json'
  | 'geojson'
  | 'osrm'
  | 'npy';

/** The command's reading flags. A column's name applies to every given file that has the column. */
export interface ReadOptions {
  /** Needed only where the contents leave it open, and for an edge list. */
  format?: Format;
  round?: Rounding;
  metric?: Metric;
  cutoff?: number;
  /** The decimal mark, where no cell of the file settles it. */
  decimal?: '.' | ',';
  /** The code page of a file that is not in Unicode, such as 'windows-1251'. */
  encoding?: string;
  /** The sheet of a workbook. */
  sheet?: string;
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
  /** Candidate sites, where the main file holds the clients' points. */
  sites?: Contents;
  /** The clients' weights, joined by id. */
  weights?: Contents;
  /** Ids of the sites that stay open, as a list or with commas between. */
  require?: readonly string[] | string;
  /** Ids of the sites that may not open, likewise. */
  exclude?: readonly string[] | string;
}

/** Where to draw things: x and y of each place in turn. */
export interface Coordinates {
  /** Whether x and y are longitude and latitude. */
  geographic: boolean;
  sites: Float64Array;
  clients: Float64Array;
}

export interface ProblemFile {
  /** It has `p` only where the file states one. */
  problem: Omit<Problem, 'p'> & { p?: number };
  /** The file's own ids, or row numbers from 1 where it has none. */
  siteIds: string[];
  clientIds: string[];
  /** Sentences on how the file was read. */
  notes: string[];
  coordinates?: Coordinates;
}

/** A question that the file leaves open. Read it again with `option` set to one of the candidates. */
export interface Choice {
  option: keyof ReadOptions;
  candidates: string[];
}

/** What `readProblem` rejects with. */
export type ReadError = InputError & { choice?: Choice };
