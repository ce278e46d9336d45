/** Opening CSV files: the shape of each, the columns of them all, and the types of those. */
import { corruptColumnName, CSV_READING_OPTIONS } from '../../config/record-options.js';
import { SqlError } from '../../errors/sql-error.js';
import { prefersDates } from '../../functions/documents/field-text.js';
import type { RelationEstimate } from '../../plan/logical-plan.js';
import { readingAhead } from '../../storage/read-ahead.js';
import { field, isNested, type Schema } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { datetimeFormats } from '../../values/datetime/record-formats.js';
import type { SourceContext } from '../context.js';
import type { DataFile } from '../data-file.js';
import { allBlocks, loadSample, type TextFile } from '../lines/blocks.js';
import { nextLine } from '../lines/boundaries.js';
import { excerpt } from '../lines/issues.js';
import { RECORD_OPTIONS } from '../lines/options.js';
import { validated } from '../lines/piece-reader.js';
import { recordRules, wantsAllSampled, type RecordRules } from '../lines/record-rules.js';
import { layoutOf, SAMPLE_BYTES } from '../lines/sample.js';
import { Sampler } from '../lines/sampler.js';
import { Scanner } from '../lines/scanner.js';
import type { FileRequest, FileTable } from '../reader.js';
import { csvBoundaries } from './boundaries.js';
import { detectedCandidates, sparkCandidates, type Candidate } from './candidates.js';
import type { CellFormat, CellOptions } from './cell-format.js';
import { Columns } from './columns.js';
import { chooseDecimalMark, markDoubt, type MarkChoice } from './decimal-mark.js';
import { csvFile, type CsvDetails } from './details.js';
import { estimateColumns } from './estimates.js';
import { Inference } from './infer.js';
import { mergedValuesDoubt } from './near-miss.js';
import { CSV_FILE_OPTIONS } from './options.js';

/** How far to read on for a date that shows whether the day or the month comes first. */
const TORN_BYTES = 32 << 20;

/** No plan for a smaller table is slow enough to repay estimates. */
const ESTIMATED_BYTES = 64 << 10;

/** With `overturned`, the types come from all the data, read as that table reads it. */
export async function openCsv(
  request: FileRequest,
  context: SourceContext,
  overturned?: CsvDetails,
): Promise<FileTable<CsvDetails>> {
  const opening = new Opening(request, context, overturned);
  for (const file of readingAhead(request.files, 'head')) await opening.sample(file);
  await opening.readOn();
  return opening.table();
}

class Opening {
  private readonly scanner = new Scanner();
  private readonly rules: RecordRules;
  private readonly cellOptions: CellOptions;
  private readonly corruptColumn: number;
  private readonly sampler: Sampler;
  private readonly columns: Columns;
  private readonly inference: Inference;
  private markChoice: MarkChoice;
  private estimates: RelationEstimate['columns'];

  constructor(
    private readonly request: FileRequest,
    private readonly context: SourceContext,
    private readonly overturned: CsvDetails | undefined,
  ) {
    const { options, schema } = request;
    const corruptName = corruptColumnName(options, context.settings);
    this.rules = recordRules(options, context);
    this.cellOptions = cellOptionsOf(request, context);
    this.corruptColumn = schema?.findIndex(({ name }) => name === corruptName) ?? -1;
    this.sampler = new Sampler(options, context, hasTwoLines);
    this.columns = new Columns(
      this.scanner,
      { ...request, schema: schema?.filter(({ name }) => name !== corruptName) },
      context,
    );
    this.markChoice = chooseDecimalMark(options, undefined);
    const dropsRagged = context.detect && this.rules.mode === 'DROPMALFORMED';
    this.inference = new Inference(this.scanner, this.cellOptions, dropsRagged, () => this.candidates());
  }

  async sample(file: DataFile): Promise<void> {
    const { scanner, columns, sampler } = this;
    const knownColumns = columns.names.length;
    const isFirst = columns.first === undefined;
    const sample = await sampler.sample(file);
    await columns.add(sample);
    if (isFirst && !this.request.schema) this.markChoice = chooseDecimalMark(this.request.options, columns.first);
    if (sampler.hasSeenEnough && columns.names.length === knownColumns) return sampler.skip();

    const layout = layoutOf(this.layouts, file);
    const block = validated({ scanner, ...this.rules }, loadSample(scanner, sample, this.textOf(file)));
    sampler.count(sample, block, this.inference.take(block, layout, columns.names.length));
    if (isFirst && sampler.bytes > ESTIMATED_BYTES)
      this.estimates = estimateColumns(scanner, block, layout, sampler.rows);
  }

