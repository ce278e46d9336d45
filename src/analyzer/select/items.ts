/** The select list: stars, names, generators and lateral column aliases. */
import { SqlError } from '../../errors/sql-error.js';
import type { Attribute, Attributes } from '../../plan/attributes.js';
import { named } from '../../plan/build.js';
import { columnsIn, forEachNode } from '../../plan/expression-tree.js';
import type { AggregateCall, Column, Expression } from '../../plan/expression.js';
import type { Generator } from '../../plan/logical-plan.js';
import { columnName, spelledAs } from '../../plan/printing/expression-text.js';
import type { Name, SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Environment } from '../environment.js';
import { Scope } from '../expressions/scope.js';
import { originOf } from '../names/attributes.js';
import { extractFields } from '../names/fields.js';
import { dotted } from '../names/spelling.js';
import { expandStar } from '../names/stars.js';
import { UnresolvedColumnError } from '../names/unresolved.js';
import { isGeneratorCall, resolveGenerated } from '../relations/generators.js';

/** One result column. If `expression` is the attribute's own column, the item passes an existing column through. */
export interface Item {
  readonly attribute: Attribute;
  readonly expression: Expression;
}

export interface Generated {
  readonly generator: Generator;
  readonly columns: readonly Column[];
}

export function passesThrough({ attribute, expression }: Item): boolean {
  return expression.kind === 'Column' && expression.id === attribute.column.id;
}

export class SelectList {
  readonly items: Item[] = [];
  readonly generators: Generated[] = [];
  /** The ids of the items that a later item names. */
  readonly lateralIds = new Set<number>();
  private readonly aliases = new Map<string, Column[]>();
  private readonly inputs: ReadonlyMap<number, Attribute>;
  private readonly scope: Scope;

  constructor(
    nodes: readonly SyntaxExpression[],
    input: Attributes,
    private readonly env: Environment,
    grouped: boolean,
  ) {
    this.inputs = new Map([...input.hidden, ...input.visible].map((each) => [each.column.id, each]));
    this.scope = new Scope(env, input, { grouped, selectList: true, aliases: (name) => this.findAlias(name) });
    for (const node of nodes) this.add(node);
    if (this.lateralIds.size > 0 || this.generators.length > 0) this.checkLateralUses();
  }

  private add(node: SyntaxExpression): void {
    if (node.kind === 'Star') {
      for (const { name, expression } of expandStar(node, this.scope)) this.addUnaliased(name, expression);
      return;
    }
    const child = node.kind === 'Alias' || node.kind === 'MultiAlias' ? node.child : node;
    if (isGeneratorCall(child)) {
      const names = node.kind === 'Alias' ? [node.name] : node.kind === 'MultiAlias' ? node.names : [];
      const generated = resolveGenerated(child, names, this.scope, 'UDTF_ALIAS_NUMBER_MISMATCH');
      this.generators.push(generated);
      for (const column of generated.columns.slice(0, names.length)) this.declareAlias(column);
      for (const column of generated.columns)
        this.items.push({ attribute: { column, qualifier: [] }, expression: column });
    } else if (node.kind === 'Alias') {
      this.declareAlias(this.addComputed(node.name, this.scope.resolve(child)));
    } else {
      const expression = this.scope.resolve(node);
      const name = derivedName(node, expression);
      const namesField = node.kind === 'Name' && node.parts.length > 1 && expression.kind !== 'Column';
      if (namesField) this.declareAlias(this.addComputed(name, expression));
      else this.addUnaliased(name, expression);
    }
  }

  private declareAlias(column: Column): void {
    const key = this.keyOf(column.name);
    this.aliases.set(key, [...(this.aliases.get(key) ?? []), column]);
  }

  private addUnaliased(name: string, expression: Expression): void {
    const source = expression.kind === 'Column' ? this.inputs.get(expression.id) : undefined;
    if (!source) {
      this.addComputed(name, expression);
      return;
    }
    const column = source.column.name === name ? source.column : { ...source.column, name };
    this.items.push({
      attribute: { column, qualifier: source.qualifier, repeats: originOf(source) },
      expression: column,
    });
  }

  private addComputed(name: string, expression: Expression): Column {
    const { column } = named(name, expression);
    const { charLengths } = this.env.statement;
    const length = expression.kind === 'Column' ? charLengths.get(expression.id) : undefined;
    if (length !== undefined) charLengths.set(column.id, length);
    this.items.push({ attribute: { column, qualifier: [] }, expression });
    return column;
  }

  generatorOf(expression: Expression): Generator | undefined {
    if (expression.kind !== 'Column') return undefined;
    return this.generators.find(({ columns }) => columns.some(({ id }) => id === expression.id))?.generator;
  }

  private keyOf(name: string): string {
    return this.env.settings.caseSensitive ? name : name.toLowerCase();
  }

  private findAlias({ parts, span }: Name): Expression | undefined {
    const found = this.aliases.get(this.keyOf(parts[0]));
    if (!found) return undefined;
    if (found.length > 1) {
      throw new SqlError(
        'AMBIGUOUS_LATERAL_COLUMN_ALIAS',
        `${dotted(parts.slice(0, 1))} names ${found.length} earlier items of this select list.`,
        span,
      );
    }
    const [column] = found;
    const value = extractFields(column, parts.slice(1), this.env, span);
    if (this.generatorOf(column)) return value;
    this.lateralIds.add(column.id);
    return spelledAs(value, () => `lateralAliasReference(${parts.at(-1)})`);
  }

  /** Throws if the expression names an earlier item, which has no value yet in `place`. */
  rejectLateral(expression: Expression, subclass: string, place: string): void {
    if (this.lateralIds.size === 0) return;
    const alias = [...columnsIn([expression]).values()].find(({ id }) => this.lateralIds.has(id));
    if (!alias) return;
    throw new SqlError(
      `UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${subclass}`,
      `The alias ${dotted([alias.name])} cannot be used in ${place}. Repeat its expression, or use a subquery.`,
    );
  }

  private checkAggregate(call: AggregateCall): void {
    this.rejectLateral(call, 'AGGREGATE_FUNC', 'an aggregate');
    const generated = [...columnsIn([call]).values()].find((column) => this.generatorOf(column));
    if (generated) throw new UnresolvedColumnError([generated.name], this.scope.input.visible, call.span);
  }

  private checkLateralUses(): void {
    for (const { generator } of this.generators) this.rejectLateral(generator.input, 'GENERATOR', 'a generator');
    for (const { expression } of this.items) {
      forEachNode(expression, (node) => {
        if (node.kind === 'AggregateCall') this.checkAggregate(node);
        if (node.kind === 'WindowCall') this.rejectLateral(node, 'WINDOW', 'a window function');
      });
    }
  }
}

/** A column or field keeps its name, even through one cast. Anything else is named after its text. */
export function derivedName(node: SyntaxExpression, expression: Expression): string {
  if (node.kind === 'Name' && !isBareFunction(node, expression)) return node.parts[node.parts.length - 1];
  const path = node.kind === 'Cast' ? node.child : node;
  const key = path.kind === 'Call' && path.name === 'variant_path' ? path.args[2] : undefined;
  if (key?.kind === 'Literal' && key.value !== '') return key.value as string;
  const castsColumn = expression.kind === 'Cast' && !expression.implicit && expression.child.kind === 'Column';
  return castsColumn ? expression.child.name : columnName(expression);
}

function isBareFunction({ parts }: Name, expression: Expression): boolean {
  return parts.length === 1 && expression.kind === 'Call' && expression.args.length === 0;
}
