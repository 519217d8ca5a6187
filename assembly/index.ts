// The kernel. Both compilers read these files: `native/*` is assembly/native for WebAssembly, and
// src/kernels/twins for JavaScript. Everything else exists once, so the two back ends agree bit for bit.
export { bytes, floats, freeAll, ints } from 'native/memory';
export { windowValues } from 'native/window';
export { choose, createChoice, fixByPrice, fixedCount, fixSite, restrict, unfixFrom } from './bound/choice';
export { admit, createSaddle, moveMultipliers, moveShares, priceSupport, serveSupport } from './bound/saddle';
export {
  absorb,
  activeSite,
  allowUnserved,
  chooseByShare,
  countService,
  createVolume,
  priceSites,
  propose,
  roundingError,
  takeWork,
  trialBound,
} from './bound/volume';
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
export { clearShortlist, createShortlist, drawShortlist, enlistCaches, listsStale } from './matrix/shortlist';
export {
  allFinite,
  assignRow,
  createSweep,
  enlistColumn,
  enlistRows,
  filterRow,
  offerColumn,
  offerRows,
  setLimits,
  startSweep,
  windowOf,
} from './matrix/sweep';
export { createBlocks, measureRow, offerBlocks } from './points/blocks';
export {
  createClientIndex,
  createClientTree,
  listFromBox,
  listFromIndex,
  setRadii,
} from './points/client-index';
export { createSpace } from './points/metric';
export {
  assignFromIndex,
  createSiteIndex,
  fillFromIndex,
  indexSites,
  shrinkIndex,
  splitNode,
} from './points/site-index';
export { closeSite, createLayout, layoutCost, layoutUnserved, openSite, resetLayout } from './search/layout';
export {
  clearLists,
  createLists,
  hasFractions,
  isFull,
  listLength,
  loadList,
  narrowList,
} from './search/lists';
export { bestClosing, createSwaps, maySwap, nextCandidate, swapHelps, takeScans } from './search/swaps';
