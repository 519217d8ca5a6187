export { parseShp } from 'shpjs';
