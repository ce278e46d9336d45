/**
 * Writes the statements that evaluate an expression for the current row. There are no NULL flags: each expression is
 * given the statement to run if it turns out NULL, so the code after it can take its value for granted.
 */
import { vectorKindOf } from '../columnar/vector.js';
import { internalError } from '../errors/sql-error.js';
import { castImplementation } from '../functions/cast/cast.js';
import type { BoundCall, Implementation, Task } from '../functions/definition.js';
import { bindCall, callSite, type Evaluator } from '../functions/resolve.js';
import type { Emitter, Template } from '../functions/template.js';
import { compare, or } from '../plan/build.js';
import type {
  Call,
  Case,
  Cast,
  Coalesce,
  Column,
  Compare,
  Expression,
  GetField,
  In,
  Junction,
  Lambda,
  Let,
  Literal,
} from '../plan/expression.js';
import { BOOLEAN, type DataType } from '../types/data-type.js';
import type { CodeWriter } from './code-writer.js';
import { comparison, membership } from './comparisons.js';
import {
  BytesCode,
  type Code,
  ExactCode,
  LiteralCode,
  Meeting,
  TemplateOperand,
  ValueCode,
  VectorCode,
} from './operands.js';
import type { WideRows } from './vector-stage.js';

const positions = new WeakMap<readonly Column[], ReadonlyMap<number, number>>();

/** Where a column lies in a batch. */
export function positionOf(column: Column, input: readonly Column[]): number {
  let byId = positions.get(input);
  if (!byId) positions.set(input, (byId = new Map(input.map(({ id }, index) => [id, index]))));
  const position = byId.get(column.id);
  if (position === undefined) throw internalError(`The column ${column.name}#${column.id} is not in the input.`);
  return position;
}

export function implementationOf(
  node: Call | Cast,
  evaluate: Evaluator,
): { implementation: Implementation; call: BoundCall } {
  if (node.kind === 'Cast') {
    const site = callSite({ name: 'cast' }, [node.child], { settings: node.settings, evaluate });
    return { implementation: castImplementation(node), call: { ...site, type: node.type } };
  }
  const { signature, bound } = bindCall('scalar', node, evaluate);
  return { implementation: signature, call: bound };
}

const isLiteral = (node: Expression): node is Literal => node.kind === 'Literal';

export class ExpressionCompiler {
  private readonly vectors = new Map<number, VectorCode>();
  private readonly variables = new Map<number, { isNull: string; code: Code }>();

  /** The generated function has to name its input `batch`. */
  constructor(
    private readonly out: CodeWriter,
    private readonly input: readonly Column[],
    private readonly task: Task,
    private readonly evaluate: Evaluator,
    private readonly wide: WideRows = { count: 0 },
  ) {}

  emit(node: Expression, onNull: string): Code {
    const { out } = this;
    switch (node.kind) {
      case 'Literal':
        if (node.value !== null) return new LiteralCode(out, node.type, node.value);
        out.line(onNull);
        return new Meeting(out, node.type).result;
      case 'Column':
        return this.vectorOf(node).read('row', onNull);
      case 'Variable': {
        const variable = this.variables.get(node.id);
        if (!variable) throw internalError(`The variable ${node.name} is not in scope.`);
        out.line(`if (${variable.isNull}) ${onNull}`);
        return variable.code;
      }
      case 'Let':
        this.define(node);
        return this.emit(node.body, onNull);
      case 'Cast':
      case 'Call':
        return this.emitCall(node, onNull);
      case 'Compare':
        return this.emitCompare(node, onNull);
      case 'And':
      case 'Or':
        return this.emitJunction(node, onNull);
      case 'Not':
        return this.boolean(`!${this.emit(node.child, onNull).value()}`);
      case 'IsNull':
      case 'IsNotNull': {
        const result = this.boolean(String(node.kind === 'IsNull'));
        out.breakable((leave) => {
          this.emit(node.child, leave);
          out.line(`${result.value()} = ${node.kind !== 'IsNull'};`);
        });
        return result;
      }
      case 'In':
        return this.emitIn(node, onNull);
      case 'Case':
        return this.emitCase(node, onNull);
      case 'Coalesce':
        return this.emitCoalesce(node, onNull);
      case 'GetField':
        return this.emitGetField(node, onNull);
      default:
        throw internalError(`A ${node.kind} cannot be evaluated row by row.`);
    }
  }

