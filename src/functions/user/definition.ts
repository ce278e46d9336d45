/** A user function in the form of a built-in one, so that the engine treats both alike. */
import type { UserFunction } from '../../plan/user-function.js';
import { BINARY } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import type { Value } from '../../values/value.js';
import { objectAggregate, type ObjectRule } from '../aggregates/states/objects.js';
import {
  aggregateFunction,
  rest,
  scalarFunction,
  type BoundCall,
  type FunctionDefinition,
  type RowFunction,
  type Signature,
} from '../definition.js';
import { codeOf, type AggregateCode, type ScalarCode } from './code.js';
import { describeValue, functionFailure } from './failures.js';
import { fromJs, type FromJs } from './from-js.js';
import { toJs } from './to-js.js';

export function userDefinition(user: UserFunction): FunctionDefinition {
  const params: Signature['params'] = user.params
    ? Object.fromEntries(user.params.map((type, index) => [`argument${index + 1}`, type]))
    : { argument: rest(ANY) };
  const shared = {
    name: user.name,
    summary: `A JavaScript function${user.module ? ` from ${user.module.url}` : ''}.`,
    examples: [],
    params,
    returns: user.returns,
  };
  if (user.role === 'aggregate')
    return aggregateFunction({ ...shared, ...objectAggregate((call) => aggregateRule(user, call)) });
  return scalarFunction({
    ...shared,
    volatile: !user.deterministic,
    seesNulls: true,
    display: (args) => `${user.name}(${args.join(', ')})`,
    prepare: (call) => scalarKernel(user, call),
  });
}

function resultReader({ returns }: UserFunction, { settings }: BoundCall): FromJs {
  return fromJs(returns, true, { timeZone: settings.timeZone, extraProperties: false });
}

function argumentConverter({ types }: BoundCall): (values: readonly Value[]) => unknown[] {
  const converters = types.map(toJs);
  return (values) => values.map((value, index) => converters[index](value));
}

function callText(name: string, args: readonly unknown[]): string {
  return `${name}(${args.map(describeValue).join(', ')})`;
}

function scalarKernel(user: UserFunction, call: BoundCall): RowFunction {
  const code = codeOf(user) as ScalarCode;
  const convert = argumentConverter(call);
  const readResult = resultReader(user, call);
  return (...values: Value[]) => {
    try {
      return readResult(code.evaluate(...convert(values)));
    } catch (error) {
      throw functionFailure(callText(user.name, convert(values)), error);
    }
  };
}

interface Group {
  state: unknown;
}

/** A state goes to another thread, or to disk, as a structured clone. */
function aggregateRule(user: UserFunction, call: BoundCall): ObjectRule<Group, Uint8Array> {
  const code = codeOf(user) as AggregateCode;
  const { serialize, deserialize } = process.getBuiltinModule('node:v8');
  const convert = argumentConverter(call);
  const readResult = resultReader(user, call);
  const guarded = <T>(step: string, shown: readonly unknown[], work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw functionFailure(callText(`${user.name}.${step}`, shown), error);
    }
  };
  return {
    savedType: BINARY,
    inputs: [...call.args.keys()],
    seesNulls: true,
    create: () => ({ state: guarded('initial', [], () => code.initial()) }),
    add(group, ...values: Value[]) {
      try {
        group.state = nextState(code.update(group.state, ...convert(values)));
      } catch (error) {
        throw functionFailure(callText(`${user.name}.update`, [group.state, ...convert(values)]), error);
      }
    },
    save: ({ state }) => guarded('state', [state], () => serialize(state)),
    merge(group, saved) {
      const other: unknown = deserialize(saved);
      group.state = guarded('merge', [group.state, other], () => nextState(code.merge(group.state, other)));
    },
    finish: ({ state }) => guarded('finish', [state], () => readResult(code.finish ? code.finish(state) : state)),
  };
}

function nextState(state: unknown): unknown {
  if (state === undefined || state instanceof Promise) throw new Error('it has to return the new state.');
  return state;
}
