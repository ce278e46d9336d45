/** Rewrites expressions on collated strings to ones that compare plain bytes, which is all that the engine does. */
import { DEFAULT_SETTINGS } from '../../config/eval-settings.js';
import { literal } from '../../plan/build.js';
import { mapSame, mapSortKeys, someNode, transformUp, update } from '../../plan/expression-tree.js';
import type { Call, Expression, SortKey } from '../../plan/expression.js';
import { MainThreadOnly } from '../../plan/main-thread-only.js';
import { collationOf, INDETERMINATE, isCollated } from '../../types/collation.js';
import { containsType, STRING } from '../../types/data-type.js';
import { collationFor, unfitCollation } from '../../values/collation/collation.js';
import { CollationRanks } from '../../values/collation/ranks.js';
import { findFunction } from '../registry.js';
import { bindCall, type CallRequest, definitionOf, type Evaluator, resolveCall } from '../resolve.js';
import { recollated } from './precedence.js';

/** These take their collation from the text, which is the first argument, and have the pattern as the second. */
const PATTERNS = /^(i?like|rlike|split|regexp(_\w+)?)$/;

export class CollationLowering {
  private readonly ranks = new MainThreadOnly(new CollationRanks());

  constructor(private readonly evaluate: Evaluator) {}

  call(name: string, args: readonly Expression[], more: Partial<CallRequest> = {}): Expression {
    return resolveCall({ name, args, ...more }, { settings: DEFAULT_SETTINGS, evaluate: this.evaluate });
  }

  /** Orders and groups byte by byte as the value does under its collations. */
  key(value: Expression): Expression {
    if (!isCollated(value.type)) return value;
    const isRanked = containsType(
      value.type,
      (type) => type.kind === 'string' && !!type.collation && !!collationFor(type.collation).locale,
    );
    return { ...(this.call('collation_key', [value]) as Call), ranks: isRanked ? this.ranks : undefined };
  }

  sortKeys(keys: readonly SortKey[]): readonly SortKey[] {
    return mapSortKeys(keys, (each) => this.key(each));
  }

  /** One node, whose operands have been lowered. */
  readonly node = (node: Expression): Expression => {
    if (node.kind === 'Compare') return update(node, { left: this.key(node.left), right: this.key(node.right) });
    if (node.kind === 'In')
      return update(node, { value: this.key(node.value), list: mapSame(node.list, (item) => this.key(item)) });
    if (node.kind !== 'Call' || !node.collatedTypes) return node;
    const { signature, bound } = bindCall('scalar', node, this.evaluate);
    const { name } = definitionOf(node);
    const collation = node.collatedTypes.map(collationOf).find(Boolean);
    if (PATTERNS.test(name)) return this.pattern(name, node);
    if (collation && (collation !== INDETERMINATE || node.args.length > 1) && findFunction(`collated_${name}`))
      return {
        ...resolveCall(
          { name: `collated_${name}`, args: [literal(collation, STRING), ...plainArguments(node)] },
          { ...node, evaluate: this.evaluate },
        ),
        type: node.type,
      };
    return signature.rewrite ? transformUp(signature.rewrite(bound), this.node) : node;
  };

  private pattern(name: string, call: Call): Expression {
    const collation = collationOf(call.args[0].type);
    const args = plainArguments(call);
    if (collation && collation !== 'UTF8_LCASE') throw unfitCollation(name, collation);
    if (collation && !/^i?like$/.test(name)) args[1] = this.call('concat', [literal('(?iu)', STRING), args[1]]);
    const { settings, span } = call;
    const plain = resolveCall(
      { name: collation && name === 'like' ? 'ilike' : call.name, args, span },
      { settings, evaluate: this.evaluate },
    );
    return { ...plain, type: call.type };
  }
}

function plainArguments({ args }: Call): Expression[] {
  return args.map((arg) => (isCollated(arg.type) ? recollated(arg, STRING) : arg));
}

export function usesCollations(expression: Expression): boolean {
  return someNode(expression, ({ type }) => isCollated(type));
}
