/** Where a string that is given to a built-in function is text, and where it is the name of a column. */
import { takesCount } from '../functions/arguments.js';
import { toParam, type FunctionDefinition, type Param, type Signature } from '../functions/definition.js';
import { findFunction } from '../functions/registry.js';

/** Besides those that have to be constants, parameters of these names take text. */
const TEXT_PARAMETERS =
  /^(pattern|format|unit|zone|weekday|path|schema|options|charset|pad|default|message|characters|(entry|key)?separator|nullText|duration|slide|offset|gap)$/i;

const MORE_TEXT_PARAMETERS =
  /^(array_(contains|position|remove|append|prepend|insert)\.value|(element_at|map_contains_key|json_tuple|(try_)?parse_url)\.key|(instr|locate|(try_)?parse_url)\.part|translate\.(from|to)|regexp_replace\.replacement|extract\.field)$/;

/** On columns these take the text first, where SQL has the characters to remove first. */
export const SWAPPED = ['trim', 'ltrim', 'rtrim'];

export interface WrapperParameter {
  readonly name: string;
  readonly param: Param;
  readonly takesText: boolean;
}

/** Operators are methods of `Column`, `when` starts a chain of them, and WITHIN GROUP exists only in SQL. */
export function hasWrapper(name: string, definition: FunctionDefinition): boolean {
  if (definition.kind === 'aggregate' && definition.withinGroup === 'required') return false;
  return /^[a-z]/.test(name) && name !== 'when' && !definition.internal;
}

export function wrapperParameters(
  functionName: string,
): { signature: Pick<Signature, 'params'>; parameters: WrapperParameter[] }[] {
  const definition = findFunction(functionName);
  const signatures: readonly Pick<Signature, 'params'>[] = definition?.signatures ?? [];
  return signatures.map((signature) => ({
    signature,
    parameters: Object.entries(signature.params).map(([name, declared]) => {
      const param = toParam(declared);
      const takesText =
        param.constant === true ||
        TEXT_PARAMETERS.test(name) ||
        MORE_TEXT_PARAMETERS.test(`${definition?.name}.${name}`);
      return { name, param, takesText };
    }),
  }));
}

/** The parameter that an argument meets, in a call with `count` of them. */
export function parameterAt(functionName: string, index: number, count: number): Partial<WrapperParameter> {
  const candidates = wrapperParameters(functionName)
    .filter(({ signature }) => takesCount(signature, count))
    .map(({ parameters }) => parameters[Math.min(index, parameters.length - 1)]);
  return candidates.find(({ takesText }) => takesText) ?? candidates.at(0) ?? {};
}
