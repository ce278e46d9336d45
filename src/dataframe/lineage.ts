/** `df.col('x')`: following a column from the step that named it up to the step that uses it. */
import { columnsOf, findAttribute } from '../analyzer/names/attributes.js';
import { dotted } from '../analyzer/names/spelling.js';
import { UnresolvedColumnError } from '../analyzer/names/unresolved.js';
import { adopt } from '../analyzer/relations/resolved.js';
import type { EvalSettings } from '../config/eval-settings.js';
import { SqlError } from '../errors/sql-error.js';
import type { Column } from '../plan/expression.js';
import { outputOf } from '../plan/plan-tree.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import type { AnalyzedStep, FrameStep } from './step.js';

interface Sought {
  readonly step: FrameStep;
  /** Absent for all columns. */
  readonly name: readonly string[] | undefined;
  readonly side: number | undefined;
  readonly settings: EvalSettings;
}

interface Found {
  readonly columns: readonly Column[];
  /** The rest of the name. */
  readonly fields: readonly string[];
}

export function traceColumns(inputs: readonly AnalyzedStep[], sought: Sought): SyntaxExpression[] {
  const found = amongInputs(inputs, sought);
  if (!found) {
    throw new SqlError(
      'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT',
      `The column ${textOf(sought)} was taken from a DataFrame that this one does not come from. Refer to it by name.`,
    );
  }
  return found.columns.map((expression) => {
    const column: SyntaxExpression = { kind: 'Resolved', expression };
    const child = found.fields.reduce<SyntaxExpression>((base, name) => ({ kind: 'FieldAccess', base, name }), column);
    return child.kind === 'FieldAccess' ? { kind: 'Alias', child, name: child.name } : child;
  });
}

/** Where both sides of a join come from the step, the one that still has the column wins, then the step itself. */
function amongInputs(inputs: readonly AnalyzedStep[], sought: Sought, join?: AnalyzedStep): Found | undefined {
  const all = inputs.flatMap((input) => {
    const found = within(input, sought);
    return found ? [{ input, found }] : [];
  });
  const kept = all.length > 1 ? all.filter(({ input, found }) => offers(join ?? input, found)) : all;
  if (kept.length < 2) return (kept.at(0) ?? all.at(0))?.found;
  if (sought.side !== undefined && !join) return kept[sought.side].found;
  const direct = kept.filter(({ input }) => input.step === sought.step);
  if (direct.length === 1) return direct[0].found;
  throw new SqlError(
    'AMBIGUOUS_COLUMN_REFERENCE',
    `The column ${textOf(sought)} is on both sides of a join. Name the sides with alias(), and write col('side.name').`,
  );
}

function within(top: AnalyzedStep, sought: Sought): Found | undefined {
  const renewing: AnalyzedStep[] = [];
  let at = top;
  while (at.step !== sought.step && (at.inputs.length === 1 || renews(at))) {
    if (renews(at)) renewing.push(at);
    at = at.inputs[0];
  }
  const found = at.step === sought.step ? named(at, sought) : amongInputs(at.inputs, sought, at);
  return found && { ...found, columns: renewing.reduceRight(renewed, found.columns) };
}

/** A step that reads its cached rows has its own first occurrence as its input. */
function renews({ step, inputs }: AnalyzedStep): boolean {
  return step.positional === true || inputs.at(0)?.step === step;
}

function renewed(columns: readonly Column[], { result: { plan }, inputs }: AnalyzedStep): Column[] {
  const before = outputOf(inputs[0].result.plan);
  return columns.map((column) => outputOf(plan)[before.findIndex(({ id }) => id === column.id)] ?? column);
}

function named({ result }: AnalyzedStep, { name, settings }: Sought): Found {
  const attributes = adopt(result);
  if (!name) return { columns: columnsOf(attributes.visible), fields: [] };
  const match = findAttribute(attributes, name, settings);
  if (!match) throw new UnresolvedColumnError(name, attributes.visible, undefined);
  return { columns: [match.attribute.column], fields: name.slice(match.length) };
}

function offers({ result }: AnalyzedStep, { columns }: Found): boolean {
  const { visible, hidden } = adopt(result);
  const ids = new Set([...visible, ...hidden].map(({ column }) => column.id));
  return columns.every(({ id }) => ids.has(id));
}

function textOf({ name }: Sought): string {
  return name ? dotted(name) : '*';
}
