/** Functions that make rows, such as `explode`. */
import type { Condition } from '../../errors/catalogue.js';
import { SqlError } from '../../errors/sql-error.js';
import { findFunction } from '../../functions/registry.js';
import { requireFunction, resolveGenerator } from '../../functions/resolve.js';
import type { Analyzed } from '../../plan/attributes.js';
import { newColumn } from '../../plan/build.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import type { Call, SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { LateralView } from '../../syntax/tree/queries.js';
import type { Environment } from '../environment.js';
import { resolveArguments } from '../expressions/arguments.js';
import { builtInName } from '../expressions/calls.js';
import { requireRowLevel } from '../expressions/placement.js';
import { Scope } from '../expressions/scope.js';
import { attributesOf } from '../names/attributes.js';
import type { Generated } from '../select/items.js';

export function isGeneratorCall(node: SyntaxExpression): node is Call {
  if (node.kind !== 'Call' || node.qualifier?.length || node.over || node.distinct || node.filter) return false;
  return !node.user && findFunction(node.name)?.kind === 'generator';
}

/** `names` replace the generator's own, unless there are none; `mismatch` is the error for a wrong number of them. */
export function resolveGenerated(call: Call, names: readonly string[], scope: Scope, mismatch: Condition): Generated {
  const { name, span } = call;
  const { generator, schema } = resolveGenerator({ name, ...resolveArguments(call, scope), span }, scope.env);
  if (names.length > 0 && names.length !== schema.length) {
    throw new SqlError(mismatch, `${name} gives ${schema.length} columns here, but got ${names.length} aliases.`, span);
  }
  return {
    generator,
    columns: schema.map((field, index) => newColumn(names[index] ?? field.name, field.type, field.nullable)),
  };
}

export function generateOver(child: LogicalPlan, { generator, columns }: Generated): LogicalPlan {
  requireRowLevel(generator.input, generator.name);
  return { kind: 'Generate', child, generator, generated: columns };
}

export function analyzeLateralView(node: LateralView, input: Analyzed, env: Environment): Analyzed {
  const call = node.generator;
  if (requireFunction(builtInName(call), call.span).kind !== 'generator') {
    throw new SqlError(
      'UNSUPPORTED_GENERATOR.NOT_GENERATOR',
      `LATERAL VIEW needs a generator such as explode, and ${call.name} is not one.`,
      call.span,
    );
  }
  const resolved = resolveGenerated(call, node.columns, new Scope(env, input), 'UDTF_ALIAS_NUMBER_MISMATCH');
  const generator = { ...resolved.generator, outer: resolved.generator.outer || node.outer };
  const columns = node.outer ? resolved.columns.map((column) => ({ ...column, nullable: true })) : resolved.columns;
  return {
    plan: generateOver(input.plan, { generator, columns }),
    visible: [...input.visible, ...attributesOf(columns, node.alias === undefined ? [] : [node.alias])],
    hidden: input.hidden,
  };
}
