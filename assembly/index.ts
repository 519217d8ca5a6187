// The kernel. Both compilers read these files: `native/*` is assembly/native for WebAssembly, and
// src/kernels/twins for JavaScript. Everything else exists once, so the two back ends agree bit for bit.
export { bytes, floats, freeAll, ints } from 'native/memory';
export { windowValues } from 'native/window';
export {
  advance,
  closingsDone,
  createDescent,
  createService,
  decide,
  evaluationsDone,
  listLosses,
} from './descent/descent';
export { clearNearest, createNearest } from './descent/nearest';
export {
  allFinite,
  assignRow,
  createSweep,
  filterRow,
  offerColumn,
  offerRows,
  setLimits,
  startSweep,
  windowOf,
} from './matrix/sweep';
export { createBlocks, measureRow, offerBlocks } from './points/blocks';
export { createClientIndex, createClientTree, listFromIndex, setRadii } from './points/client-index';
export { createSpace } from './points/metric';
export {
  assignFromIndex,
  createSiteIndex,
  fillFromIndex,
  indexSites,
  shrinkIndex,
} from './points/site-index';