  /** Runs `onFail` unless the condition is true. Cheaper than `emit`, as NULL and false need not be told apart. */
  emitTest(node: Expression, onFail: string): void {
    const { out } = this;
    if (node.kind === 'And') return node.terms.forEach((term) => this.emitTest(term, onFail));
    if (node.kind !== 'Or') return out.line(`if (!${this.emit(node, onFail).value()}) ${onFail}`);
    out.breakable((pass) => {
      for (const term of node.terms) {
        out.breakable((next) => {
          this.emitTest(term, next);
          out.line(pass);
        });
      }
      out.line(onFail);
    });
  }

  /** Gives a variable that holds the `Value`, NULL included. */
  emitNullable(node: Expression): string {
    if (node.kind === 'Lambda') return this.emitLambda(node);
    const result = this.out.local('null');
    this.out.breakable((leave) => this.out.line(`${result} = ${this.emit(node, leave).value()};`));
    return result;
  }

  private boolean(source: string): Code {
    return new ValueCode(this.out, BOOLEAN, this.out.local(source));
  }

  private vectorOf(column: Column): VectorCode {
    const position = positionOf(column, this.input);
    let vector = this.vectors.get(position);
    if (!vector) {
      vector = new VectorCode(this.out, this.input[position].type, `batch.columns[${this.out.bind(position, 'at')}]`);
      this.vectors.set(position, vector);
    }
    return vector;
  }

  /** Evaluates now, and leaves the NULL check for later. */
  private hold(node: Expression): { isNull: string; code: Code } {
    const meeting = new Meeting(this.out, node.type);
    const isNull = this.out.local('true');
    this.out.breakable((leave) => {
      meeting.assign(this.emit(node, leave));
      this.out.line(`${isNull} = false;`);
    });
    return { isNull, code: meeting.result };
  }

  private define({ variable, value }: Let): void {
    this.variables.set(variable.id, this.hold(value));
  }

  private emitLambda({ params, body }: Lambda): string {
    const { out } = this;
    const name = out.name('lambda');
    const names = params.map(({ id, type }) => {
      const param = out.name('p');
      this.variables.set(id, { isNull: `${param} === null`, code: new ValueCode(out, type, param) });
      return param;
    });
    const writeBody = (): void => out.line(`return ${this.emit(body, 'return null;').value()};`);
    out.block(`const ${name} = (${names.join(', ')}) =>`, writeBody, ';');
    return name;
  }

  private emitCall(node: Call | Cast, onNull: string): Code {
    const { out } = this;
    const { span } = node;
    const { implementation, call } = implementationOf(node, this.evaluate);
    if (implementation.rewrite) return this.emit(implementation.rewrite(call), onNull);
    const template = implementation.seesNulls ? undefined : implementation.template?.(call, this.task);
    if (template) {
      const args = call.args.map((arg) => this.emit(arg, onNull));
      out.blame(span);
      return this.expand(template, args, call.type, onNull);
    }
    const kernel = implementation.evaluate ?? implementation.prepare?.(call, this.task);
    if (!kernel) throw internalError(`${call.name} has no implementation for these arguments.`);
    const args = call.args.map((arg) =>
      implementation.seesNulls || arg.kind === 'Lambda' ? this.emitNullable(arg) : this.emit(arg, onNull).value(),
    );
    out.blame(span);
    const result = out.local(`${out.bind(kernel, call.name)}(${args.join(', ')})`);
    out.line(`if (${result} === null) ${onNull}`);
    return new ValueCode(out, call.type, result);
  }

