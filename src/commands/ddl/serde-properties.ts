/** Hive's properties as the options of a format. */
import { lowerCaseOptions } from '../../config/options.js';
import type { SourceContext } from '../../formats/context.js';
import { findFileFormat } from '../../formats/registry.js';
import { NULL_CLAUSE } from '../../syntax/build/hive-storage.js';
import type { Options } from '../../syntax/tree/queries.js';

/** Those that only tell a SerDe about its own workings are left out. */
export function serdeOptions(format: string, properties: Options, { warn }: SourceContext): Options {
  const options = lowerCaseOptions(properties);
  if (options.delete(NULL_CLAUSE))
    warn("As in Spark, NULL DEFINED AS has no effect. Set the table property 'serialization.null.format'.");
  const encoding = options.get('serialization.encoding');
  if (encoding !== undefined && findFileFormat(format)?.isText) options.set('encoding', encoding);
  for (const key of [
    'serialization.encoding',
    'output.format.string',
    ...(format === 'hive' ? [] : ['serialization.format']),
  ])
    options.delete(key);
  return options;
}

/** A SerDe also heeds these among a table's own properties. */
export function tableSerdeOptions(format: string, properties: Options, context: SourceContext): Options {
  if (format !== 'hive') return new Map();
  const skipping = [...properties.keys()].find((key) => /^skip\.(header|footer)\.line\.count$/.test(key));
  if (skipping)
    context.warn(
      `As in Spark, ${skipping} skips no lines. For files with a header, make the table with USING csv OPTIONS (header true).`,
    );
  return serdeOptions(
    format,
    new Map([...properties].filter(([key]) => /^serialization\.(null\.format|encoding)$|\.delim$/.test(key))),
    context,
  );
}
