/** A result as the bytes of one of the output formats. */
import { loadWriter } from '../formats/writer.js';
import { decodeUtf8, encodeUtf8 } from '../values/utf8.js';
import { findFileOutput, writerOptions, type FileOutput } from './formats.js';
import { hive, markdown, plainText, vertical } from './line-formats.js';
import type { RenderOptions, Result } from './result.js';
import { escapeControls } from './terminal-text.js';
import { isTextFormat } from './text-formats.js';

export async function* render(result: Result, format: string, options: RenderOptions): AsyncGenerator<Uint8Array> {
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
  format: string,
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
    default:
      return encoded(result, findFileOutput(format) as FileOutput, options);
  }
}

async function* encoded(result: Result, output: FileOutput, { header }: RenderOptions): AsyncGenerator<Uint8Array> {
  const options = new Map([...writerOptions(output, header), ...Object.entries(output.pipeOptions ?? {})]);
  const encoding = { format: output.format, options, schema: result.schema, settings: result.settings };
  const writer = await loadWriter(output.format);
  writer.extension(encoding);
  const assembler = await writer.assembler(encoding);
  // The header waits for the first rows, so that a query that fails at once prints nothing.
  const heading = [...assembler.start()];
  for await (const chunk of result.chunks(encoding)) yield* [...heading.splice(0), ...assembler.append(chunk)];
  yield* [...heading, ...assembler.end()];
}
