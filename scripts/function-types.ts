// The declarations of the built-in functions on columns, from the registry.
import {
  hasWrapper,
  parameterAt,
  SWAPPED,
  wrapperParameters,
  type WrapperParameter,
} from '../src/api/function-parameters.js';
import { builtInFunctions } from '../src/functions/registry.js';

const HEAD = `// Written by \`npm run docs\` from the registry of functions.
import type { Column, ColumnOrValue } from '../dataframe/column.js';
import type { Options } from '../dataframe/public-types.js';

/** A string is the name of a column. Where a parameter is a \`ColumnOrValue\`, a string is text. */
type Argument = ColumnOrValue;

/** Gets a column for each parameter that it declares. */
type Lambda = (first: Column, second: Column, third: Column) => ColumnOrValue;

/* eslint-disable @typescript-eslint/unified-signatures -- each form names its parameters */
// prettier-ignore
export interface BuiltInFunctions {`;

const RESERVED = new Set(['default', 'function', 'in', 'new', 'case']);

function parameterText(name: string, parameters: readonly WrapperParameter[], index: number): string {
  const { name: own, param } = parameters[index];
  const { takesText } = parameterAt(name, index, parameters.length);
  const plain = takesText ? 'ColumnOrValue' : 'Argument';
  const type = param.lambda ? 'Lambda' : own === 'options' ? 'Column | Options' : plain;
  const label = RESERVED.has(own) ? `${own}Value` : own;
  return param.rest === undefined ? `${label}${param.optional ? '?' : ''}: ${type}` : `...${label}: ${type}[]`;
}

export function functionTypes(): string {
  const named = [...builtInFunctions()]
    .filter(([name, definition]) => hasWrapper(name, definition))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const members = named.flatMap(([name, { summary }]) => {
    const forms = wrapperParameters(name).map(({ parameters }) => {
      const texts = parameters.map((_, index) => parameterText(name, parameters, index));
      return (SWAPPED.includes(name) ? texts.reverse() : texts).join(', ');
    });
    return [...new Set(forms)].map(
      (form) => `  /** ${summary.replaceAll('*/', '* /')} */\n  ${name}(${form}): Column;`,
    );
  });
  return [HEAD, ...members, '}', ''].join('\n');
}
