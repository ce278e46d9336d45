import type { ParseNode } from '../../../grammar/parse-node.js';
import { setting } from '../../config/settings.js';
import type { SqlError } from '../../errors/sql-error.js';
import {
  BIGINT,
  BINARY,
  type DataType,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  TIME,
  TINYINT,
} from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { parseTime } from '../../values/datetime/time-of-day.js';
import { toExact, type Value } from '../../values/value.js';
import type { Literal, SyntaxExpression } from '../tree/expressions.js';
import { type BuildContext, errorAt, spanOf } from './context.js';
import { buildIntervalText } from './intervals.js';

type Constant = Pick<Literal, 'type' | 'value'>;

const ESCAPE = /\\(?:u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|([01][0-7]{2})|([^]))|''|""/g;
// `\%` and `\_` keep their backslash, so that they reach LIKE as escapes.
const ESCAPED_CHARACTERS = new Map(
  Object.entries({ 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a', '%': '\\%', _: '\\_' }),
);
const LARGEST_FLOAT = 3.4028234663852886e38;

export function literal(type: DataType, value: Value): Literal {
  return { kind: 'Literal', type, value };
}

/** The value of a string token, or of a run of them. */
export function buildText(context: BuildContext, node: ParseNode): string {
  if (node.kind !== 'string') return node.parts.map((part) => buildText(context, part)).join('');
  const { image } = node;
  if (/^r/i.test(image)) return image.slice(2, -1);
  const body = image.slice(1, -1);
  if (setting(context.options, 'spark.sql.parser.escapedStringLiterals')) return body;
  return body.replace(ESCAPE, (whole, short?: string, long?: string, octal?: string, character?: string) => {
    if (character !== undefined) return ESCAPED_CHARACTERS.get(character) ?? character;
    const digits = short ?? long ?? octal;
    if (digits === undefined) return whole[0] === image[0] ? whole[0] : whole;
    const codePoint = parseInt(digits, octal === undefined ? 16 : 8);
    return codePoint > 0x10ffff ? '?' : String.fromCodePoint(codePoint);
  });
}

export function buildString(context: BuildContext, node: ParseNode): Literal {
  return { kind: 'Literal', type: STRING, value: buildText(context, node), span: spanOf(context, node) };
}

export function buildNumber(context: BuildContext, node: ParseNode): Literal {
  const written = (node.parts.length > 1 ? '-' : '') + node.get('number').image;
  const { type, value } = /^-?\d{1,9}$/.test(written)
    ? { type: INT, value: Number(written) | 0 }
    : readNumber(context, node, written);
  return { kind: 'Literal', type, value, span: spanOf(context, node) };
}

function readNumber(context: BuildContext, node: ParseNode, written: string): Constant {
  const suffix = /(?:BD|[LSYDF])?$/i.exec(written)?.[0].toUpperCase() ?? '';
  const text = written.slice(0, written.length - suffix.length);
  const outOfRange = (type: DataType): SqlError =>
    errorAt(context, node, 'INVALID_NUMERIC_LITERAL_RANGE', `${text} does not fit the type ${typeSql(type)}.`);
  const integer = (type: DataType, bits: number): Constant => {
    if (!fitsBits(BigInt(text), bits)) throw outOfRange(type);
    return { type, value: toExact(BigInt(text)) };
  };

  if (suffix === 'Y') return integer(TINYINT, 8);
  if (suffix === 'S') return integer(SMALLINT, 16);
  if (suffix === 'L') return integer(BIGINT, 64);
  if (suffix === 'F') {
    if (Math.abs(Number(text)) > LARGEST_FLOAT) throw outOfRange(FLOAT);
    return { type: FLOAT, value: Math.fround(Number(text)) };
  }
  if (
    suffix === 'D' ||
    (suffix === '' && /e/i.test(text) && !setting(context.options, 'spark.sql.legacy.exponentLiteralAsDecimal.enabled'))
  ) {
    if (!Number.isFinite(Number(text))) throw outOfRange(DOUBLE);
    return { type: DOUBLE, value: Number(text) };
  }
  if (suffix === '' && !/[.e]/i.test(text) && fitsBits(BigInt(text), 64)) {
    return integer(fitsBits(BigInt(text), 32) ? INT : BIGINT, 64);
  }
  return readDecimal(context, node, text);
}

function fitsBits(value: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, value) === value;
}

function readDecimal(context: BuildContext, node: ParseNode, text: string): Constant {
  const [mantissa, exponent = '0'] = text.replace(/^-/, '').split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = (whole + fraction).replace(/^0+(?=\d)/, '');
  const scale = fraction.length - Number(exponent);
  const zeros = digits === '0' ? 0 : Math.max(-scale, 0);
  const precision = Math.max(digits.length + zeros, scale);
  if (precision > MAX_PRECISION) {
    const message = `This number needs ${precision} digits, and a DECIMAL holds ${MAX_PRECISION}. End it with D to make it a DOUBLE.`;
    throw errorAt(context, node, 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', message);
  }
  const unscaled = BigInt(digits + '0'.repeat(zeros));
  return {
    type: decimalType(precision, Math.max(scale, 0)),
    value: toExact(text.startsWith('-') ? -unscaled : unscaled),
  };
}

export function buildTypedLiteral(context: BuildContext, node: ParseNode): SyntaxExpression {
  const keyword = node.parts[0].image.toLowerCase();
  const text = buildText(context, node.parts[1]);
  const span = spanOf(context, node);
  switch (keyword) {
    case 'date':
    case 'timestamp':
    case 'timestamp_ltz':
    case 'timestamp_ntz':
      return { kind: 'DatetimeLiteral', keyword, text, span };
    case 'interval':
      return buildIntervalText(context, node, text);
    case 'x': {
      if (!/^[0-9a-f]*$/i.test(text))
        throw errorAt(context, node, 'INVALID_TYPED_LITERAL', `'${text}' is not hexadecimal.`);
      const bytes = Buffer.from(text.length % 2 === 0 ? text : `0${text}`, 'hex');
      return { kind: 'Literal', type: BINARY, value: Uint8Array.from(bytes), span };
    }
    case 'time': {
      const value = parseTime(text);
      if (value === undefined) throw errorAt(context, node, 'INVALID_TYPED_LITERAL', `'${text}' is not a valid TIME.`);
      return { kind: 'Literal', type: TIME, value, span };
    }
    default: {
      const message = `${node.parts[0].image} is not a type that has literals. Those are DATE, TIME, TIMESTAMP, TIMESTAMP_LTZ, TIMESTAMP_NTZ, INTERVAL and X.`;
      throw errorAt(context, node, 'UNSUPPORTED_TYPED_LITERAL', message);
    }
  }
}

/** A whole number that the grammar asks for directly, such as a length or a seed. */
export function buildCount(context: BuildContext, node: ParseNode): number {
  if (/^\d{1,15}$/.test(node.image)) return Number(node.image);
  throw errorAt(context, node, 'PARSE_SYNTAX_ERROR', `Expected a whole number, but found ${node.image}.`);
}
