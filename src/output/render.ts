/** A result as the bytes of one of the output formats. */
import { resultEncoding } from '../sources/encoders/options.js';
import { loadFileFormat } from '../sources/registry.js';
import { decodeUtf8, encodeUtf8 } from '../values/utf8.js';
import { isTextFormat, type Format } from './formats.js';
import { hive, markdown, plainText, vertical } from './line-formats.js';
import type { RenderOptions, Result } from './result.js';
import { escapeControls } from './visible.js';

export async function* render(result: Result, format: Format, options: RenderOptions): AsyncGenerator<Uint8Array> {
  if (result.schema.length === 0 && format !== 'hive') {
    for await (const batch of result.batches()) void batch;
    return;
  }
  const isPlan = result.presentation === 'plan' && (format === 'table' || format === 'csv');
  const escapes = options.terminal && isTextFormat(format) && (format !== 'table' || isPlan);
  for await (const piece of isPlan ? plainText(result) : await piecesOf(result, format, options)) {
    if (!escapes) yield typeof piece === 'string' ? encodeUtf8(piece) : piece;
    else yield encodeUtf8(escapeControls(typeof piece === 'string' ? piece : decodeUtf8(piece), '\n\t'));
  }
}

async function piecesOf(
  result: Result,
  format: Format,
  options: RenderOptions,
): Promise<AsyncIterable<string | Uint8Array>> {
  switch (format) {
    case 'table':
      return (await import('./table.js')).table(result, options);
    case 'show':
      return (await import('./show.js')).show(result, options);
    case 'hive':
      return hive(result, options);
    case 'markdown':
      return markdown(result, options);
    case 'vertical':
      return vertical(result);
    case 'arrow':
      return encoded(result, { format, options: new Map([['stream', 'true']]) });
    default:
      return encoded(result, fileEncodingOf(format, options.header));
  }
}

/** The formats that are also files, as a writer's name and options. */
export function fileEncodingOf(
  format: 'csv' | 'tsv' | 'json' | 'jsonl' | 'parquet' | 'arrow',
  header = true,
): { format: string; options: Map<string, string> } {
  return format === 'parquet' || format === 'arrow' ? { format, options: new Map() } : resultEncoding(format, header);
}

async function* encoded(result: Result, writer: ReturnType<typeof fileEncodingOf>): AsyncGenerator<Uint8Array> {
  const encoding = { ...writer, schema: result.schema, settings: result.settings };
  const format = await loadFileFormat(encoding.format);
  format.extension(encoding);
  const assembler = await format.assembler(encoding);
  // The header waits for the first rows, so that a query that fails at once prints nothing.
  const heading = [...assembler.start()];
  for await (const chunk of result.chunks(encoding)) yield* [...heading.splice(0), ...assembler.append(chunk)];
  yield* [...heading, ...assembler.end()];
}