  private expand(template: Template, args: readonly Code[], type: DataType, onNull: string): Code {
    const { out } = this;
    const emitter: Emitter = {
      bind: (value) => out.bind(value),
      local: (initial) => out.local(initial),
      line: (source) => out.line(source),
      giveNull: onNull,
      noteWide: () => `${out.bind(this.wide, 'wide')}.count++;`,
    };
    const result = template(
      args.map((arg) => new TemplateOperand(arg, onNull)),
      emitter,
    );
    if (typeof result === 'string') return new ValueCode(out, type, out.local(result));
    if ('data' in result) {
      const whole = args[0] instanceof BytesCode ? args[0].narrowed(result, type) : undefined;
      return whole ?? new BytesCode(out, type, result);
    }
    const { code } = result as TemplateOperand;
    if (code instanceof ExactCode && vectorKindOf(type) === 'exact') return code.as(type);
    if (code.type.kind === type.kind && type.kind !== 'decimal') return code;
    // The operand's bits stand for a value of another type, as in a cast from INT to BIGINT or from STRING to BINARY.
    const isBytes = vectorKindOf(type) === 'bytes';
    return isBytes ? new BytesCode(out, type, code.bytes()) : new ValueCode(out, type, code.value());
  }

  private emitCompare({ operator, left, right }: Compare, onNull: string): Code {
    const { out } = this;
    if (operator !== '<=>')
      return this.boolean(comparison(out, operator, this.emit(left, onNull), this.emit(right, onNull)));
    const [a, b] = [this.hold(left), this.hold(right)];
    const result = this.boolean(`${a.isNull} && ${b.isNull}`);
    out.block(`if (!${a.isNull} && !${b.isNull})`, () =>
      out.line(`${result.value()} = ${comparison(out, '=', a.code, b.code)};`),
    );
    return result;
  }

  private emitJunction({ kind, terms }: Junction, onNull: string): Code {
    const { out } = this;
    const decisive = kind === 'Or';
    const result = this.boolean(String(decisive));
    const known = out.local('0');
    out.breakable((decided) => {
      for (const term of terms) {
        out.breakable((next) => {
          out.line(`if (${decisive ? '' : '!'}${this.emit(term, next).value()}) ${decided}`);
          out.line(`${known}++;`);
        });
      }
      out.line(`if (${known} < ${terms.length}) ${onNull}`);
      out.line(`${result.value()} = ${!decisive};`);
    });
    return result;
  }

  private emitIn({ value, list }: In, onNull: string): Code {
    if (list.length === 0) return this.boolean('false');
    const code = this.emit(value, onNull);
    if (list.every(isLiteral)) {
      const literals = list.map((each) => each.value).filter((each) => each !== null);
      const result = this.boolean(membership(this.out, code, literals));
      if (literals.length < list.length) this.out.line(`if (!${result.value()}) ${onNull}`);
      return result;
    }
    const id = -this.variables.size - 1;
    this.variables.set(id, { isNull: 'false', code });
    const held: Expression = { kind: 'Variable', id, name: 'value', type: value.type, nullable: false };
    return this.emit(or(list.map((each) => compare('=', held, each))), onNull);
  }

  private emitCase({ branches, otherwise, type }: Case, onNull: string): Code {
    const { out } = this;
    const meeting = new Meeting(out, type);
    out.breakable((done) => {
      for (const { when, then } of branches) {
        out.breakable((next) => {
          this.emitTest(when, next);
          meeting.assign(this.emit(then, onNull));
          out.line(done);
        });
      }
      if (otherwise) meeting.assign(this.emit(otherwise, onNull));
      else out.line(onNull);
    });
    return meeting.result;
  }

  private emitCoalesce({ args, type }: Coalesce, onNull: string): Code {
    const { out } = this;
    const meeting = new Meeting(out, type);
    out.breakable((done) => {
      for (const arg of args) {
        out.breakable((next) => {
          meeting.assign(this.emit(arg, next));
          out.line(done);
        });
      }
      out.line(onNull);
    });
    return meeting.result;
  }

  private emitGetField({ child, ordinal, type }: GetField, onNull: string): Code {
    const code = this.emit(child, onNull);
    if (child.type.kind !== 'array') return code.part(ordinal, onNull);
    return new ValueCode(this.out, type, this.out.local(`${code.value()}.map((each) => each && each[${ordinal}])`));
  }
}
