import { resolveCall } from '../../functions/resolve.js';
import type { Column, Expression, Variable } from '../../plan/expression.js';
import { spelledAs } from '../../plan/printing/expression-text.js';
import type { Name, SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Environment } from '../environment.js';
import { findAttribute, type Attributes } from '../names/attributes.js';
import { extractFields } from '../names/fields.js';
import { sameName } from '../names/spelling.js';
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
  /** The parameters of the enclosing lambdas, innermost first. */
  readonly variables?: readonly Variable[];
}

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

  withVariables(variables: readonly Variable[]): Scope {
    const all = [...variables, ...(this.options.variables ?? [])];
    return new Scope(this.env, this.input, { ...this.options, variables: all });
  }

  resolveName(name: Name): Expression {
    const found =
      this.findVariable(name) ??
      this.findColumn(name) ??
      this.findBareFunction(name) ??
      this.options.aliases?.(name) ??
      this.findOuter(name);
    if (found) return found;
    throw new UnresolvedColumnError(name.parts, this.input.visible, name.span);
  }

  findColumn(name: Name, asOuter?: Set<number>): Expression | undefined {
    const { parts, span } = name;
    for (const source of this.options.sources?.(name) ?? [this.input]) {
      const match = findAttribute(source, parts, this.env.settings, span);
      if (!match) continue;
      const { attribute, length } = match;
      let column = { ...attribute.column, name: parts[length - 1] };
      if (asOuter) {
        asOuter.add(column.id);
        column = spelledAs(column, () => `outer(${[...attribute.qualifier, parts[length - 1]].join('.')})`);
      }
      this.options.onColumn?.(column, name);
      return extractFields(column, parts.slice(length), this.env, span);
    }
    return undefined;
  }

  findOuter(name: Name): Expression | undefined {
    const { outer } = this.env;
    return outer?.scope.findColumn(name, outer.used);
  }

  private findVariable({ parts, span }: Name): Expression | undefined {
    const variable = this.options.variables?.find((each) => sameName(each.name, parts[0], this.env.settings));
    return variable && extractFields(variable, parts.slice(1), this.env, span);
  }

  private findBareFunction({ parts, span }: Name): Expression | undefined {
    if (parts.length > 1) return undefined;
    const word = parts[0].toLowerCase();
    if (word === 'grouping__id') return spelledAs(groupingCall('grouping_id', [], this.env, span), () => word);
    if (!Object.hasOwn(BARE_FUNCTIONS, word)) return undefined;
    return resolveCall({ name: BARE_FUNCTIONS[word], args: [], span }, this.env);
  }
}
