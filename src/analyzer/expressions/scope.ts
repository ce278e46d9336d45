import { SqlError } from '../../errors/sql-error.js';
import { resolveCall } from '../../functions/resolve.js';
import type { Attributes } from '../../plan/attributes.js';
import type { Column, Expression, Variable } from '../../plan/expression.js';
import { literalSql } from '../../plan/printing/expression-literals.js';
import { spelledAs } from '../../plan/printing/expression-text.js';
import type { Name, SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Environment } from '../environment.js';
import { findAttribute } from '../names/attributes.js';
import { extractFields } from '../names/fields.js';
import { dotted, sameName } from '../names/spelling.js';
import { UnresolvedColumnError } from '../names/unresolved.js';
import { resolveExpression } from './expression.js';
import { groupingCall } from './grouping-calls.js';

export interface ScopeOptions {
  /** The places where a name is looked for, in order. By default, the input alone. */
  readonly sources?: (name: Name) => Iterable<Attributes>;
  /** Told which name each reference to a column came from. Each reference is an object of its own. */
  readonly onColumn?: (column: Column, name: Name) => void;
  /** Tried when no source has the name: the aliases of a select list. */
  readonly aliases?: (name: Name) => Expression | undefined;
  /** The clause is evaluated after grouping, so that its subqueries may aggregate the input. */
  readonly grouped?: boolean;
  readonly selectList?: boolean;
  /** The parameters of the enclosing lambdas, innermost first. */
  readonly variables?: readonly Variable[];
}

/** As in `system.session.name`. */
const VARIABLE_NAME_PARTS = 3;

/** Functions that may be written without brackets. */
const BARE_FUNCTIONS: Readonly<Record<string, string>> = {
  current_date: 'current_date',
  current_timestamp: 'current_timestamp',
  current_time: 'current_time',
  current_user: 'current_user',
  session_user: 'current_user',
  user: 'current_user',
};

/** What names mean in one clause. */
export class Scope {
  constructor(
    readonly env: Environment,
    readonly input: Attributes,
    readonly options: ScopeOptions = {},
  ) {}

  resolve(node: SyntaxExpression): Expression {
    return resolveExpression(node, this);
  }

  /** A scope with no input, in another environment. */
  within(env: Environment): Scope {
    return new Scope(env, { visible: [], hidden: [] });
  }

  withVariables(variables: readonly Variable[]): Scope {
    const all = [...variables, ...(this.options.variables ?? [])];
    return new Scope(this.env, this.input, { ...this.options, variables: all });
  }

  resolveName(name: Name): Expression {
    const found =
      this.findLambdaParameter(name) ??
      this.findColumn(name) ??
      this.findBareFunction(name) ??
      this.options.aliases?.(name) ??
      this.findOuter(name) ??
      this.findParameter(name) ??
      this.findSessionVariable(name);
    if (found) return found;
    throw new UnresolvedColumnError(name.parts, this.input.visible, name.span);
  }

  /** A column that is known by its id, as the input has it now: a join may have made it nullable. */
  resolveColumn(column: Column): Column {
    const name: Name = { kind: 'Name', parts: [column.name] };
    for (const source of this.options.sources?.(name) ?? [this.input]) {
      const found = [source.visible, source.hidden].flatMap(
        (list) => list.find((each) => each.column.id === column.id) ?? [],
      );
      if (found.length === 0) continue;
      const own = { ...found[0].column };
      this.options.onColumn?.(own, name);
      return own;
    }
    const { outer, routine } = this.env;
    if (routine) return column;
    outer?.used.add(column.id);
    if (outer) return outer.scope.resolveColumn(column);
    throw new SqlError(
      'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT',
      `The column ${dotted([column.name])} belongs to another query, or was dropped from this one. Refer to it by name.`,
    );
  }

  findColumn(name: Name, asOuter?: Set<number>): Expression | undefined {
    const { sources } = this.options;
    if (!sources) return this.findIn(this.input, name, asOuter);
    // As in Spark, a name that is ambiguous in one place, or lacks the field there, is looked for in the next.
    let failure: SqlError | undefined;
    for (const source of sources(name)) {
      try {
        const found = this.findIn(source, name, asOuter);
        if (found) return found;
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        failure ??= error;
      }
    }
    if (failure) throw failure;
    return undefined;
  }

  private findIn(source: Attributes, name: Name, asOuter: Set<number> | undefined): Expression | undefined {
    const { parts, span } = name;
    const match = findAttribute(source, parts, this.env.settings, span);
    if (!match) return undefined;
    const { attribute, length } = match;
    let column = { ...attribute.column, name: parts[length - 1] };
    if (asOuter) {
      asOuter.add(column.id);
      column = spelledAs(column, () => `outer(${[...attribute.qualifier, parts[length - 1]].join('.')})`);
    }
    this.options.onColumn?.(column, name);
    return extractFields(column, parts.slice(length), this.env, span);
  }

  findOuter(name: Name): Expression | undefined {
    const { outer } = this.env;
    return outer?.scope.findColumn(name, outer.used);
  }

  private findLambdaParameter({ parts, span }: Name): Expression | undefined {
    const variable = this.options.variables?.find((each) => sameName(each.name, parts[0], this.env.settings));
    return variable && extractFields(variable, parts.slice(1), this.env, span);
  }

  private findParameter({ parts, span }: Name): Expression | undefined {
    const { routine, settings } = this.env;
    if (!routine) return undefined;
    for (const at of parts.length > 1 && sameName(parts[0], routine.name, settings) ? [1, 0] : [0]) {
      const parameter = routine.parameters.find(({ name }) => sameName(name, parts[at], settings));
      if (parameter) return extractFields(parameter.value, parts.slice(at + 1), this.env, span);
    }
    return undefined;
  }

  private findSessionVariable({ parts, span }: Name): Expression | undefined {
    const { statement, settings } = this.env;
    for (let length = Math.min(parts.length, VARIABLE_NAME_PARTS); length > 0; length--) {
      const value = statement.catalog.findVariable(parts.slice(0, length), settings);
      if (!value) continue;
      const spelling = (): string =>
        `variablereference(system.session.${parts[length - 1]}=${literalSql(value, settings)})`;
      return extractFields(spelledAs(value, spelling), parts.slice(length), this.env, span);
    }
    return undefined;
  }

  private findBareFunction({ parts, span }: Name): Expression | undefined {
    if (parts.length > 1) return undefined;
    const word = parts[0].toLowerCase();
    if (word === 'grouping__id') return spelledAs(groupingCall('grouping_id', [], this.env, span), () => word);
    if (!Object.hasOwn(BARE_FUNCTIONS, word)) return undefined;
    return resolveCall({ name: BARE_FUNCTIONS[word], args: [], span }, this.env);
  }
}
