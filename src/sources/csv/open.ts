/** Opening CSV files: the shape of each, the columns of them all, and the types of those. */
import { SqlError } from '../../errors/sql-error.js';
import type { ColumnEstimate } from '../../plan/logical-plan.js';
import { field, isNested, type Schema } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { datetimeFormats } from '../../values/datetime/record-formats.js';
import type { DataFile } from '../files/data-file.js';
import type { FileRequest, FileTable } from '../files/file-reader.js';
import { columnFinder } from '../files/partitions.js';
import type { SourceContext } from '../source.js';
import { allBlocks, loadSample, type TextFile } from '../text/blocks.js';
import { nextLine } from '../text/boundaries.js';
import { excerpt } from '../text/findings.js';
import { Kernel } from '../text/kernel.js';
import { corruptColumnName, recordRules, wantsAllSampled, type RecordRules } from '../text/record-rules.js';
import { layoutOf, SAMPLE_BYTES, sampleOf, sampleSize, type Sample } from '../text/sample.js';
import { validated } from '../text/text-reader.js';
import { csvBoundaries } from './boundaries.js';
import { detectedCandidates, sparkCandidates, type Candidate } from './candidates.js';
import type { CellFormat, CellOptions } from './cell-format.js';
import type { CsvLayout } from './dialect.js';
import { estimateColumns, Inference } from './infer.js';
import { columnNames, declaredShape, detectedShape, hasShape, type FileShape } from './layout.js';
import { MOST_FIELDS } from './records.js';
import { findDecimalMark } from './sniff-table.js';
import type { DecimalMark } from './spellings.js';

export interface CsvDetails extends RecordRules {
  /** By path. */
  readonly layouts: ReadonlyMap<string, CsvLayout>;
  /** By position in the schema. */
  readonly formats: readonly CellFormat[];
  readonly cellOptions: CellOptions;
  /** The position in the schema of the column for malformed records, or -1. */
  readonly corruptColumn: number;
  /** The types come from a sample. */
  readonly isSampled: boolean;
  /** A guess at a record's start was wrong, so now the files are cut in order. */
  readonly isSequential: boolean;
  readonly expansion: number;
  readonly doubts: readonly string[];
}

const USUAL_MAX_COLUMNS = 20480;

/** How far to read on for a date that shows whether the day or the month comes first. */
const TORN_BYTES = 32 << 20;

export function csvFile(
  file: DataFile,
  { layouts, isSequential }: Pick<CsvDetails, 'layouts' | 'isSequential'>,
): TextFile {
  const layout = layoutOf(layouts, file);
  return { file, layout, boundaries: csvBoundaries(layout, isSequential) };
}

