export { parquetMetadata, parquetRead, parquetSchema } from 'hyparquet';