  /** Reads past the samples, if the types are to be certain or a sample left the order of some dates open. */
  async readOn(): Promise<void> {
    const { scanner, inference, request, context } = this;
    if (this.sampler.isWhole || (this.hasPipe && !this.readsAll)) return;
    let bytes = 0;
    const wantsMore = (): boolean => (this.readsAll ? inference.isOpen : inference.isTorn && bytes < TORN_BYTES);
    for (const file of request.files) {
      if (!wantsMore()) return;
      for await (const block of allBlocks(scanner, this.textOf(file), context)) {
        inference.take(
          validated({ scanner, ...this.rules }, block),
          layoutOf(this.layouts, file),
          this.columns.names.length,
        );
        bytes += block.end - block.start;
        if (!wantsMore()) return;
      }
    }
  }

  table(): FileTable<CsvDetails> {
    const { layouts, cellOptions, corruptColumn, sampler, columns } = this;
    const { schema } = this.request;
    const isSampled = !sampler.isWhole && this.inference.isOpen && (!this.readsAll || this.hasPipe);
    const isSequential = this.overturned?.isSequential ?? false;
    const formats = schema ? this.declaredFormats(schema) : this.inferredFormats(isSampled);
    const isGuessed = [...new Set(layouts.values())].some(
      (layout) =>
        layout.isEscapeGuessed ||
        layout.dialect.escapesSeparators === false ||
        !csvBoundaries(layout, isSequential).isCertain,
    );
    const { expansion, rows, bytes } = sampler;
    return {
      schema: schema ?? columns.names.map((name, index) => field(name, formats[index].type)),
      isProvisional: isSampled || isGuessed,
      estimate: { rows, bytes, columns: this.estimates },
      details: {
        ...this.rules,
        layouts,
        formats,
        cellOptions,
        corruptColumn,
        isSampled,
        isSequential,
        expansion,
        doubts: columns.doubts,
      },
    };
  }

  private get layouts(): CsvDetails['layouts'] {
    return this.overturned?.layouts ?? this.columns.layouts;
  }

  private get readsAll(): boolean {
    const { exhaustive, options } = this.request;
    return exhaustive || this.overturned !== undefined || !this.context.detect || wantsAllSampled(options);
  }

  private get hasPipe(): boolean {
    return this.request.files.some((file) => file.isPipe);
  }

  private textOf(file: DataFile): TextFile {
    return csvFile(file, { layouts: this.layouts, isSequential: true });
  }

  private candidates(): Candidate[] {
    const { options, schema } = this.request;
    const { detect, settings } = this.context;
    if (schema || !(RECORD_OPTIONS.get(options, 'inferSchema') ?? detect)) return [];
    const all = detect ? detectedCandidates(this.cellOptions, this.markChoice) : sparkCandidates(this.cellOptions);
    return prefersDates(options, settings) ? all : all.filter(({ format }) => format.type.kind !== 'date');
  }

  private declaredFormats(schema: Schema): CellFormat[] {
    const unfit = schema.find(({ type }) => isNested(type) || type.kind === 'calendarInterval');
    if (!unfit) return schema.map(({ type }) => ({ type, decimalMark: this.markChoice.mark }));
    throw new SqlError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `CSV cannot hold the column ${unfit.name}, which is ${typeSql(unfit.type)}.`,
    );
  }

  private inferredFormats(isSampled: boolean): CellFormat[] {
    const { names, first } = this.columns;
    const isFirstLineData = CSV_FILE_OPTIONS.get(this.request.options, 'header') === false;
    return names.map((name, index) => {
      const format = this.inference.formatOf(index, name);
      // A pipe may not be there to read again when its first value comes.
      if (format.isBlank) return { ...format, isBlank: isSampled && !this.hasPipe };
      // Who has said that the first line is data knows that it makes columns text.
      if (
        isFirstLineData &&
        format.type.kind === 'string' &&
        format.doubt?.includes(excerpt(first?.body.at(0)?.cells[index] ?? ''))
      )
        return { type: format.type };
      const merged =
        format.type.kind === 'double' &&
        first &&
        mergedValuesDoubt(
          first.body.map(({ cells }) => cells[index] ?? ''),
          name,
        );
      if (merged) return { ...format, doubt: merged };
      const cell = this.inference.markedCellOf(index);
      if (!first || !format.decimalMark || cell === undefined) return format;
      return {
        ...format,
        doubt: markDoubt(this.markChoice, first.layout.dialect.separator, name, format.decimalMark, cell),
      };
    });
  }
}

function hasTwoLines(bytes: Uint8Array): boolean {
  const second = nextLine(bytes);
  // An option may end lines in another way.
  return (second > 0 && nextLine(bytes, second) > 0) || bytes.length > 16 * SAMPLE_BYTES;
}

function cellOptionsOf({ options }: FileRequest, { settings, detect }: SourceContext): CellOptions {
  return {
    datetimes: datetimeFormats(options, settings),
    given: options,
    settings,
    emptyValue: CSV_READING_OPTIONS.get(options, 'emptyValue'),
    ignoresPadding: detect,
    hasMarkers: detect && CSV_READING_OPTIONS.given(options, 'nullValue') === undefined,
  };
}
