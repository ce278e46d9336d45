/** Writer options: reading them, and the sets that give the command's own output. */
import { SqlError } from '../../errors/sql-error.js';

export type Options = ReadonlyMap<string, string>;

export type ResultFormat = 'csv' | 'tsv' | 'json' | 'jsonl';

/**
 * The encoder and options for one of the command's formats: RFC 4180, or JSON with its nulls. `lossless` writes scalars
 * as CAST does and nested CSV values as JSON, where Spark's writers cut timestamps to milliseconds or refuse the type.
 */
export function resultEncoding(format: ResultFormat, header = true): { format: string; options: Map<string, string> } {
  const options = new Map([['lossless', 'true']]);
  if (format === 'json' || format === 'jsonl') {
    options.set('ignorenullfields', 'false').set('array', String(format === 'json'));
    return { format: 'json', options };
  }
  options
    .set('header', String(header))
    .set('sep', format === 'tsv' ? '\t' : ',')
    .set('escape', '"')
    .set('ignoreleadingwhitespace', 'false')
    .set('ignoretrailingwhitespace', 'false');
  return { format: 'csv', options };
}

export function flagOption(options: Options, name: string, byDefault: boolean): boolean {
  const text = options.get(name.toLowerCase())?.toLowerCase();
  if (text === undefined) return byDefault;
  if (text === 'true' || text === 'false') return text === 'true';
  throw new SqlError('INVALID_OPTIONS', `The option ${name} takes true or false, not '${text}'.`);
}

/** The `compression` option in lower case, with `uncompressed` as `none`. */
export function codecOption<Codec extends string>(name: string | undefined, known: readonly Codec[]): Codec {
  const wanted = (name ?? 'none').toLowerCase().replace(/^uncompressed$/, 'none');
  const codec = known.find((each) => each === wanted);
  if (codec) return codec;
  throw new SqlError(
    'CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION',
    `This format cannot be written with the compression '${name}'. Use one of: ${known.join(', ')}.`,
  );
}
