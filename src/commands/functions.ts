/** CREATE FUNCTION and DROP FUNCTION. */
import { newObjectName } from '../catalog/names.js';
import { capturedSettings } from '../catalog/settings.js';
import { functionId } from '../catalog/statement-lookup.js';
import { SqlError } from '../errors/sql-error.js';
import { newColumn } from '../plan/build.js';
import { outputOf } from '../plan/plan-tree.js';
import { parseStatement } from '../syntax/parse.js';
import type { Query } from '../syntax/tree/queries.js';
import type { CreateFunction, Drop } from '../syntax/tree/statements.js';
import { plainType } from './assignment.js';
import type { CommandContext } from './context.js';
import { analyzeExpressions } from './evaluate.js';
import { indexOfName, refuseTemporaries } from './objects.js';

export async function createFunction(definition: CreateFunction, context: CommandContext): Promise<void> {
  const { catalog, settings, sources } = context;
  const { name: parts, temporary, replace, ifNotExists, text } = definition;
  const written = parts.join('.');
  if (temporary && parts.length > 1) {
    throw new SqlError(
      'INVALID_SQL_SYNTAX.CREATE_TEMP_FUNC_WITH_DATABASE',
      'A temporary function belongs to no database: give it a plain name.',
    );
  }
  const name = temporary ? written.toLowerCase() : newObjectName(parts, settings);
  await checkParameters(definition, context);
  await checkBody(definition, context);
  if (replace && catalog.lookup(sources).used.has(functionId(name))) {
    throw new SqlError('CYCLIC_FUNCTION_REFERENCE', `The new definition of ${written} uses ${written} itself.`);
  }

  let created: boolean;
  if (typeof name === 'string') {
    created = replace || !catalog.temporaryFunctions.has(name);
    if (created) catalog.temporaryFunctions.set(name, { definition, settings });
  } else {
    refuseTemporaries(name, context);
    // Only the text is stored, so it has to make sense without this statement's parameters.
    parseStatement(text, settings);
    created = catalog.warehouse.save(
      'functions',
      name,
      { text, database: settings.database, settings: [...capturedSettings(settings)] },
      replace,
    );
  }
  if (created) catalog.uncache(functionId(name));
  else if (!ifNotExists)
    throw new SqlError(
      'ROUTINE_ALREADY_EXISTS',
      `The function ${written} exists. Use CREATE OR REPLACE, or drop it first.`,
    );
}

async function checkParameters({ parameters }: CreateFunction, context: CommandContext): Promise<void> {
  for (const [index, parameter] of parameters.entries()) {
    if (indexOfName(parameters, parameter.name, context.settings) < index) {
      throw new SqlError('DUPLICATE_ROUTINE_PARAMETER_NAMES', `Two parameters are named ${parameter.name}.`);
    }
    if (parameter.default) {
      await analyzeExpressions(
        [{ kind: 'Cast', child: parameter.default.tree, type: parameter.type, isTry: false }],
        context,
      );
    } else if (parameters[index - 1]?.default) {
      throw new SqlError(
        'USER_DEFINED_FUNCTIONS.NOT_A_VALID_DEFAULT_PARAMETER_POSITION',
        `${parameter.name} needs a DEFAULT, as it follows a parameter that has one.`,
      );
    }
  }
}

/** Analyzes the body over a table that has the parameters as its columns, so that a mistake shows now. */
async function checkBody({ name, parameters, body }: CreateFunction, context: CommandContext): Promise<void> {
  const output = parameters.map((parameter) => newColumn(parameter.name, plainType(parameter.type)));
  const inputs: Query = {
    kind: 'Aliased',
    alias: name[name.length - 1],
    child: { kind: 'Resolved', plan: { kind: 'Values', output, rows: [] } },
  };
  if (body.kind === 'scalar') {
    const { expression, returns } = body;
    await context.analyze({
      kind: 'Select',
      child: inputs,
      items: [returns ? { kind: 'Cast', child: expression, type: returns, isTry: false } : expression],
    });
    return;
  }
  const joined = await context.analyze({ kind: 'Join', type: 'inner', lateral: true, left: inputs, right: body.query });
  const count = outputOf(joined).length - output.length;
  if (body.returns && body.returns.length !== count) {
    throw new SqlError(
      'USER_DEFINED_FUNCTIONS.RETURN_COLUMN_COUNT_MISMATCH',
      `RETURNS TABLE lists ${body.returns.length} columns, and the query has ${count}.`,
    );
  }
}

export function dropFunction({ name: parts, temporary, ifExists }: Drop, { catalog, settings }: CommandContext): void {
  const name = temporary ? parts.join('.').toLowerCase() : newObjectName(parts, settings);
  const exists =
    typeof name === 'string'
      ? catalog.temporaryFunctions.delete(name)
      : catalog.warehouse.find('functions', name) !== undefined;
  if (!exists && !ifExists) {
    throw new SqlError(
      'ROUTINE_NOT_FOUND',
      `There is no ${temporary ? 'temporary' : 'lasting'} function named ${parts.join('.')}.`,
    );
  }
  if (exists && typeof name !== 'string') catalog.warehouse.forget('functions', name);
  catalog.uncache(functionId(name));
}
