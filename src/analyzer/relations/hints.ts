/** Hints. As in Spark, one that is unknown, or names no table, is ignored. */
import { SqlError } from '../../errors/sql-error.js';
import type { Analyzed } from '../../plan/attributes.js';
import type * as Plan from '../../plan/logical-plan.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Hint } from '../../syntax/tree/queries.js';
import { isIntegral } from '../../types/data-type.js';
import type { Environment } from '../environment.js';
import { sameName } from '../names/spelling.js';
import { checkDistribution } from './row-clauses.js';

/** A join strategy that waits for the table it names. */
export interface JoinHint {
  readonly table: readonly string[];
  readonly strategy: 'broadcast' | 'partitioned';
}

const BROADCASTS = ['BROADCAST', 'BROADCASTJOIN', 'MAPJOIN'];
const SHUFFLES = ['MERGE', 'SHUFFLE_MERGE', 'MERGEJOIN', 'SHUFFLE_HASH'];
const REPARTITIONS = ['REPARTITION', 'REPARTITION_BY_RANGE', 'REBALANCE'];

export function analyzeHint(
  { name, args }: Hint,
  env: Environment,
  analyzeChild: (env: Environment) => Analyzed,
): Analyzed {
  const strategy = BROADCASTS.includes(name) ? 'broadcast' : SHUFFLES.includes(name) ? 'partitioned' : undefined;
  if (strategy && args.length > 0) {
    const added = args.map((arg): JoinHint => ({ table: tableNamedBy(arg, name), strategy }));
    return analyzeChild({ ...env, joinHints: [...env.joinHints, ...added] });
  }
  const child = analyzeChild(env);
  if (strategy) return hinted(child, { name: strategy });
  const partitions = partitionCount(args[0]);
  if (name === 'COALESCE' && (partitions === undefined || args.length > 1)) {
    throw new SqlError('INVALID_HINT', 'The hint COALESCE takes one number of partitions.');
  }
  if (REPARTITIONS.includes(name)) checkDistribution(child, args, env);
  if (partitions === undefined || (name !== 'COALESCE' && !REPARTITIONS.includes(name))) return child;
  if (partitions < 1) throw new SqlError('INVALID_HINT', `The hint ${name} needs at least one partition.`);
  return hinted(child, { name: name === 'COALESCE' ? 'coalesce' : 'repartition', partitions });
}

export function withJoinHints(relation: Analyzed, name: readonly string[], env: Environment): Analyzed {
  const hint = env.joinHints.find(
    ({ table }) =>
      table.length <= name.length &&
      table.every((part, index) => sameName(part, name[name.length - table.length + index], env.settings)),
  );
  return hint ? hinted(relation, { name: hint.strategy }) : relation;
}

function hinted(input: Analyzed, hint: Plan.Hint['hint']): Analyzed {
  return { ...input, plan: { kind: 'Hint', child: input.plan, hint } };
}

function tableNamedBy(arg: SyntaxExpression, hint: string): readonly string[] {
  if (arg.kind === 'Name') return arg.parts;
  if (arg.kind === 'Literal' && typeof arg.value === 'string') return arg.value.split('.');
  throw new SqlError('INVALID_HINT', `The hint ${hint} takes the names of tables.`, arg.span);
}

function partitionCount(arg: SyntaxExpression | undefined): number | undefined {
  return arg?.kind === 'Literal' && isIntegral(arg.type) ? Number(arg.value) : undefined;
}
