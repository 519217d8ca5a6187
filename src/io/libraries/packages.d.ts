/** The part of shpjs that is used. It ships no types. */
declare module 'shpjs' {
  /** GeoJSON geometries, and null for a record without one. */
  export function parseShp(shp: Uint8Array): unknown[];
}

/** The build of sql.js that asks nothing of Node, and so runs everywhere. */
declare module 'sql.js/dist/sql-wasm-browser.js' {
  import initSqlJs from 'sql.js';
  export default initSqlJs;
}
