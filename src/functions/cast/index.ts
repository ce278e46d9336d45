/** The casts that can be written as functions, such as `int(x)`. */
import { SqlError } from '../../errors/sql-error.js';
import { castTo } from '../../plan/build.js';
import * as types from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { canCast } from '../../values/cast/rules.js';
import { scalarFunction, type CallSite, type FunctionDefinition } from '../definition.js';

function castFunction(type: types.DataType, argument: string, result: string): FunctionDefinition {
  const targetOf = ({ settings }: CallSite): types.DataType =>
    type.kind === 'timestamp' ? { kind: settings.timestampType } : type;
  return scalarFunction({
    name: type.kind,
    summary: `Short for \`CAST(value AS ${typeSql(type)})\`.`,
    params: { value: ANY },
    returns: (call) => {
      const [from, to] = [call.types[0], targetOf(call)];
      if (canCast(from, to, call.settings.ansi ? 'ansi' : 'legacy')) return to;
      throw new SqlError(
        'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION',
        `There is no cast from ${typeSql(from)} to ${typeSql(to)}.`,
      );
    },
    nullable: (call) => castTo(call.args[0], targetOf(call), call.settings).nullable,
    display: ([value]) => value,
    rewrite: (call) => castTo(call.args[0], call.type, call.settings),
    examples: [{ sql: `${type.kind}(${argument})`, result }],
  });
}

export const CASTS: readonly FunctionDefinition[] = [
  castFunction(types.BOOLEAN, "'yes'", 'true'),
  castFunction(types.TINYINT, '7.9', '7'),
  castFunction(types.SMALLINT, "'300'", '300'),
  castFunction(types.INT, '-7.9', '-7'),
  castFunction(types.BIGINT, "'5000000000'", '5000000000'),
  castFunction(types.FLOAT, '1 / 3', '0.33333334'),
  castFunction(types.DOUBLE, "'1e10'", '1.0E10'),
  castFunction(types.decimalType(10, 0), '2.5', '3'),
  castFunction(types.STRING, 'array(1, 2)', '[1, 2]'),
  castFunction(types.BINARY, "'flint'", 'flint'),
  castFunction(types.DATE, "'2024-3-5'", '2024-03-05'),
  castFunction(types.TIMESTAMP, '86400', '1970-01-02 00:00:00'),
];
