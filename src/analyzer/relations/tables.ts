/** Files, tables and views. */
import type { TableEntry } from '../../catalog/lookup.js';
import { SqlError } from '../../errors/sql-error.js';
import { named, newColumn } from '../../plan/build.js';
import type { Named } from '../../plan/expression.js';
import { freshCopy } from '../../plan/fresh-copy.js';
import type { Relation, Scan } from '../../plan/logical-plan.js';
import type { File, Table } from '../../syntax/tree/queries.js';
import type { Environment } from '../environment.js';
import { withoutLengths } from '../expressions/casts.js';
import { padOnRead } from '../expressions/char-padding.js';
import { attributesOf, exposing, visiblePlan, withColumns, type Analyzed } from '../names/attributes.js';
import { dotted } from '../names/spelling.js';
import { renamed } from './aliases.js';

const MAX_VIEW_DEPTH = 100;

export function analyzeTable(node: Table | File, env: Environment): Analyzed {
  const entry = env.statement.tables.entryFor(node, env.settings);
  switch (entry.kind) {
    case 'relation':
      return scanOf(entry.relation, entry.qualifier, env);
    case 'plan':
      return exposing(
        { kind: 'Alias', name: entry.qualifier.join('.'), child: freshCopy(entry.plan) },
        entry.qualifier,
      );
    case 'view':
      return expandView(entry, env);
  }
}

function scanOf(relation: Relation, qualifier: readonly string[], env: Environment): Analyzed {
  const { tables, charLengths } = env.statement;
  const { length } = relation.schema;
  const fields = [...relation.schema, ...relation.hidden];
  const ordinals = [...fields.keys()].filter((ordinal) => ordinal < length || tables.mentions(fields[ordinal].name));
  const output = ordinals.map((ordinal) => {
    const { name, type, nullable } = fields[ordinal];
    return newColumn(name, withoutLengths(type), nullable);
  });
  const scan: Scan = { kind: 'Scan', relation, output, ordinals, filters: [] };

  const padded: Named[] = [];
  const columns = output.map((column, index) => {
    const { type } = fields[ordinals[index]];
    if (type.kind !== 'string' || type.declared?.as !== 'char') return column;
    const item = named(column.name, padOnRead(column, type.declared.length, env));
    padded.push(item);
    charLengths.set(item.column.id, type.declared.length);
    return item.column;
  });
  return {
    plan: withColumns(scan, padded),
    visible: attributesOf(columns.slice(0, length), qualifier),
    hidden: attributesOf(columns.slice(length), qualifier),
  };
}

function expandView(view: TableEntry & { kind: 'view' }, env: Environment): Analyzed {
  const name = dotted(view.qualifier);
  if (env.views.includes(name)) {
    throw new SqlError('RECURSIVE_VIEW', `The view ${name} uses itself: ${[...env.views, name].join(' -> ')}.`);
  }
  if (env.views.length >= MAX_VIEW_DEPTH) {
    throw new SqlError('VIEW_EXCEED_MAX_NESTED_DEPTH', `Views nest more than ${MAX_VIEW_DEPTH} deep at ${name}.`);
  }
  const inner: Environment = {
    ...env,
    settings: view.settings,
    commonTables: undefined,
    outer: undefined,
    joinHints: [],
    views: [...env.views, name],
  };
  const plan = visiblePlan(inner.analyze(view.query));
  const child = view.columns ? renamed(plan, view.columns, name) : plan;
  return exposing({ kind: 'Alias', name: view.qualifier.join('.'), child }, view.qualifier);
}
