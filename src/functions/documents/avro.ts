/** Between a value and Avro's binary encoding of it, with no header. */
import { decoderOf } from '../../columnar/avro/decoder.js';
import { encoderOf } from '../../columnar/avro/encoder.js';
import { AVRO_OPTIONS, avroTypeRules, givenAvroSchema } from '../../columnar/avro/options.js';
import { parseAvroSchema, type AvroSchema } from '../../columnar/avro/schema.js';
import { avroSchemaOf, sqlTypeOf } from '../../columnar/avro/types.js';
import { builderFor } from '../../columnar/builders.js';
import { readValue } from '../../columnar/read.js';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { ByteReader, Corruption } from '../../columnar/varints.js';
import { vectorKindOf } from '../../columnar/vector.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { BINARY, sameType, STRING } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { quoteName, typeSql } from '../../types/type-names.js';
import { rebaseOf } from '../../values/datetime/legacy-calendar.js';
import type { Value } from '../../values/value.js';
import { optional, scalarFunction, type BoundCall, type CallSite, type RowFunction } from '../definition.js';
import { optionsAt } from './arguments.js';

function schemaAt(call: CallSite, index: number): AvroSchema {
  const text = call.constant(index);
  if (typeof text === 'string') return givenAvroSchema(text);
  throw new SqlError(
    'INVALID_SCHEMA.NON_STRING_LITERAL',
    `The schema of ${call.name} has to be a constant string of JSON.`,
  );
}

function expectedSchema(call: CallSite): AvroSchema {
  const evolved = AVRO_OPTIONS.get(optionsAt(call, 2), 'avroSchema');
  return evolved === undefined ? schemaAt(call, 1) : givenAvroSchema(evolved);
}

function avroReader(call: BoundCall): RowFunction {
  const { type, settings } = call;
  const options = optionsAt(call, 2);
  const builder = builderFor(type);
  const decode = decoderOf(
    schemaAt(call, 1),
    { type, whole: type, builder, expected: expectedSchema(call), path: '' },
    {
      ...avroTypeRules(options),
      caseSensitive: settings.caseSensitive,
      isPositional: AVRO_OPTIONS.get(options, 'positionalFieldMatching'),
      rebase: rebaseOf(
        () => undefined,
        AVRO_OPTIONS.get(options, 'datetimeRebaseMode') ?? setting(settings, 'spark.sql.avro.datetimeRebaseModeInRead'),
        settings.timeZone,
      ),
      conversion(from, to, path) {
        if (sameType(from, to) || (vectorKindOf(from) === 'bytes' && vectorKindOf(to) === 'bytes')) return 'same';
        const order = ['int', 'bigint', 'float', 'double'];
        if (order.includes(from.kind) && order.indexOf(to.kind) > order.indexOf(from.kind))
          return to.kind === 'float' ? (value) => Math.fround(Number(value)) : 'same';
        throw new SqlError(
          'INVALID_SCHEMA.PARSE_ERROR',
          `The option avroSchema wants ${quoteName(path)} as ${typeSql(to)}, but it is ${typeSql(from)}.`,
        );
      },
    },
  );
  const isLenient = AVRO_OPTIONS.get(options, 'mode') === 'PERMISSIVE';
  return (bytes: Uint8Array) => {
    const input = new ByteReader(bytes);
    builder.reset();
    try {
      decode(input);
      input.checkEnd();
      return readValue(builder.build(), 0, type);
    } catch (error) {
      if (!(error instanceof Corruption)) throw error;
      if (isLenient) return type.kind === 'struct' ? type.fields.map(() => null) : null;
      throw new SqlError(
        'MALFORMED_AVRO_MESSAGE',
        `The bytes do not follow the schema: ${error.message}. To get NULLs instead, set the option mode to PERMISSIVE.`,
      );
    }
  };
}

/** As in Spark, a value that is never NULL needs no union, and so takes a byte less. */
function avroWriter(call: CallSite): RowFunction {
  const [type] = call.types;
  const isGiven = call.args.length > 1 && call.constant(1) !== null;
  const own = (): unknown => {
    const plain = avroSchemaOf(type, 'topLevelRecord', '', true);
    return call.args[0].nullable && type.kind !== 'void' ? [plain, 'null'] : plain;
  };
  const encode = encoderOf(isGiven ? schemaAt(call, 1) : parseAvroSchema(JSON.stringify(own())), type);
  const [builder, out] = [builderFor(type), new ByteWriter()];
  return (value: Value) => {
    builder.reset();
    builder.append(value);
    out.size = 0;
    encode(out, builder.build(), 0);
    return out.view().slice();
  };
}

export const AVRO_FUNCTIONS = [
  scalarFunction({
    name: 'from_avro',
    summary:
      'Reads bytes under an Avro schema, which is JSON. The option `avroSchema` gives a newer schema to read them as.',
    params: { bytes: BINARY, schema: ANY, options: optional(ANY) },
    returns(call) {
      const type = sqlTypeOf(expectedSchema(call), avroTypeRules(optionsAt(call, 2)));
      avroReader({ ...call, type });
      return type;
    },
    display: ([value]) => `from_avro(${value})`,
    prepare: avroReader,
    examples: [
      {
        sql: `from_avro(X'0E', '{"type": "record", "name": "r", "fields": [{"name": "n", "type": "int"}]}', map('mode', 'FAILFAST'))`,
        result: '{"n":7}',
      },
    ],
  }),
  scalarFunction({
    name: 'to_avro',
    summary: "A value in Avro's binary encoding, under the given schema or one made from its type.",
    params: { value: ANY, schema: optional(ANY) },
    returns: (call) => (avroWriter(call), BINARY),
    display: ([value]) => `to_avro(${value})`,
    prepare: avroWriter,
    examples: [{ sql: "hex(to_avro(named_struct('n', 7, 's', 'a')))", result: '0E0261' }],
  }),
  scalarFunction({
    name: 'schema_of_avro',
    summary: 'The SQL type that an Avro schema is read as.',
    params: { schema: ANY, options: optional(ANY) },
    returns: STRING,
    nullable: false,
    prepare: (call) => () => typeSql(sqlTypeOf(schemaAt(call, 0), avroTypeRules(optionsAt(call, 1)))),
    examples: [{ sql: `schema_of_avro('{"type": "array", "items": "long"}')`, result: 'ARRAY<BIGINT>' }],
  }),
];
