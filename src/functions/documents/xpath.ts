/** XPath 1.0 over XML text. As in Spark, a name without a prefix matches in any namespace. */
import type { Document } from '@xmldom/xmldom';
import { SqlError } from '../../errors/sql-error.js';
import { requirePackage } from '../../storage/local/installation.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  type DataType,
} from '../../types/data-type.js';
import { quoteText } from '../../values/cast/conversion.js';
import { doubleToInt, doubleToLong, wrapToWidth } from '../../values/numbers/integers.js';
import type { Value } from '../../values/value.js';
import { constant, scalarFunction, type ScalarFunction } from '../definition.js';
import { lastUsed } from '../regexp/last-used.js';
import { parseXml } from './xml-document.js';

/** The part of the `xpath` package that its own declarations leave out. */
interface Library {
  parse(path: string): { evaluate(context: { node: Document }): Result };
}

interface Result {
  booleanValue(): boolean;
  numberValue(): number;
  stringValue(): string;
  nodeset(): { toArray(): { nodeValue: string | null }[] };
}

function dropNamespaces(document: Document): void {
  for (const element of document.getElementsByTagName('*')) {
    for (const node of [element, ...element.attributes]) {
      if (node.prefix !== 'xmlns') Object.assign(node, { namespaceURI: null, prefix: null, nodeName: node.localName });
    }
  }
}

function evaluator(convert: (result: Result) => Value): (xml: string, path: string) => Value {
  const library = requirePackage<Library>('xpath');
  const compile = lastUsed((path) => library.parse(path));
  return (xml, path) => {
    if (xml === '' || path === '') return null;
    const node = parseXml(xml);
    if (!node) throw new SqlError('INVALID_PARAMETER_VALUE.XML', `${quoteText(xml)} is not well-formed XML.`);
    if (xml.includes('xmlns')) dropNamespaces(node);
    try {
      return convert(compile(path).evaluate({ node }));
    } catch (error) {
      throw new SqlError(
        'INVALID_PARAMETER_VALUE.XPATH',
        `The XPath ${quoteText(path)} cannot be used: ${(error as Error).message}`,
      );
    }
  };
}

const SAMPLE = '<order><item n="2">1.5</item><item n="3">4</item></order>';

function xpathFunction(
  [name, ...aliases]: readonly string[],
  gives: string,
  returns: DataType,
  convert: (result: Result) => Value,
  [path, result]: readonly [string, string],
): ScalarFunction {
  return scalarFunction({
    name,
    aliases,
    summary: `Evaluates a constant XPath on XML text, and gives ${gives}.`,
    params: { xml: STRING, path: constant(STRING) },
    returns,
    prepare: () => evaluator(convert),
    examples: [{ sql: `${name}('${SAMPLE}', '${path}')`, result }],
  });
}

const asInt = (result: Result): number => doubleToInt(result.numberValue());

export const XPATH_FUNCTIONS = [
  xpathFunction(
    ['xpath'],
    'the value of each matching node, which for an element is NULL',
    arrayType(STRING),
    (result) =>
      result
        .nodeset()
        .toArray()
        .map((node) => node.nodeValue),
    ['//@n', '["2","3"]'],
  ),
  xpathFunction(['xpath_string'], 'the text of the first match', STRING, (result) => result.stringValue(), [
    '//item',
    '1.5',
  ]),
  xpathFunction(['xpath_boolean'], 'whether it is true or has a match', BOOLEAN, (result) => result.booleanValue(), [
    '//item[@n > 3]',
    'false',
  ]),
  xpathFunction(['xpath_short'], 'a SMALLINT; 0 for no number', SMALLINT, (result) => wrapToWidth(asInt(result), 16), [
    'count(//item)',
    '2',
  ]),
  xpathFunction(['xpath_int'], 'an INT; 0 for no number', INT, asInt, ['sum(//item)', '5']),
  xpathFunction(['xpath_long'], 'a BIGINT; 0 for no number', BIGINT, (result) => doubleToLong(result.numberValue()), [
    '//item[2]/@n',
    '3',
  ]),
  xpathFunction(['xpath_float'], 'a FLOAT; NaN for no number', FLOAT, (result) => Math.fround(result.numberValue()), [
    '//price',
    'NaN',
  ]),
  xpathFunction(
    ['xpath_double', 'xpath_number'],
    'a DOUBLE; NaN for no number',
    DOUBLE,
    (result) => result.numberValue(),
    ['sum(//item)', '5.5'],
  ),
];
