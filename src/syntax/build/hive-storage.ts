/** ROW FORMAT and STORED AS, as the format and options that flintql reads such files with. */
import type { ParseNode } from '../../../grammar/parse-node.js';
import { type Span, unsupported } from '../../errors/sql-error.js';
import type { Options } from '../tree/queries.js';
import { type BuildContext, errorAt, spanOf } from './context.js';
import { buildText } from './literals.js';
import { buildNames } from './names.js';
import { buildOptions } from './options.js';

export interface HiveStorage {
  readonly format: string;
  readonly options: Options;
}

/** Stands for NULL DEFINED AS, which Spark accepts and ignores. */
export const NULL_CLAUSE = 'null defined as';

const DELIMITERS = new Map(
  Object.entries({
    FIELDS: 'field.delim',
    ESCAPED: 'escape.delim',
    COLLECTION: 'collection.delim',
    MAP: 'mapkey.delim',
    LINES: 'line.delim',
    NULL: NULL_CLAUSE,
  }),
);

/** By the last part of a class's name, in lower case: the format, and for text its SerDe. */
const CLASSES = new Map<string, readonly [format: string, serde?: string]>([
  ['lazysimpleserde', ['hive']],
  ['multidelimitserde', ['hive', 'multidelimited']],
  ['opencsvserde', ['hive', 'opencsv']],
  ['regexserde', ['hive', 'regex']],
  ['jsonserde', ['json']],
  ['parquethiveserde', ['parquet']],
  ['orcserde', ['orc']],
  ['avroserde', ['avro']],
  ['textinputformat', ['hive']],
  ['mapredparquetinputformat', ['parquet']],
  ['orcinputformat', ['orc']],
  ['avrocontainerinputformat', ['avro']],
]);

export function buildHiveStorage(
  context: BuildContext,
  row: ParseNode | undefined,
  stored: ParseNode | undefined,
): HiveStorage {
  const container = stored ? buildContainer(context, stored) : undefined;
  if (!row) return { format: container ?? 'hive', options: new Map() };
  const [format, serde] = row.has('SERDE') ? buildClass(context, row.get('text')) : ['hive'];
  if (container !== undefined && container !== format && !(container === 'hive' && format === 'json'))
    throw errorAt(context, row, 'INVALID_SQL_SYNTAX', 'This ROW FORMAT does not go with the format after STORED AS.');
  const options = new Map(buildOptions(context, row.find('options')));
  if (serde) options.set('serde', serde);
  for (const { parts } of row.all('delimiter'))
    options.set(DELIMITERS.get(parts[0].kind) ?? '', buildText(context, parts[parts.length - 1]));
  return { format, options };
}

/** A format under the name that STORED AS gives it. */
export function hiveFormatNamed(name: string, span: Span): string {
  if (/^(sequencefile|rcfile)$/i.test(name)) throw unsupported(`The format ${name.toUpperCase()}`, span);
  return name.toLowerCase().replace(/^textfile$/, 'hive');
}

function buildContainer(context: BuildContext, stored: ParseNode): string {
  if (stored.has('INPUTFORMAT')) return buildClass(context, stored.get('text'))[0];
  return hiveFormatNamed(buildNames(stored.get('multipartName')).join('.'), spanOf(context, stored));
}

function buildClass(context: BuildContext, node: ParseNode): readonly [format: string, serde?: string] {
  const name = buildText(context, node);
  const known = CLASSES.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase());
  if (known) return known;
  throw unsupported(`The Hive class ${name}`, spanOf(context, node));
}
