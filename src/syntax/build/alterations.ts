/** ALTER and COMMENT ON. */
import type { ParseNode } from '../../../grammar/parse-node.js';
import type { Alteration, CommonAlteration, PartitionAlteration, Statement } from '../tree/statements.js';
import { type BuildContext, errorAt, spanOf, textOf } from './context.js';
import { buildColumns, buildWrittenQuery } from './definitions.js';
import { buildExpression } from './expressions.js';
import { buildText } from './literals.js';
import { buildName, buildNames } from './names.js';
import { buildOptionKeys, buildOptions } from './options.js';
import { buildPartition } from './partitions.js';
import { buildType } from './types.js';

export function buildAlter(context: BuildContext, node: ParseNode): Statement {
  const [, { kind }, nameNode, change] = node.parts;
  const head = { name: buildNames(nameNode), span: spanOf(context, nameNode) };
  if (change.has('RECOVER')) return { kind: 'Refresh', table: head.name, recoversPartitions: true, span: head.span };
  if (kind === 'TABLE') return { kind: 'Alter', ...head, object: 'table', change: buildAlteration(context, change) };
  if (kind === 'VIEW') return { kind: 'Alter', ...head, object: 'view', change: buildAlteration(context, change) };
  return { kind: 'AlterDatabase', ...head, change: buildCommonAlteration(context, change) };
}

export function buildComment(context: BuildContext, node: ParseNode): Statement {
  const name = node.get('multipartName');
  const head = { name: buildNames(name), span: spanOf(context, name) };
  const change = {
    kind: 'SetComment',
    comment: node.has('text') ? buildText(context, node.get('text')) : undefined,
  } as const;
  return node.has('TABLE')
    ? { kind: 'Alter', ...head, object: 'table', change }
    : { kind: 'AlterDatabase', ...head, change };
}

function buildCommonAlteration(context: BuildContext, node: ParseNode): CommonAlteration {
  if (node.has('LOCATION')) return { kind: 'SetLocation', location: buildText(context, node.get('text')) };
  if (node.has('UNSET')) return { kind: 'UnsetProperties', keys: buildOptionKeys(context, node.get('options')) };
  return { kind: 'SetProperties', properties: buildOptions(context, node.get('options')) };
}

function buildAlteration(context: BuildContext, node: ParseNode): Alteration {
  if (node.has('partition') || node.has('placedPartition')) return buildPartitionAlteration(context, node);
  if (node.has('RENAME')) return { kind: 'Rename', to: buildNames(node.get('multipartName')) };
  if (node.has('ADD')) return { kind: 'AddColumns', columns: buildColumns(context, node) };
  if (node.has('columnChange')) return buildColumnChange(context, node);
  if (node.has('CLUSTER'))
    return { kind: 'ClusterBy', columns: node.has('NONE') ? [] : buildNames(node.get('nameList')) };
  if (node.has('SERDEPROPERTIES')) return { kind: 'SetOptions', options: buildOptions(context, node.get('options')) };
  if (node.has('query')) return { kind: 'ReplaceQuery', query: buildWrittenQuery(context, node.get('query')) };
  return buildCommonAlteration(context, node);
}

function buildPartitionAlteration(context: BuildContext, node: ParseNode): PartitionAlteration {
  if (node.has('ADD')) {
    const partitions = node.all('placedPartition').map((each) => ({
      values: buildPartition(context, each.get('partition')),
      location: each.has('text') ? buildText(context, each.get('text')) : undefined,
    }));
    return { kind: 'AddPartitions', partitions, ifNotExists: node.has('EXISTS') };
  }
  const partitions = node.all('partition').map((each) => buildPartition(context, each));
  if (node.has('DROP')) return { kind: 'DropPartitions', partitions, ifExists: node.has('EXISTS') };
  if (node.has('RENAME')) return { kind: 'RenamePartition', from: partitions[0], to: partitions[1] };
  return { kind: 'MovePartition', partition: partitions[0], location: buildText(context, node.get('text')) };
}

function buildColumnChange(context: BuildContext, holder: ParseNode): Alteration {
  const [node, second] = holder.all('columnChange');
  const [column, field] = buildNames(node.get('multipartName'));
  const newName = node.has('name') ? buildName(node.get('name')) : column;
  const refusals: [unknown, string][] = [
    [second, 'Changing several columns in one statement'],
    [field, 'Changing a field of a struct'],
    [node.has('NULL'), 'NOT NULL'],
    [node.has('position'), 'Moving a column'],
    [newName.toLowerCase() !== column.toLowerCase(), 'Renaming a column'],
  ];
  const refused = refusals.find(([applies]) => applies)?.[1];
  if (refused)
    throw errorAt(
      context,
      node,
      'UNSUPPORTED_FEATURE.TABLE_OPERATION',
      `${refused} is not supported for a table of files.`,
    );
  const value = node.find('expression');
  return {
    kind: 'ChangeColumn',
    column,
    type: node.has('type') ? buildType(context, node.get('type')) : undefined,
    comment: node.has('text') ? buildText(context, node.get('text')) : undefined,
    default: value
      ? { tree: buildExpression(context, value), text: textOf(context, value) }
      : node.has('DROP')
        ? null
        : undefined,
  };
}
