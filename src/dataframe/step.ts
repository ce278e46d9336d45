/** A DataFrame is a tree of steps. Each says how to make a query of its inputs, once those have been analyzed. */
import type { SourceView, Temporaries } from '../catalog/catalog.js';
import type { EvalSettings } from '../config/eval-settings.js';
import type { Column } from '../plan/expression.js';
import type { Relation } from '../plan/logical-plan.js';
import type { Runtime } from '../session/runtime.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import type { Query, ResolvedQuery } from '../syntax/tree/queries.js';
import type { Value } from '../values/value.js';

export interface StepContext {
  readonly settings: EvalSettings;
  /** Each may appear only once in a query. */
  readonly inputs: readonly ResolvedQuery[];
  /** The first input, and its columns. */
  readonly child: ResolvedQuery;
  readonly columns: readonly Column[];
  /** What the first input was analyzed from, unless its rows are cached. */
  readonly childQuery: Query | undefined;
  analyze(query: Query): Promise<ResolvedQuery>;
  open(source: SourceView): Promise<Relation>;
  scan(relation: Relation): Promise<ResolvedQuery>;
  /** Runs a query now, for a step whose columns depend on the data. */
  rows(query: ResolvedQuery): Promise<Value[][]>;
  /** What an earlier step calls `name`, or all of its columns, as the inputs have it. `side` settles a tie between two. */
  columnsOf(step: FrameStep, name: readonly string[] | undefined, side?: number): SyntaxExpression[];
}

export interface Recipe {
  /** Runs at each action, and again whenever a file overturns its inferred schema. */
  readonly build: (context: StepContext) => Query | Promise<Query>;
  /** The result has new columns that stand for those of the first input, by position. */
  readonly positional?: boolean;
}

export interface FrameStep extends Recipe {
  readonly inputs: readonly FrameStep[];
  /** The session as it was when the step was made. */
  readonly settings: EvalSettings;
  readonly temporaries: Temporaries;
  /** Set by `cache()`: the key of its rows among the catalog's cached ones. */
  cacheId?: string;
  /** What those rows were computed by, since later steps may name the columns of the steps before. */
  cachedFrom?: AnalyzedStep;
}

/** One occurrence of a step in one analysis. No two share a column, which is what tells the sides of a self-join apart. */
export interface AnalyzedStep {
  readonly step: FrameStep;
  readonly query?: Query;
  readonly result: ResolvedQuery;
  readonly inputs: readonly AnalyzedStep[];
}

export function newFrameStep({ catalog }: Runtime, inputs: readonly FrameStep[], recipe: Recipe): FrameStep {
  return { ...recipe, inputs, settings: catalog.settings.snapshot(), temporaries: catalog.temporariesNow() };
}
