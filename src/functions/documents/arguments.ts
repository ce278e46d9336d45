/** The schema and options arguments of the functions that read and write documents. */
import { text } from '../../config/declaration.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import { type OptionMap, OptionTable } from '../../config/options.js';
import { corruptColumnName, VARIANT_OPTIONS } from '../../config/record-options.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { parseSchema } from '../../syntax/parse.js';
import {
  containsType,
  type DataType,
  field,
  type Schema,
  STRING,
  structType,
  type StructType,
  VARIANT,
} from '../../types/data-type.js';
import { allNullable } from '../../types/loosening.js';
import { ANY } from '../../types/type-class.js';
import { quoteName, typeSql } from '../../types/type-names.js';
import { quoteText } from '../../values/cast/conversion.js';
import type { MapValue, Value } from '../../values/value.js';
import { presentConstant } from '../constant-arguments.js';
import {
  type BoundCall,
  type CallSite,
  constant,
  optional,
  type RowFunction,
  type ScalarSignature,
} from '../definition.js';
import { uncast } from '../uncast.js';
import { typeOfJsonSchema } from './json-schema.js';

/** As in Spark, a mode that is not known means PERMISSIVE. */
const CALL_OPTIONS = new OptionTable({ mode: text('PERMISSIVE'), locale: text('en') });

export const TEXT_ONLY = uncast(STRING);

/** With the names in lower case. */
export function optionsAt(call: CallSite, index: number): OptionMap {
  if (index >= call.args.length) return new Map();
  const type = call.types[index];
  const map = type.kind === 'map' ? (call.constant(index) as MapValue | null | undefined) : undefined;
  if (type.kind !== 'map' || !map) {
    throw new SqlError(
      'INVALID_OPTIONS.NON_MAP_FUNCTION',
      `Give the options of ${call.name} as map('name', 'value', ...).`,
    );
  }
  if (map.keys.length === 0) return new Map();
  if (type.key.kind !== 'string' || type.value.kind !== 'string' || map.values.includes(null)) {
    throw new SqlError('INVALID_OPTIONS.NON_STRING_TYPE', `The names and values of options have to be strings.`);
  }
  const options = new Map(map.keys.map((key, at) => [(key as string).toLowerCase(), map.values[at] as string]));
  if (/^en(-|$)/i.test(CALL_OPTIONS.get(options, 'locale'))) return options;
  throw unsupported(`A locale other than English in ${call.name}`);
}

/** The second argument, as DDL or in Spark's JSON form. */
export function schemaOf(call: CallSite): DataType {
  const text = call.constant(1);
  if (typeof text !== 'string') {
    throw new SqlError(
      'INVALID_SCHEMA.NON_STRING_LITERAL',
      `The schema of ${call.name} has to be a constant string, such as 'a INT, b STRING'.`,
    );
  }
  const type = text.trimStart().startsWith('{')
    ? typeOfJsonSchema(text, call.settings)
    : parseSchema(text, call.settings);
  if (!containsType(type, (each) => each.kind === 'string' && each.declared !== undefined)) return allNullable(type);
  throw new SqlError(
    'UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING',
    `The schema of ${call.name} cannot have CHAR or VARCHAR. Use STRING.`,
  );
}

export function structSchemaOf(call: CallSite): StructType {
  const type = schemaOf(call);
  if (type.kind === 'struct') return type;
  throw new SqlError(
    'INVALID_SCHEMA.NON_STRUCT_TYPE',
    `The schema of ${call.name} has to be a list of fields, not ${typeSql(type)}.`,
  );
}

/** Spark leaves the schema and the options out of the column's name. */
const firstArgumentOnly: ScalarSignature['display'] = ([value], { name }) => `${name}(${value})`;

/** `reader` runs once while the call is resolved too, so that a bad option is reported before any row is read. */
export function readingSignature(
  returns: (call: CallSite) => DataType,
  reader: (call: BoundCall, options: OptionMap) => RowFunction,
): ScalarSignature {
  return {
    params: { text: TEXT_ONLY, schema: ANY, options: optional(ANY) },
    returns(call) {
      const type = returns(call);
      reader({ ...call, type }, optionsAt(call, 2));
      return type;
    },
    total: (call) => CALL_OPTIONS.get(optionsAt(call, 2), 'mode').toUpperCase() !== 'FAILFAST',
    display: firstArgumentOnly,
    prepare: (call) => reader(call, optionsAt(call, 2)),
  };
}

