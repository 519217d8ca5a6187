export { InputError } from '../input-error';
export { readProblem } from './read-problem';
export type {
  Choice,
  Contents,
  Coordinates,
  FileParts,
  Format,
  ProblemFile,
  ReadError,
  ReadOptions,
  SideFile,
  Source,
} from './types';
export { assignmentPieces, writeAssignments } from './writers/assignments';
export { writeGeoJson } from './writers/geojson';
export type { Assigned } from './writers/parts';
export { type SiteLoad, siteLoads } from './writers/site-loads';
export { worstCost } from './writers/worst-cost';
