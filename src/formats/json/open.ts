/** Opening JSON files: the layout of each, and the type of their records. */
import { corruptColumnName, JSON_READING_OPTIONS, VARIANT_OPTIONS } from '../../config/record-options.js';
import { schemaUnder } from '../../functions/documents/arguments.js';
import { readingAhead } from '../../storage/read-ahead.js';
import { containsType, type Field, type Schema, structType, type StructType } from '../../types/data-type.js';
import { jsonConverter } from '../../values/json/convert.js';
import { finishJsonType } from '../../values/json/infer.js';
import { jsonOptions, type JsonOptions } from '../../values/json/options.js';
import type { SourceContext } from '../context.js';
import type { DataFile } from '../data-file.js';
import { allBlocks, loadSample, type TextFile } from '../lines/blocks.js';
import { RECORD_OPTIONS } from '../lines/options.js';
import { validated } from '../lines/piece-reader.js';
import { recordRules, type RecordRules, wantsAllSampled } from '../lines/record-rules.js';
import { encodingDoubt, layoutOf } from '../lines/sample.js';
import { Sampler } from '../lines/sampler.js';
import { Scanner } from '../lines/scanner.js';
import type { FileRequest, FileTable } from '../reader.js';
import { Inference, typesNeedText } from './infer.js';
import { findLayout, hasRecord, jsonBoundaries, type JsonLayout, rowsLayout } from './layout.js';

export interface JsonDetails extends RecordRules {
  /** By path. */
  readonly layouts: ReadonlyMap<string, JsonLayout>;
  readonly options: JsonOptions;
  /** The schema as inferred, before what was only ever NULL or empty was settled. */
  readonly shape: StructType;
  readonly corruptName: string;
  readonly variantColumn: string | undefined;
  /** The shape comes from a sample. */
  readonly isSampled: boolean;
  /** A guess at a record's start was wrong, so now the files are cut in order. */
  readonly isSequential: boolean;
  readonly expansion: number;
  readonly doubt: string | undefined;
}

export function jsonFile(
  file: DataFile,
  { layouts, isSequential }: Pick<JsonDetails, 'layouts' | 'isSequential'>,
): TextFile {
  const layout = layoutOf(layouts, file);
  return { file, layout, boundaries: jsonBoundaries(layout, isSequential) };
}

export async function openJson(
  request: FileRequest,
  context: SourceContext,
  isSequential = false,
): Promise<FileTable<JsonDetails>> {
  const { files } = request;
  const schema = schemaUnder(request.options, request.schema);
  const variantColumn = VARIANT_OPTIONS.get(request.options, 'singleVariantColumn');
  const scanner = new Scanner();
  const rules = recordRules(request.options, context);
  const given = jsonOptions(request.options, context.settings);
  const options = {
    ...given,
    allowComments: JSON_READING_OPTIONS.given(request.options, 'allowComments') ?? context.detect,
  };
  const corruptName = corruptColumnName(request.options, context.settings);
  const isMultiLine = RECORD_OPTIONS.get(request.options, 'multiLine') ?? (context.detect ? undefined : false);
  const readsAll = request.exhaustive || !context.detect || typesNeedText(options) || wantsAllSampled(request.options);
  const inference = new Inference(scanner, options, rules, corruptName);
  const sampler = new Sampler(request.options, context, (bytes) => hasRecord(scanner, bytes));

  const layouts = new Map<string, JsonLayout>();
  let doubt: string | undefined;
  for (const file of readingAhead(files, 'head')) {
    const sample = await sampler.sample(file);
    const found =
      (context.detect && !variantColumn ? rowsLayout(scanner, sample, schema) : undefined) ??
      findLayout(scanner, sample, isMultiLine);
    // As in Spark, a whole document is then one value, even if it is an array.
    const layout =
      variantColumn && isMultiLine && found.records === 'array'
        ? { ...found, records: 'values' as const, joint: undefined }
        : found;
    layouts.set(file.path, layout);
    doubt ??= encodingDoubt(sample, request.options);
    if (schema || (sampler.hasSeenEnough && !readsAll)) {
      sampler.skip();
      continue;
    }
    const text = jsonFile(file, { layouts, isSequential: true });
    const blocks =
      readsAll && !sample.isWhole ? allBlocks(scanner, text, context) : [loadSample(scanner, sample, text)];
    for await (const block of blocks) {
      sampler.count(sample, block, inference.take(validated({ scanner, ...rules }, block), file, layout));
    }
  }

  const shape = schema ? structType(schema) : inference.shape;
  if (
    !schema &&
    context.detect &&
    containsType(shape, (type) => type.kind === 'struct' && type.fields.some(({ name }) => name === ''))
  )
    doubt ??= `The records of ${files[0].name} have an empty key, which gets no column or field. To keep it, give a schema with a MAP.`;
  // A type that JSON cannot hold is refused now, not when a query reads it.
  if (schema) jsonConverter(shape, options);
  const isSampled = !schema && !sampler.isWhole && (!readsAll || files.some((file) => file.isPipe));
  const { rows, bytes, expansion } = sampler;
  return {
    schema: schema ?? inRowOrder((finishJsonType(shape, options) as StructType).fields, layouts.get(files[0].path)),
    isProvisional: isSampled || [...layouts.values()].some((layout) => !jsonBoundaries(layout, isSequential).isCertain),
    mayLackColumns: isSampled,
    estimate: { rows, bytes },
    details: {
      ...rules,
      layouts,
      options,
      shape,
      corruptName,
      variantColumn,
      isSampled,
      isSequential,
      expansion,
      doubt,
    },
  };
}

/** Keys are sorted by name, but the cells of rows keep their order. */
function inRowOrder(columns: Schema, layout: JsonLayout | undefined): Schema {
  const names = layout?.cellNames;
  if (!names) return columns;
  const place = ({ name }: Field): number =>
    names.includes(name) ? names.indexOf(name) : Number(/^_c(\d+)$/.exec(name)?.[1] ?? Infinity);
  return columns.toSorted((a, b) => place(a) - place(b));
}