export function writingSignature(writer: (call: CallSite, options: OptionMap) => RowFunction): ScalarSignature {
  return {
    params: { value: ANY, options: optional(ANY) },
    coerce: ({ types: [type] }) => [type.kind === 'void' ? structType([]) : type],
    returns(call) {
      writer(call, optionsAt(call, 1));
      return STRING;
    },
    total: true,
    display: firstArgumentOnly,
    prepare: (call) => writer(call, optionsAt(call, 1)),
  };
}

export function inferringSignature(
  infer: (text: string, options: OptionMap, call: CallSite) => DataType,
): ScalarSignature {
  return {
    params: { text: constant(TEXT_ONLY), options: optional(ANY) },
    returns(call) {
      presentConstant(call, 0, 'text');
      optionsAt(call, 1);
      return STRING;
    },
    nullable: false,
    display: firstArgumentOnly,
    prepare: (call) => (text: string) => typeSql(infer(text, optionsAt(call, 1), call)),
  };
}

/** Gives the result for a malformed record, from what could be read of it, as the option `mode` asks. */
export function malformedRecordHandler(
  { name, type, settings }: BoundCall,
  options: OptionMap,
): (text: string | null, partial: Value) => Value {
  const mode = CALL_OPTIONS.get(options, 'mode').toUpperCase();
  if (mode === 'DROPMALFORMED') {
    throw new SqlError('PARSE_MODE_UNSUPPORTED', `${name} cannot drop rows. Its modes are PERMISSIVE and FAILFAST.`);
  }
  if (mode === 'FAILFAST') {
    return (text) => {
      throw new SqlError(
        'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
        `${quoteText(text ?? '')} cannot be read as ${typeSql(type)}. To get NULLs instead, set the option mode to PERMISSIVE.`,
      );
    };
  }
  if (type.kind !== 'struct') return (_, partial) => partial;
  const position = corruptFieldOf(type, options, settings);
  return (text, partial) =>
    type.fields.map((_, index) => (index === position ? text : ((partial as Value[] | null)?.[index] ?? null)));
}

/** The position of the field that takes the text of a malformed record, or -1. */
export function corruptFieldOf({ fields }: StructType, options: OptionMap, settings: EvalSettings): number {
  const name = corruptColumnName(options, settings);
  const position = fields.findIndex((field) => field.name === name);
  if (position < 0 || fields[position].type.kind === 'string') return position;
  throw new SqlError(
    'INVALID_CORRUPT_RECORD_TYPE',
    `The field ${name} takes malformed records, so it has to be a STRING.`,
  );
}

/** With the option `singleVariantColumn`, reads a record into that field of the struct. */
export function wholeRecordReader<Source>(
  type: DataType,
  options: OptionMap,
  read: (record: Source) => Value | undefined,
): ((record: Source) => Value | undefined) | undefined {
  const name = VARIANT_OPTIONS.get(options, 'singleVariantColumn');
  if (name === undefined || type.kind !== 'struct') return undefined;
  const { fields } = type;
  // A scan may have pruned the column away.
  if (fields.some((each) => each.type.kind !== 'string')) schemaUnder(options, fields);
  return (record) => {
    const value = read(record);
    return value === undefined ? undefined : fields.map((each) => (each.name === name ? value : null));
  };
}

/** The columns of a file under that option. Beside its own, there may be one for malformed records. */
export function schemaUnder(options: OptionMap, given: Schema | undefined): Schema | undefined {
  const name = VARIANT_OPTIONS.get(options, 'singleVariantColumn');
  if (name === undefined || !given) return name === undefined ? given : [field(name, VARIANT)];
  const others = given.filter((each) => each.name !== name || each.type.kind !== 'variant');
  if (others.length === given.length - 1 && others.length <= 1 && others.every(({ type }) => type.kind === 'string'))
    return given;
  throw new SqlError(
    'INVALID_SINGLE_VARIANT_COLUMN',
    `With singleVariantColumn, the schema has to be ${quoteName(name)} VARIANT.`,
  );
}
