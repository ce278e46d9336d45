/** Files, tables and views. */
import type { TableEntry } from '../../catalog/lookup.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Analyzed, Attribute } from '../../plan/attributes.js';
import { named, newColumn, withComment } from '../../plan/build.js';
import type { Named } from '../../plan/expression.js';
import { freshCopy } from '../../plan/fresh-copy.js';
import type { Project, Relation, Scan } from '../../plan/logical-plan.js';
import type { File, Table } from '../../syntax/tree/queries.js';
import type { ViewColumn } from '../../syntax/tree/statements.js';
import type { Schema } from '../../types/data-type.js';
import { type Environment, insideDefinition } from '../environment.js';
import { withoutLengths } from '../expressions/casts.js';
import { padOnRead } from '../expressions/char-padding.js';
import { attributesNamed, attributesOf, exposing, visiblePlan, withColumns } from '../names/attributes.js';
import { dotted } from '../names/spelling.js';
import { renamed } from './aliases.js';

export function analyzeTable(node: Table | File, env: Environment): Analyzed {
  const entry = env.statement.tables.entryFor(node, env.settings);
  switch (entry.kind) {
    case 'relation':
      return scanOf(entry.relation, entry.qualifier, node, env);
    case 'plan':
      return exposing(
        { kind: 'Alias', name: entry.qualifier.join('.'), child: freshCopy(entry.plan) },
        entry.qualifier,
      );
    case 'view':
      return expandView(entry, env);
  }
}

function scanOf(
  relation: Relation,
  qualifier: readonly string[],
  { keepsHidden }: Table | File,
  env: Environment,
): Analyzed {
  const { tables, charLengths } = env.statement;
  const { length } = relation.schema;
  const fields = [...relation.schema, ...relation.hidden];
  const ordinals = [...fields.keys()].filter(
    (ordinal) => ordinal < length || keepsHidden || tables.mentions(fields[ordinal].name),
  );
  const output = ordinals.map((ordinal) => {
    const { name, type, nullable, comment } = fields[ordinal];
    return withComment(newColumn(name, withoutLengths(type), nullable), comment);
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
  const name = view.qualifier.join('.');
  const inner = insideDefinition(view.settings, env);
  const body = inner.analyze(view.query);
  const plan = visiblePlan(view.captured ? { ...body, visible: pickCaptured(view.captured, body, name, inner) } : body);
  const { columns } = view;
  const child = columns
    ? commented(
        renamed(
          plan,
          columns.map((column) => column.name),
          name,
        ),
        columns,
      )
    : plan;
  return exposing({ kind: 'Alias', name, child }, view.qualifier);
}

function commented(plan: Project, columns: readonly ViewColumn[]): Project {
  return {
    ...plan,
    items: plan.items.map((item, index) => ({ ...item, column: withComment(item.column, columns[index].comment) })),
  };
}

/** The columns that the view was made with, whatever its tables have gained since. Namesakes are taken in order. */
function pickCaptured(captured: Schema, { visible }: Analyzed, view: string, { settings }: Environment): Attribute[] {
  const picked = new Set<Attribute>();
  for (const { name } of captured) {
    const attribute = attributesNamed(visible, name, settings).find((each) => !picked.has(each));
    if (!attribute) {
      throw new SqlError(
        'INCOMPATIBLE_VIEW_SCHEMA_CHANGE',
        `The query of the view ${view} no longer gives the column ${dotted([name])}. Create the view again.`,
      );
    }
    picked.add(attribute);
  }
  return [...picked];
}
