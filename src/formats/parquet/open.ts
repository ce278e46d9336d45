/** The schema of a set of Parquet files. */
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { MainThreadOnly } from '../../plan/main-thread-only.js';
import { systemZone } from '../../storage/local/system-zone.js';
import { readingAhead } from '../../storage/read-ahead.js';
import { containsType, sameType, type Schema, structType, type StructType } from '../../types/data-type.js';
import { nullOnError } from '../../values/cast/conversion.js';
import type { SourceContext } from '../context.js';
import type { DataFile, StoredField } from '../data-file.js';
import { mergeFields } from '../merging.js';
import type { FileRequest, FileTable } from '../reader.js';
import { estimateTable } from './estimate.js';
import { readFooter } from './metadata/footer.js';
import type { TypeRules } from './metadata/leaf-types.js';
import { closeType, openType } from './metadata/null-columns.js';
import type { Naming } from './metadata/projection.js';
import { leavesOf } from './metadata/shape.js';
import { PARQUET_OPTIONS } from './options.js';
import { ParquetFile } from './parquet-file.js';

export interface Details {
  readonly rules: TypeRules;
  readonly skipsCorruptFiles: boolean;
  /** The schema is that of the first file, and the others may have more columns. */
  readonly isSampled: boolean;
  /** Then, if their types differ from the first's, they have all been looked at. */
  readonly isUnified: boolean;
  readonly mapping?: readonly StoredField[];
  /** The footer that `open` read. */
  readonly sample?: MainThreadOnly<ParquetFile>;
}

const GUESSED_ROW_BYTES = 30;

export function typeRules(options: OptionMap, settings: EvalSettings): TypeRules {
  return {
    binaryAsString:
      PARQUET_OPTIONS.get(options, 'binaryAsString') ?? setting(settings, 'spark.sql.parquet.binaryAsString'),
    nanosAsLong:
      PARQUET_OPTIONS.get(options, 'nanosAsLong') ?? setting(settings, 'spark.sql.legacy.parquet.nanosAsLong'),
    rebaseMode:
      PARQUET_OPTIONS.get(options, 'datetimeRebaseMode') ??
      setting(settings, 'spark.sql.parquet.datetimeRebaseModeInRead'),
    int96RebaseMode:
      PARQUET_OPTIONS.get(options, 'int96RebaseMode') ?? setting(settings, 'spark.sql.parquet.int96RebaseModeInRead'),
    systemZone: systemZone(),
    readsTime: setting(settings, 'spark.sql.timeType.enabled'),
    infersTimestampNtz: setting(settings, 'spark.sql.parquet.inferTimestampNTZ.enabled'),
  };
}

/** Reads each footer as it is asked for. Spark, too, passes over empty files. */
export async function* openFiles(
  files: readonly DataFile[],
  details: Details,
  context: SourceContext,
): AsyncGenerator<ParquetFile> {
  const sample = details.sample?.value;
  let previous = sample;
  for (const file of readingAhead(files, 'tail')) {
    if (file.size === 0 && files.length > 1) continue;
    try {
      yield (previous = sample?.file === file ? sample : await ParquetFile.open(file, details.rules, previous));
    } catch (error) {
      if (!details.skipsCorruptFiles || !(error instanceof SqlError)) throw error;
      context.warn(`${error.message} It was skipped.`);
    }
  }
}

export async function openTable(
  { files, options, schema: given, mapping }: FileRequest,
  context: SourceContext,
  unifies = false,
): Promise<FileTable<Details>> {
  const { settings } = context;
  const merges =
    !given && (PARQUET_OPTIONS.get(options, 'mergeSchema') ?? setting(settings, 'spark.sql.parquet.mergeSchema'));
  const details = {
    rules: typeRules(options, settings),
    skipsCorruptFiles:
      PARQUET_OPTIONS.get(options, 'ignoreCorruptFiles') ?? setting(settings, 'spark.sql.files.ignoreCorruptFiles'),
    isSampled: !given && !merges,
    isUnified: unifies,
    mapping,
  };
  let sample = given && (await sampleOf(files, details.rules));
  let schema = given;
  let hasVoid = false;
  for await (const opened of given ? [] : openFiles(files, details, context)) {
    sample ??= opened;
    const isOpen = context.detect && leavesOf(opened.shape).some(({ meaning }) => meaning === 'null');
    const own = isOpen ? (openType(opened.shape) as StructType).fields : opened.schema;
    hasVoid ||= opened.schema.some(({ type }) => containsType(type, ({ kind }) => kind === 'void'));
    schema = schema ? mergeFields(schema, own, { ...namingOf(opened, context), addsFields: merges }) : own;
    if (opened === sample && context.detect && !merges && files.length > 1)
      details.isUnified ||= isOpen || (await isWidenedByLast(opened, files, context));
    if (!merges && !details.isUnified) break;
  }
  if (schema && !given && !hasVoid) schema = (closeType(structType(schema)) as StructType).fields;
  if (!schema) throw new SqlError('UNABLE_TO_INFER_SCHEMA', 'None of the Parquet files can be read.');
  if (!sample) {
    const bytes = files.reduce((sum, { size }) => sum + size, 0);
    return { schema, estimate: { rows: Math.ceil(bytes / GUESSED_ROW_BYTES), bytes }, details };
  }
  const estimate = await estimateTable(sample, files, schema);
  return { schema, estimate, details: { ...details, sample: new MainThreadOnly(sample) } };
}

/** With a known schema, a footer serves only the estimates. Its faults are left to a scan that needs the file. */
async function sampleOf(files: readonly DataFile[], rules: TypeRules): Promise<ParquetFile | undefined> {
  const file = files.find(({ size }) => size > 0);
  try {
    return file && (await ParquetFile.open(file, rules));
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** Types drift over time, and a query should be planned with the right ones. A scan finds what lies in between. */
async function isWidenedByLast(
  first: ParquetFile,
  files: readonly DataFile[],
  context: SourceContext,
): Promise<boolean> {
  const file = files[files.length - 1];
  const footer = await readFooter(file).catch(() => undefined);
  const last = footer && nullOnError(() => new ParquetFile(file, footer, first.rules, first));
  return !!last && last.shape !== first.shape && widensAny(first.schema, last, namingOf(last, context));
}

export function namingOf({ file }: ParquetFile, { settings, detect }: SourceContext): Naming {
  return { file: file.name, caseSensitive: settings.caseSensitive, unifiesNumbers: detect };
}

export function widensAny(wanted: Schema, { shape }: ParquetFile, naming: Naming): boolean {
  const stored = (openType(shape) as StructType).fields;
  const merged = mergeFields(wanted, stored, { ...naming, addsFields: false });
  return !sameType(structType(merged), structType(wanted));
}
