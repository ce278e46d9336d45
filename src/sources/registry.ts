import { nearestNames } from '../errors/nearest.js';
import { SqlError, unsupported } from '../errors/sql-error.js';
import type { FileFormat } from './sink.js';
import type { Source } from './source.js';

// Each is loaded when a statement first needs it.
const SOURCES = new Map<string, () => Promise<Source>>([
  ['memory', async () => (await import('./memory.js')).memorySource],
  ['streamed', async () => (await import('./streamed.js')).streamedSource],
  ['csv', async () => (await import('./csv/source.js')).csvSource],
  ['json', async () => (await import('./json/source.js')).jsonSource],
  ['text', async () => (await import('./text/source.js')).textSource],
  ['parquet', async () => (await import('./parquet/source.js')).parquetSource],
  ['arrow', async () => (await import('./arrow/source.js')).arrowSource],
  ['jdbc', async () => (await import('./jdbc/source.js')).jdbcSource],
]);

const FILE_FORMATS = new Map<string, () => Promise<FileFormat>>([
  ['csv', async () => (await import('./encoders/csv.js')).csvFormat],
  ['json', async () => (await import('./encoders/json.js')).jsonFormat],
  ['text', async () => (await import('./encoders/text.js')).textFormat],
  ['parquet', async () => (await import('./parquet/format.js')).parquetFormat],
  ['arrow', async () => (await import('./arrow/format.js')).arrowFormat],
]);

export function isSourceName(format: string): boolean {
  return SOURCES.has(format.toLowerCase());
}

export function loadSource(format: string): Promise<Source> {
  return load(SOURCES, format);
}

export function loadFileFormat(format: string): Promise<FileFormat> {
  if (format.toLowerCase() === 'jdbc') throw unsupported('Writing files, or a managed table, in the format jdbc');
  return load(FILE_FORMATS, format);
}

function load<T>(known: ReadonlyMap<string, () => Promise<T>>, format: string): Promise<T> {
  const loader = known.get(format.toLowerCase());
  if (loader) return loader();
  const nearest = nearestNames(format, known.keys(), 3).join(', ');
  throw new SqlError('DATA_SOURCE_NOT_FOUND', `There is no data source named ${format}. Nearest: ${nearest}.`);
}
