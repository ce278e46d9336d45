import { SqlError } from '../../errors/sql-error.js';

/** The `compression` option in lower case, with `uncompressed` as `none`. */
export function codecOption<Codec extends string>(name: string, known: readonly Codec[]): Codec {
  const wanted = name.toLowerCase().replace(/^uncompressed$/, 'none');
  const codec = known.find((each) => each === wanted);
  if (codec) return codec;
  throw new SqlError(
    'CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION',
    `This format cannot be written with the compression '${name}'. Use one of: ${known.join(', ')}.`,
  );
}