/** With `settled`, the types come from all the data, read with the layouts that it has. */
export async function openCsv(
  request: FileRequest,
  context: SourceContext,
  settled?: CsvDetails,
): Promise<FileTable<CsvDetails>> {
  const { files, options, schema } = request;
  const kernel = new Kernel();
  const rules = recordRules(options, context);
  const cellOptions = cellOptionsOf(request, context);
  const corruptColumn = schema?.findIndex(({ name }) => name === corruptColumnName(options, context)) ?? -1;
  const declared = schema?.filter((_, position) => position !== corruptColumn);
  const columns = new Columns({ ...request, schema: declared }, context);

  let inference: Inference | undefined;
  let numbers: ReturnType<typeof findDecimalMark> = { mark: '.' };
  let estimates: ColumnEstimate[] = [];
  let isWhollySampled = true;
  let textBytes = 0;
  for (const [index, file] of files.entries()) {
    const size = sampleSize(index, inference?.bytes ?? 0);
    const sample = await sampleOf(file, { size, options, isEnough: hasTwoLines }, context);
    const { shape, layout, isNew } = await columns.add(kernel, sample, settled);
    textBytes += file.isPipe ? sample.bytes.length : file.size * sample.expansion;
    isWhollySampled &&= sample.isWhole;
    if (!inference) numbers = decimalMarkOf(shape, request);
    inference ??= new Inference(kernel, candidatesOf(request, context, cellOptions, numbers.mark), cellOptions);
    if (!isNew && inference.bytes > 2 * SAMPLE_BYTES) {
      isWhollySampled = false;
      continue;
    }
    const block = validated(
      { kernel, ...rules },
      loadSample(kernel, sample, { file, layout, boundaries: csvBoundaries(layout) }),
    );
    inference.take(block, layout, columns.names.length);
    if (index > 0 || (sample.isWhole && sample.bytes.length < SAMPLE_BYTES / 16)) continue;
    const total = files.reduce((sum, each) => sum + each.size, 0) * sample.expansion;
    estimates = estimateColumns(kernel, block, layout, Math.max(total / inference.bytes, 1) * inference.records);
  }
  const rows = inference?.bytes ? Math.ceil((textBytes * inference.records) / inference.bytes) : 0;

  const { layouts, names } = columns;
  const readsAll = settled !== undefined || !context.detect || wantsAllSampled(options);
  let isSampled = !isWhollySampled && inference?.isOpen === true;
  if (inference && isSampled && (readsAll || (inference.isTorn && !files.some((file) => file.isPipe)))) {
    const wantsMore = (): boolean => (readsAll ? inference.isOpen : inference.isTorn && inference.bytes < TORN_BYTES);
    for (const file of files) {
      if (!wantsMore()) break;
      for await (const block of allBlocks(kernel, csvFile(file, { layouts, isSequential: true }), context)) {
        inference.take(validated({ kernel, ...rules }, block), layoutOf(layouts, file), names.length);
        if (!wantsMore()) break;
      }
    }
    isSampled = inference.isOpen && (!readsAll || files.some((file) => file.isPipe));
  }

  const waitsForValues = isSampled && !files.some((file) => file.isPipe);
  const formats = schema
    ? declaredFormats(schema, request)
    : names.map((name, index) => {
        const format = inference?.formatOf(index, name) ?? { type: field(name, { kind: 'string' }).type };
        const doubt = format.doubt ?? numberDoubt(name, format, numbers, columns.first);
        return { ...format, isBlank: format.isBlank && waitsForValues, doubt };
      });
  const stored = files.reduce((sum, file) => sum + file.size, 0);
  const details = {
    ...rules,
    layouts,
    formats,
    cellOptions,
    corruptColumn,
    isSampled,
    isSequential: settled?.isSequential ?? false,
    expansion: stored > 0 ? textBytes / stored : 1,
    doubts: columns.doubts,
  };
  return {
    schema: schema ?? names.map((name, index) => field(name, formats[index].type)),
    isProvisional: isProvisional(details, isWhollySampled),
    estimate: { rows, bytes: textBytes, columns: estimates },
    details,
  };
}

function isProvisional({ isSampled, isSequential, layouts }: CsvDetails, isWhollySampled: boolean): boolean {
  const isGuessed = (layout: CsvLayout): boolean =>
    (!isWhollySampled && layout.isEscapeGuessed) || !csvBoundaries(layout, isSequential).isCertain;
  return isSampled || [...new Set(layouts.values())].some(isGuessed);
}

function hasTwoLines(bytes: Uint8Array): boolean {
  const second = nextLine(bytes);
  return (second > 0 && nextLine(bytes, second) > 0) || bytes.length > 16 * SAMPLE_BYTES;
}

function cellOptionsOf({ options }: FileRequest, { settings, detect }: SourceContext): CellOptions {
  return {
    datetimes: datetimeFormats(options.values, settings),
    given: options.values,
    settings,
    emptyValue: options.text('emptyValue') ?? '',
    ignoresPadding: detect,
    hasMarkers: detect && options.text('nullValue') === undefined,
  };
}

function givenMark({ options }: FileRequest): DecimalMark | undefined {
  return options.choice('decimalSeparator', ['.', ',']);
}

function decimalMarkOf({ body, layout }: FileShape, request: FileRequest): ReturnType<typeof findDecimalMark> {
  const mark = givenMark(request);
  return mark ? { mark } : findDecimalMark(body, layout.dialect.separator);
}

function candidatesOf(
  request: FileRequest,
  context: SourceContext,
  options: CellOptions,
  mark: DecimalMark,
): Candidate[] {
  const { settings, detect } = context;
  if (request.schema || !(request.options.flag('inferSchema') ?? detect)) return [];
  const prefersDate = request.options.flag('preferDate') ?? true;
  if (!detect) return sparkCandidates(options, settings, prefersDate);
  const all = detectedCandidates(options, settings, mark, givenMark(request) !== undefined);
  return all.filter(({ format }) => prefersDate || format.type.kind !== 'date');
}

