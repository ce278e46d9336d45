import type { ParseNode } from '../../../grammar/parse-node.js';
import type { FrameBound, WindowFrame, WindowSpec } from '../tree/expressions.js';
import { errorAt, type BuildContext } from './context.js';
import { buildExpression, buildExpressions, buildSortItems } from './expressions.js';
import { buildName } from './names.js';

/** Brings the definitions of a WINDOW clause into scope. */
export function withWindows(context: BuildContext, clause: ParseNode | undefined): BuildContext {
  if (!clause) return context;
  const definitions = clause.all('window');
  const own = new Map<string, ParseNode>();
  clause.all('name').forEach((nameNode, index) => {
    const name = buildName(nameNode);
    if (own.has(name.toLowerCase())) {
      throw errorAt(
        context,
        nameNode,
        'INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION',
        `The window ${name} is defined twice.`,
      );
    }
    own.set(name.toLowerCase(), definitions[index]);
  });
  return { ...context, windows: new Map([...(context.windows ?? []), ...own]) };
}

export function buildWindow(context: BuildContext, node: ParseNode): WindowSpec {
  const reference = node.find('name');
  if (reference) return buildNamedWindow(context, node, reference);
  const partition = node.find('expressions');
  const order = node.find('sortItems');
  const frame = node.find('frame');
  return {
    partitionBy: partition ? buildExpressions(context, partition) : [],
    orderBy: order ? buildSortItems(context, order) : [],
    frame: frame && buildFrame(context, frame),
  };
}

function buildNamedWindow(context: BuildContext, node: ParseNode, reference: ParseNode): WindowSpec {
  const name = buildName(reference);
  if (node.has('BY')) throw errorAt(context, reference, 'PARSE_SYNTAX_ERROR', `Unexpected ${name} in a window.`);
  const definition = context.windows?.get(name.toLowerCase());
  if (!definition) {
    throw errorAt(
      context,
      reference,
      'MISSING_WINDOW_SPECIFICATION',
      `No window is named ${name}. Define it with WINDOW ${name} AS (...).`,
    );
  }
  // A definition cannot see itself, so a cycle of names ends in the error above.
  const windows = new Map(context.windows);
  windows.delete(name.toLowerCase());
  return buildWindow({ ...context, windows }, definition);
}

function buildFrame(context: BuildContext, node: ParseNode): WindowFrame {
  const [start, end = { kind: 'currentRow' }] = node.all('bound').map((bound) => buildBound(context, bound));
  return { unit: node.has('ROWS') ? 'rows' : 'range', start, end };
}

function buildBound(context: BuildContext, node: ParseNode): FrameBound {
  if (node.has('CURRENT')) return { kind: 'currentRow' };
  const preceding = node.has('PRECEDING');
  if (node.has('UNBOUNDED')) return { kind: preceding ? 'unboundedPreceding' : 'unboundedFollowing' };
  return { kind: preceding ? 'preceding' : 'following', offset: buildExpression(context, node.parts[0]) };
}
