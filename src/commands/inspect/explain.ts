/** The EXPLAIN statement, in all its modes. */
import { sizeText } from '../../config/sizes.js';
import { unsupported } from '../../errors/sql-error.js';
import { engine } from '../../execution/engine.js';
import type { Metrics } from '../../execution/metrics.js';
import { generatedCodeText } from '../../explain/generated-code.js';
import { measuredText } from '../../explain/measurements.js';
import { parsedTree } from '../../explain/parsed-plan.js';
import { formattedText, physicalText } from '../../explain/physical-text.js';
import { ruleStepsText } from '../../explain/rule-steps.js';
import { estimateOf } from '../../optimizer/estimates.js';
import type { RuleStep } from '../../optimizer/runner.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { logicalTree } from '../../plan/printing/logical-text.js';
import { oneLine, treeText } from '../../plan/printing/tree-text.js';
import type { PhysicalPlan } from '../../planner/physical-plan.js';
import { planQuery } from '../../planner/plan.js';
import type { Attempt } from '../../session/attempt.js';
import * as driver from '../../session/driver.js';
import type { Query } from '../../syntax/tree/queries.js';
import type { Explain, ExplainMode } from '../../syntax/tree/statements.js';
import { typeName } from '../../types/type-names.js';
import { resultOf } from '../results.js';

export async function explain(statement: Explain, context: Attempt): Promise<LogicalPlan> {
  return resultOf(['plan'], [[await explainStatement(statement, context)]]);
}

/** A command is named and never run. If it takes its rows from a query, that query's plan follows. */
async function explainStatement({ statement, mode, span }: Explain, context: Attempt): Promise<string> {
  if (statement.kind === 'Query') return explainQuery(statement.query, mode, context);
  if (mode === 'analyze') throw unsupported('EXPLAIN ANALYZE of anything but a query', span);
  const command = `Execute ${statement.kind}Command\n`;
  const query = 'query' in statement ? statement.query : undefined;
  if (!query) return section('Physical Plan', command);
  return `${section('Command', command)}\n${await explainQuery('tree' in query ? query.tree : query, mode, context)}`;
}

export async function explainQuery(query: Query, mode: ExplainMode, context: Attempt): Promise<string> {
  const analyzed = await context.analyze(query);
  if (mode === 'analyze') return runAndMeasure(driver.plan(analyzed, context), context);
  const steps: RuleStep[] = [];
  const optimized = driver.optimize(analyzed, context, mode === 'rules' ? (step) => steps.push(step) : undefined);
  const physical = planQuery(optimized, context.settings);
  const analyzedSection = (): string =>
    section('Analyzed Logical Plan', schemaLine(analyzed) + treeText(logicalTree(analyzed)));
  const optimizedSection = (annotate?: typeof statisticsText): string =>
    section('Optimized Logical Plan', treeText(logicalTree(optimized, annotate)));
  const physicalSection = (): string => section('Physical Plan', physicalText(physical));

  switch (mode) {
    case 'simple':
      return physicalSection();
    case 'extended': {
      const parsed = section('Parsed Logical Plan', treeText(parsedTree(query)));
      return [parsed, analyzedSection(), optimizedSection(), physicalSection()].join('\n');
    }
    case 'formatted':
      return section('Physical Plan', formattedText(physical));
    case 'cost':
      return [optimizedSection(statisticsText), physicalSection()].join('\n');
    case 'codegen':
      return generatedCodeText(physical);
    case 'rules':
      return [analyzedSection(), await ruleStepsText(steps), optimizedSection()].join('\n');
  }
}

function section(title: string, body: string): string {
  return `== ${title} ==\n${body}`;
}

function schemaLine(plan: LogicalPlan): string {
  return `${oneLine(
    outputOf(plan)
      .map(({ name, type }) => `${name}: ${typeName(type)}`)
      .join(', '),
  )}\n`;
}

function statisticsText(plan: LogicalPlan): string {
  const { rows, bytes } = estimateOf(plan);
  return `, Statistics(sizeInBytes=${sizeText(bytes)}, rowCount=${rows})`;
}

async function runAndMeasure(plan: PhysicalPlan, { runOptions }: Attempt): Promise<string> {
  const metrics: Metrics = runOptions.metrics ?? new Map();
  const start = performance.now();
  const batches = engine.batches(plan, { ...runOptions, metrics });
  while (!(await batches.next()).done);
  return measuredText(plan, metrics, performance.now() - start);
}
