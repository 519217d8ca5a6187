import { wkbToGeojson } from 'hyparquet/src/wkb.js';

/** Well-known binary as a GeoJSON geometry. */
export const parseWkb = (bytes: Uint8Array): unknown =>
  wkbToGeojson({ view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 });
