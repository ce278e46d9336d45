/** The schema of ORC files, and the stripes that a scan has to read. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { predicateOf } from '../../plan/scan-predicate.js';
import { systemZone } from '../../storage/local/system-zone.js';
import { readingAhead } from '../../storage/read-ahead.js';
import { field, sameType, structType } from '../../types/data-type.js';
import type { SourceContext } from '../context.js';
import { inFile } from '../corruption.js';
import type { DataFile } from '../data-file.js';
import { firstNewField, mergeFields, newFieldWarning } from '../merging.js';
import { mayHoldRows } from '../pruning.js';
import type { FileJob, FileReader, FileRequest, FileScan, FileScanContext, FileTable } from '../reader.js';
import { ORC_OPTIONS } from './options.js';
import { openOrcFile, type OrcFile } from './orc-file.js';
import { project, type Projection, withHiveNames } from './projection.js';
import { boundsOf, stripeStatistics } from './statistics.js';
import { readStripe, type StripePiece } from './stripe-reader.js';

interface Details {
  readonly skipsCorruptFiles: boolean;
  /** The schema is that of the first file, and the others may have more columns. */
  readonly isSampled: boolean;
}

/** However well it is compressed, a stripe of the usual size is enough work for a split of its own. */
const WEIGHT_PER_ROW = 48;

async function* openFiles(
  files: readonly DataFile[],
  { skipsCorruptFiles }: Details,
  context: SourceContext,
): AsyncGenerator<OrcFile> {
  for (const file of readingAhead(
    files.filter(({ size }) => size > 0),
    'tail',
  )) {
    try {
      yield await openOrcFile(file);
    } catch (error) {
      if (!skipsCorruptFiles || !(error instanceof SqlError)) throw error;
      context.warn(`${error.message} It was skipped.`);
    }
  }
}

async function openTable(
  { files, options, schema: given }: FileRequest,
  context: SourceContext,
): Promise<FileTable<Details>> {
  const { settings } = context;
  const merges = !given && (ORC_OPTIONS.get(options, 'mergeSchema') ?? setting(settings, 'spark.sql.orc.mergeSchema'));
  const skipsCorruptFiles =
    ORC_OPTIONS.get(options, 'ignoreCorruptFiles') ?? setting(settings, 'spark.sql.files.ignoreCorruptFiles');
  const details = { skipsCorruptFiles, isSampled: !given && !merges };
  let [schema, rowsPerByte] = [given, 0];
  for await (const { file, schema: own, stripes } of openFiles(files, details, context)) {
    // Hive writes files with no rows and no columns.
    if (own.length === 0) continue;
    rowsPerByte ||= stripes.reduce((sum, { rows }) => sum + rows, 0) / file.size;
    const merging = {
      file: file.name,
      caseSensitive: settings.caseSensitive,
      unifiesNumbers: context.detect,
      addsFields: true,
    };
    schema = schema && merges ? mergeFields(schema, own, merging) : (schema ?? own);
    if (!merges) break;
  }
  if (!schema) throw new SqlError('UNABLE_TO_INFER_SCHEMA', 'None of the ORC files has a schema that can be read.');
  const rows = Math.round(rowsPerByte * files.reduce((sum, { size }) => sum + size, 0));
  return { schema, estimate: { rows, bytes: 8 * rows * schema.length }, details };
}

async function planScan(
  scan: FileScan<Details>,
  context: FileScanContext<Details>,
): Promise<FileJob<StripePiece, void>> {
  const { schema, details } = scan.table;
  const { caseSensitive } = context.settings;
  const wanted = structType(scan.output.map(({ type }, position) => field(schema[scan.ordinals[position]].name, type)));
  const pieces: StripePiece[] = [];
  let [skipped, checksColumns] = [0, details.isSampled && context.detect];
  let rowsLeft = scan.filters.length === 0 ? (scan.limit ?? Infinity) : Infinity;
  for await (const orc of openFiles(context.files, details, context)) {
    const { file, compression, isJulian } = orc;
    const root = withHiveNames(orc.root, schema);
    const extra = checksColumns && firstNewField(structType(schema), root.type, caseSensitive);
    if (extra) context.warn(newFieldWarning(file.name, extra));
    checksColumns &&= !extra;
    const projection = project(root, wanted, '', { file: file.name, caseSensitive });
    const admitted = await admittedStripes(orc, projection, scan);
    orc.stripes.forEach((stripe, index) => {
      if (!admitted[index]) skipped++;
      if (!admitted[index] || rowsLeft <= 0) return;
      rowsLeft -= stripe.rows;
      const length = Math.ceil(
        ((stripe.footer.start - stripe.offset) * scan.output.length) / Math.max(schema.length, 1),
      );
      const place = {
        file,
        start: stripe.offset,
        length,
        weight: WEIGHT_PER_ROW * stripe.rows,
        ranges: [stripe.footer],
      };
      pieces.push({ ...place, index, stripe, projection, compression, isJulian, readerZone: systemZone() });
    });
    if (rowsLeft <= 0) break;
  }
  return {
    pieces,
    bytes: pieces.reduce((sum, { length }) => sum + length, 0),
    metrics: new Map([
      ['stripes read', pieces.length],
      ['stripes skipped', skipped],
    ]),
  };
}

async function admittedStripes(
  orc: OrcFile,
  projection: Projection,
  { filters, output }: FileScan<Details>,
): Promise<boolean[]> {
  const predicates = filters.map(predicateOf);
  try {
    const statistics = predicates.some(({ kind }) => kind !== 'Opaque') ? await stripeStatistics(orc) : [];
    return orc.stripes.map((_, index) =>
      mayHoldRows(predicates, ({ column, path }) => {
        const own = path.length === 0 ? projection.children[output.findIndex(({ id }) => id === column.id)] : undefined;
        const encoded =
          own?.column && sameType(own.type, own.column.type) ? statistics.at(index)?.at(own.column.id) : undefined;
        return own?.column && encoded && boundsOf(own.column, encoded, orc);
      }),
    );
  } catch (error) {
    throw inFile(error, orc.file.name, 'the statistics');
  }
}

export const orcReader: FileReader<Details, StripePiece> = {
  options: [ORC_OPTIONS],
  isColumnar: true,
  appliesFilters: true,
  open: openTable,
  scan: planScan,
  reader: ({ output }, context) => ({ read: (piece) => readStripe(piece, output, context) }),
};
