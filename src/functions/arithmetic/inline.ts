/** The shape of every hot numeric operation: try it in doubles, and call the exact kernel only if that fails. */
import type { Value } from '../../values/value.js';
import type { CallSite, RowFunction } from '../definition.js';
import type { Template } from '../template.js';

/** All of it JavaScript source. */
export interface InlineResult {
  readonly result: string;
  /** The operands that could be a `bigint`. The attempt is made only if none is. */
  readonly numbers: readonly string[];
  /** Whether the result stands. It has to be false for NaN, which marks an attempt that was not made. */
  readonly valid?: (result: string) => string;
}

/** The kernel is out of line, so V8 compiles no `bigint` code into a loop that never needs any. */
export function withFallback(kernel: RowFunction, attempt: (...operands: string[]) => InlineResult): Template {
  return (args, out) => {
    const operands = args.map((arg) => arg.value());
    const { result: source, numbers, valid = (name) => `${name} === ${name}` } = attempt(...operands);
    const guard = numbers.map((operand) => `typeof ${operand} === 'number'`).join(' && ');
    const result = out.local(guard ? `${guard} ? ${source} : NaN` : source);
    out.line(`if (!(${valid(result)})) {
      ${out.noteWide()}
      const exact = ${out.bind(kernel)}(${operands.join(', ')});
      if (exact === null) ${out.giveNull}
      ${result} = exact;
    }`);
    return result;
  };
}

/** The argument's value if it is a literal. Unlike `call.constant`, this runs nothing, and so cannot fail. */
export function literalAt(call: CallSite, index: number): Value | undefined {
  const argument = call.args.at(index);
  return argument?.kind === 'Literal' ? argument.value : undefined;
}
