/**
 * Templates that call a function on bytes, with no decoding and no allocation. A string or binary argument arrives as
 * three parameters (array, start, end), and any other as its value.
 */
import type { Value } from '../../values/value.js';
import type { ByteRange, Emitter, Operand, Template } from '../template.js';
import { ByteSink, Cut } from './bytes.js';

export function rangeSource(operand: Operand): string {
  const { data, start, end } = operand.bytes();
  return `${data}, ${start}, ${end}`;
}

function argumentsSource(args: readonly Operand[]): string {
  return args
    .map((arg) => (arg.type.kind === 'string' || arg.type.kind === 'binary' ? rangeSource(arg) : arg.value()))
    .join(', ');
}

/** For a result that is not text, and never NULL. */
export function reading(read: (...args: never[]) => Value): Template {
  return (args, out) => `${out.bind(read)}(${argumentsSource(args)})`;
}

/** For a result that is a part of the first argument. */
export function cutting(find: (cut: Cut, ...args: never[]) => void): Template {
  return (args, out) => {
    const cut = out.bind(new Cut());
    out.line(`${out.bind(find)}(${cut}, ${argumentsSource(args)});`);
    return { data: args[0].bytes().data, start: out.local(`${cut}.start`), end: out.local(`${cut}.end`) };
  };
}

/** For a result that is new text. */
export function writing(write: (sink: ByteSink, ...args: never[]) => void): Template {
  return (args, out) => intoSink(out, (sink) => [`${out.bind(write)}(${sink}, ${argumentsSource(args)});`]);
}

export function intoSink(out: Emitter, statements: (sink: string) => readonly string[]): ByteRange {
  const sink = out.bind(new ByteSink());
  for (const statement of [`${sink}.length = 0;`, ...statements(sink)]) out.line(statement);
  return { data: out.local(`${sink}.data`), start: '0', end: out.local(`${sink}.length`) };
}
