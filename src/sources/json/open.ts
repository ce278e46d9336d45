/** Opening JSON files: the layout of each, and the type of their records. */
import { structType, type StructType } from '../../types/data-type.js';
import { jsonConverter } from '../../values/json/convert.js';
import { finishJsonType } from '../../values/json/infer.js';
import { jsonOptions, type JsonOptions } from '../../values/json/options.js';
import type { DataFile } from '../files/data-file.js';
import type { FileRequest, FileTable } from '../files/file-reader.js';
import type { SourceContext } from '../source.js';
import { allBlocks, loadSample, type TextFile } from '../text/blocks.js';
import { Kernel } from '../text/kernel.js';
import { corruptColumnName, recordRules, wantsAllSampled, type RecordRules } from '../text/record-rules.js';
import { encodingDoubt, layoutOf } from '../text/sample.js';
import { Survey } from '../text/survey.js';
import { validated } from '../text/text-reader.js';
import { Inference, typesNeedText } from './infer.js';
import { findLayout, hasRecord, jsonBoundaries, type JsonLayout } from './layout.js';

export interface JsonDetails extends RecordRules {
  /** By path. */
  readonly layouts: ReadonlyMap<string, JsonLayout>;
  readonly options: JsonOptions;
  /** The schema as inferred, before what was only ever NULL or empty was settled. */
  readonly shape: StructType;
  readonly corruptName: string;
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
  const { files, schema } = request;
  request.options.allowOnly('lineSep', /^[\r\n]+$/, 'JSON lines end in LF, CRLF or CR');
  const kernel = new Kernel();
  const rules = recordRules(request.options, context);
  const given = jsonOptions(request.options.values, context.settings);
  const options = { ...given, allowComments: request.options.flag('allowComments') ?? context.detect };
  const corruptName = corruptColumnName(request.options, context);
  const isMultiLine = request.options.flag('multiLine') ?? (context.detect ? undefined : false);
  const readsAll = request.exhaustive || !context.detect || typesNeedText(options) || wantsAllSampled(request.options);
  const inference = new Inference(kernel, options, rules, corruptName);
  const survey = new Survey(request.options, context, (bytes) => hasRecord(kernel, bytes));

  const layouts = new Map<string, JsonLayout>();
  let doubt: string | undefined;
  for (const file of files) {
    const sample = await survey.sample(file);
    const layout = findLayout(kernel, sample, isMultiLine);
    layouts.set(file.path, layout);
    doubt ??= encodingDoubt(sample, request.options);
    if (schema || (survey.hasSeenEnough && !readsAll)) {
      survey.skip();
      continue;
    }
    const text = jsonFile(file, { layouts, isSequential: true });
    const blocks = readsAll && !sample.isWhole ? allBlocks(kernel, text, context) : [loadSample(kernel, sample, text)];
    for await (const block of blocks) {
      survey.count(sample, block, inference.take(validated({ kernel, ...rules }, block), file, layout));
    }
  }

  const shape = schema ? structType(schema) : inference.shape;
  if (!schema && context.detect && shape.fields.some(({ name }) => name === ''))
    doubt ??= `The records of ${files[0].name} have an empty key, which gets no column.`;
  // A type that JSON cannot hold is refused now, not when a query reads it.
  if (schema) jsonConverter(shape, options);
  const isSampled = !schema && !survey.isWhole && (!readsAll || files.some((file) => file.isPipe));
  const { rows, bytes, expansion } = survey;
  return {
    schema: schema ?? (finishJsonType(shape, options) as StructType).fields,
    isProvisional: isSampled || [...layouts.values()].some((layout) => !jsonBoundaries(layout, isSequential).isCertain),
    estimate: { rows, bytes },
    details: { ...rules, layouts, options, shape, corruptName, isSampled, isSequential, expansion, doubt },
  };
}
