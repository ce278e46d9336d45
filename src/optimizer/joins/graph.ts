/** A tree of joins, taken apart into its inputs and the terms that link them. Sets of inputs are bit masks. */
import type { Column, Expression } from '../../plan/expression.js';
import { conjunctsOf } from '../../plan/expression-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { expressionsOf, outputOf } from '../../plan/plan-tree.js';
import { expressionProfile, keyPair, profileOf, rowsOf } from '../estimates.js';
import { traitsOf } from '../expression-traits.js';
import { isPassThrough } from '../nodes.js';
import { hasDeterministicExpressions } from '../plan-traits.js';
import type { KeyPair, Profile } from '../statistics/profile.js';
import { selectivityOf } from '../statistics/selectivity.js';

export interface Input {
  readonly plan: LogicalPlan;
  /**
   * For the right side of a left, semi, anti or mark join: that join. It can be made at any point where the inputs that
   * its condition uses have been joined, since it treats each left row by itself.
   */
  readonly attachedBy?: Join;
}

/** A term that is not a plain equality of columns. */
export interface Link {
  readonly term: Expression;
  readonly inputs: bigint;
  readonly selectivity: number;
  /** For an equality: the inputs that each side uses. A hash join can use it if they lie on opposite sides. */
  readonly key?: { readonly left: bigint; readonly right: bigint; readonly pair: KeyPair };
}

export interface Member {
  readonly column: Column;
  readonly input: bigint;
  readonly profile: Profile;
}

/** Columns that all equal each other, at most one from each input. Any two of them can be a join's key. */
export interface EqualColumns {
  readonly members: readonly Member[];
  readonly inputs: bigint;
}

export function isReorderable(plan: LogicalPlan): boolean {
  if (plan.kind === 'Project') return isReorderable(plan.child) && plan.items.every(isPassThrough);
  if (plan.kind === 'Filter') return isReorderable(plan.child) && hasDeterministicExpressions(plan);
  if (plan.kind !== 'Join' || plan.type === 'right' || plan.type === 'full' || plan.type === 'single') return false;
  return hasDeterministicExpressions(plan);
}

/** The inputs in the order written, and all terms. */
export function flatten(root: LogicalPlan): { inputs: Input[]; terms: Expression[] } {
  const inputs: Input[] = [];
  const terms: Expression[] = [];
  const walk = (node: LogicalPlan): void => {
    if (!isReorderable(node)) inputs.push({ plan: node });
    else if ('child' in node) {
      walk(node.child);
      if (node.kind === 'Filter') terms.push(...conjunctsOf(node.condition));
    } else if (node.kind === 'Join') {
      walk(node.left);
      if (node.type !== 'inner') inputs.push({ plan: node.right, attachedBy: node });
      else {
        walk(node.right);
        terms.push(...conjunctsOf(node.condition));
      }
    }
  };
  walk(root);
  return { inputs, terms };
}

export function bitOf(index: number): bigint {
  return 1n << BigInt(index);
}

export class JoinGraph {
  readonly links: Link[] = [];
  equalColumns: EqualColumns[] = [];
  private readonly owners = new Map<number, number>();

  constructor(
    readonly inputs: readonly Input[],
    terms: readonly Expression[],
  ) {
    inputs.forEach(({ plan, attachedBy }, index) => {
      for (const { id } of outputOf(plan)) this.owners.set(id, index);
      if (attachedBy?.mark) this.owners.set(attachedBy.mark.id, index);
    });
    for (const term of terms) if (!this.addEquality(term)) this.links.push(this.linkOf(term));
  }

  /** The other inputs that the condition of an attaching join uses. */
  prerequisitesOf(index: number): bigint {
    const join = this.inputs[index].attachedBy;
    const used = join ? expressionsOf(join).reduce((all, each) => all | this.inputsOf(each), 0n) : 0n;
    return used & ~bitOf(index);
  }

  private inputsOf(expression: Expression): bigint {
    return traitsOf(expression).columns.reduce((all, id) => all | bitOf(this.owners.get(id) ?? 0), 0n);
  }

  private profileOf(expression: Expression): Profile {
    const planWith = (id: number): LogicalPlan => this.inputs[this.owners.get(id) ?? 0].plan;
    const rows = Math.max(1, ...traitsOf(expression).columns.map((id) => rowsOf(planWith(id))));
    return expressionProfile(expression, rows, expression, (column) => profileOf(planWith(column.id), column));
  }

  private addEquality(term: Expression): boolean {
    if (term.kind !== 'Compare' || term.operator !== '=') return false;
    if (term.left.kind !== 'Column' || term.right.kind !== 'Column' || term.left.id === term.right.id) return false;
    const [left, right] = [this.equalTo(term.left), this.equalTo(term.right)];
    if (left === right) return true;
    if (left.inputs & right.inputs) return false;
    const merged = { members: [...left.members, ...right.members], inputs: left.inputs | right.inputs };
    this.equalColumns = [...this.equalColumns.filter((each) => each !== left && each !== right), merged];
    return true;
  }

  private equalTo(column: Column): EqualColumns {
    const known = this.equalColumns.find(({ members }) => members.some((member) => member.column.id === column.id));
    const input = this.inputsOf(column);
    return known ?? { members: [{ column, input, profile: this.profileOf(column) }], inputs: input };
  }

  private linkOf(term: Expression): Link {
    const link = {
      term,
      inputs: this.inputsOf(term),
      selectivity: selectivityOf([term], (each) => this.profileOf(each)),
    };
    if (term.kind !== 'Compare' || (term.operator !== '=' && term.operator !== '<=>')) return link;
    const [left, right] = [this.inputsOf(term.left), this.inputsOf(term.right)];
    if (!left || !right) return link;
    return { ...link, key: { left, right, pair: keyPair(this.profileOf(term.left), this.profileOf(term.right)) } };
  }
}