function declaredFormats(schema: Schema, request: FileRequest): CellFormat[] {
  const unfit = schema.find(({ type }) => isNested(type) || type.kind === 'calendarInterval');
  if (!unfit) return schema.map(({ type }) => ({ type, decimalMark: givenMark(request) }));
  throw new SqlError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `CSV cannot hold the column ${unfit.name}, which is ${typeSql(unfit.type)}.`,
  );
}

/** For a column whose numbers could have been meant another way. */
function numberDoubt(
  name: string,
  { decimalMark }: CellFormat,
  { mark, example }: ReturnType<typeof findDecimalMark>,
  shape: FileShape | undefined,
): string | undefined {
  if (!shape || decimalMark !== mark) return undefined;
  const { separator } = shape.layout.dialect;
  const position = columnNames(shape, true).indexOf(name);
  const cell = shape.body.map(({ cells }) => cells[position] ?? '').find((text) => /[.,]/.test(text));
  // A point is the rule, and so is a comma between thousands where commas also separate fields.
  const isUnusual =
    separator === ',' ? mark === ',' : example !== undefined && (separator === ';' || cell?.includes(','));
  if (!cell || !isUnusual) return undefined;
  return `In the column ${name}, ${excerpt(cell)} was read with '${mark}' as the decimal mark. The decimalSeparator option sets it.`;
}

/** The columns of a table, as its files are added. With detection, headers are matched by name. */
class Columns {
  readonly layouts = new Map<string, CsvLayout>();
  readonly doubts: string[] = [];
  names: string[];
  first: FileShape | undefined;
  private last: { readonly shape: FileShape; readonly layout: CsvLayout } | undefined;

  constructor(
    private readonly request: FileRequest,
    private readonly context: SourceContext,
  ) {
    this.names = request.schema?.map(({ name }) => name) ?? [];
  }

  async add(
    kernel: Kernel,
    sample: Sample,
    settled?: CsvDetails,
  ): Promise<{ shape: FileShape; layout: CsvLayout; isNew: boolean }> {
    const { request, context } = this;
    const count = this.names.length;
    if (!this.last || !hasShape(sample, this.last.shape)) {
      const shape = context.detect
        ? await detectedShape(kernel, sample, request, this.first)
        : declaredShape(kernel, sample, request);
      this.last = { shape, layout: this.match(shape, sample.file) };
      if (this.doubts.length === 0) this.doubts.push(...shape.doubts);
      if (shape.layout.width > 0) this.first ??= shape;
    }
    const layout = settled?.layouts.get(sample.file.path) ?? this.last.layout;
    this.layouts.set(sample.file.path, layout);
    return { shape: this.last.shape, layout, isNew: this.names.length > count };
  }

  private match(shape: FileShape, file: DataFile): CsvLayout {
    const { options, schema } = this.request;
    const { caseSensitive } = this.context.settings;
    const limit = options.number(
      'maxColumns',
      (count) => count >= 1 && count < MOST_FIELDS,
      `from 1 to ${MOST_FIELDS - 1}`,
    );
    if (shape.layout.width > (limit ?? USUAL_MAX_COLUMNS)) throw tooManyColumns(file.name, limit ?? USUAL_MAX_COLUMNS);
    const own = columnNames(shape, caseSensitive);
    const findOwn = columnFinder(
      own.map((name) => ({ name })),
      caseSensitive,
    );
    if (!schema && this.names.length === 0) {
      this.names = own;
      return { ...shape.layout, fields: this.context.detect ? own.map((_, position) => position) : undefined };
    }
    if (shape.names && options.flag('enforceSchema') === false && this.names.some((name, at) => findOwn(name) !== at)) {
      throw new SqlError('FAILED_READ_FILE.NO_HINT', `The header of ${file.name} is not ${this.names.join(', ')}.`);
    }
    const canMatch = schema ? this.names.every((name) => findOwn(name) >= 0) : this.first?.names !== undefined;
    if (!this.context.detect || !shape.names || !canMatch) {
      if (this.context.detect && !schema && !this.first?.names) this.names.push(...own.slice(this.names.length));
      return { ...shape.layout, width: this.names.length };
    }
    const findKnown = columnFinder(
      this.names.map((name) => ({ name })),
      caseSensitive,
    );
    if (!schema) this.names.push(...own.filter((name) => findKnown(name) < 0));
    return { ...shape.layout, fields: this.names.map(findOwn) };
  }
}

export function tooManyColumns(where: string, limit: number): SqlError {
  return new SqlError(
    'FAILED_READ_FILE.NO_HINT',
    `${where} has more than ${limit} columns, which is the limit. See maxColumns.`,
  );
}
