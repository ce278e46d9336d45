import type { ParseNode } from '../../../grammar/parse-node.js';
import { nearestNames } from '../../errors/nearest.js';
import { located } from '../../errors/sql-error.js';
import { collatedString, collationNamed } from '../../types/collation.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  type DataType,
  DATE,
  decimalType,
  DOUBLE,
  type Field,
  FLOAT,
  INT,
  mapType,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  structType,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VARIANT,
  VOID,
} from '../../types/data-type.js';
import { intervalType } from '../../values/datetime/interval-units.js';
import { type BuildContext, errorAt, spanOf, textOf } from './context.js';
import { buildCount, buildText } from './literals.js';
import { buildName, buildNames } from './names.js';

const PLAIN_TYPES = new Map(
  Object.entries({
    BOOLEAN,
    TINYINT,
    BYTE: TINYINT,
    SMALLINT,
    SHORT: SMALLINT,
    INT,
    INTEGER: INT,
    BIGINT,
    LONG: BIGINT,
    FLOAT,
    REAL: FLOAT,
    DOUBLE,
    DATE,
    TIMESTAMP_LTZ: TIMESTAMP,
    TIMESTAMP_NTZ,
    STRING,
    BINARY,
    VOID,
    VARIANT,
    INTERVAL: CALENDAR_INTERVAL,
  }),
);
const NESTED_EXAMPLES = new Map(
  Object.entries({ ARRAY: 'ARRAY<INT>', MAP: 'MAP<STRING, INT>', STRUCT: 'STRUCT<a: INT>' }),
);

export function buildType(context: BuildContext, node: ParseNode): DataType {
  const inner = node.all('type').map((each) => buildType(context, each));
  switch (node.parts[0].kind) {
    case 'ARRAY':
      return arrayType(inner[0]);
    case 'MAP':
      return mapType(inner[0], inner[1]);
    case 'STRUCT':
      return structType(node.has('fields') ? buildFields(context, node.get('fields')) : []);
    case 'INTERVAL': {
      const [start, end] = node.all('unit').map((unit) => unit.parts[0].image.toLowerCase());
      const type = start === end ? undefined : intervalType(start, end ?? start);
      if (!type)
        throw errorAt(context, node, 'PARSE_SYNTAX_ERROR', `${textOf(context, node)} is not an interval type.`);
      return type;
    }
    default:
      return buildNamedType(context, node);
  }
}

export function buildFields(context: BuildContext, node: ParseNode): Field[] {
  return node.all('field').map((field) => buildField(context, field));
}

/** Any rule with a name, a type, and perhaps NOT NULL and a comment. */
export function buildField(context: BuildContext, node: ParseNode): Field {
  const comment = node.after('COMMENT');
  return {
    name: buildName(node.parts[0]),
    type: buildType(context, node.get('type')),
    nullable: !node.has('NOT'),
    ...(comment && { comment: buildText(context, comment) }),
  };
}

function buildNamedType(context: BuildContext, node: ParseNode): DataType {
  const name = buildName(node.parts[0]).toUpperCase();
  const sizes = node.all('number').map((size) => buildCount(context, size));
  const collation = node.after('COLLATE');
  if (collation && name === 'STRING' && sizes.length === 0) return collatedString(buildCollation(context, collation));
  if (collation) throw errorAt(context, collation, 'PARSE_SYNTAX_ERROR', 'Only the type STRING takes a collation.');
  if (['DECIMAL', 'DEC', 'NUMERIC'].includes(name) && sizes.length <= 2) return buildDecimalType(context, node, sizes);
  if (['CHAR', 'CHARACTER', 'VARCHAR'].includes(name) && sizes.length <= 1) {
    if (sizes.length === 0)
      throw errorAt(
        context,
        node,
        'DATATYPE_MISSING_SIZE',
        `${name} needs a length, as in ${name}(10). STRING needs none.`,
      );
    return { kind: 'string', declared: { as: name === 'VARCHAR' ? 'varchar' : 'char', length: sizes[0] } };
  }
  if (name === 'TIMESTAMP' && sizes.length === 0) {
    if (node.has('ZONE')) return node.has('WITHOUT') ? TIMESTAMP_NTZ : TIMESTAMP;
    return context.options.timestampType === 'timestamp_ntz' ? TIMESTAMP_NTZ : TIMESTAMP;
  }
  const plain = PLAIN_TYPES.get(name);
  if (plain && sizes.length === 0 && !node.has('ZONE')) return plain;

  const example = NESTED_EXAMPLES.get(name);
  if (example)
    throw errorAt(context, node, `INCOMPLETE_TYPE_DEFINITION.${name}`, `Say what the ${name} holds, as in ${example}.`);
  if (name === 'TIME' && sizes.length <= 1 && !node.has('LOCAL')) {
    const [precision = TIME.precision] = sizes;
    if (precision <= TIME.precision) return { kind: 'time', precision };
    throw errorAt(
      context,
      node,
      'UNSUPPORTED_TIME_PRECISION',
      `A TIME has at most ${TIME.precision} digits after the seconds.`,
    );
  }
  const [nearest] = nearestNames(name === 'TEXT' ? 'STRING' : name, [...PLAIN_TYPES.keys(), 'DECIMAL', 'TIMESTAMP']);
  throw errorAt(
    context,
    node,
    'UNSUPPORTED_DATATYPE',
    `${textOf(context, node)} is not a data type. Did you mean ${nearest}?`,
  );
}

function buildDecimalType(context: BuildContext, node: ParseNode, [precision = 10, scale = 0]: number[]): DataType {
  if (precision > MAX_PRECISION) {
    throw errorAt(
      context,
      node,
      'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
      `A DECIMAL holds at most ${MAX_PRECISION} digits, not ${precision}.`,
    );
  }
  if (scale > precision) {
    throw errorAt(
      context,
      node,
      'UNSUPPORTED_DATATYPE',
      `The scale of a DECIMAL, ${scale}, cannot exceed its precision, ${precision}.`,
    );
  }
  return decimalType(precision, scale);
}

export function buildCollation(context: BuildContext, node: ParseNode): string | undefined {
  try {
    return collationNamed(node.kind === 'name' ? [buildName(node)] : buildNames(node));
  } catch (error) {
    throw located(error, spanOf(context, node));
  }
}
