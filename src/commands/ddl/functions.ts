/** CREATE FUNCTION and DROP FUNCTION. */
import { checkRoutine } from '../../analyzer/analyze.js';
import { indexOfName, newObjectName } from '../../catalog/names.js';
import { capturedSettings } from '../../catalog/settings.js';
import { functionId } from '../../catalog/statement-lookup.js';
import { evaluateConstant } from '../../codegen/constant.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Attempt } from '../../session/attempt.js';
import { parseStatement } from '../../syntax/parse.js';
import type { CreateFunction, Drop } from '../../syntax/tree/statements.js';
import { refuseTemporaries } from '../objects.js';

export async function createFunction(definition: CreateFunction, context: Attempt): Promise<void> {
  const { catalog, settings, lookup } = context;
  const { name: parts, temporary, replace, ifNotExists, text } = definition;
  const written = parts.join('.');
  if (temporary && parts.length > 1) {
    throw new SqlError(
      'INVALID_SQL_SYNTAX.CREATE_TEMP_FUNC_WITH_DATABASE',
      'A temporary function belongs to no database: give it a plain name.',
    );
  }
  const name = temporary ? written.toLowerCase() : newObjectName(parts, settings);
  checkParameters(definition, settings);
  await checkRoutine(definition, { catalog: lookup, settings, evaluate: evaluateConstant });
  if (replace && lookup.used.has(functionId(name))) {
    throw new SqlError('CYCLIC_FUNCTION_REFERENCE', `The new definition of ${written} uses ${written} itself.`);
  }

  let created: boolean;
  if (typeof name === 'string') {
    created = replace || !(catalog.temporaryFunctions.has(name) || catalog.userFunctions.has(name));
    if (created) {
      catalog.userFunctions.delete(name);
      catalog.temporaryFunctions.set(name, { definition, settings });
    }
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

function checkParameters({ parameters }: CreateFunction, settings: EvalSettings): void {
  for (const [index, parameter] of parameters.entries()) {
    if (indexOfName(parameters, parameter.name, settings) < index) {
      throw new SqlError('DUPLICATE_ROUTINE_PARAMETER_NAMES', `Two parameters are named ${parameter.name}.`);
    }
    if (!parameter.default && parameters[index - 1]?.default) {
      throw new SqlError(
        'USER_DEFINED_FUNCTIONS.NOT_A_VALID_DEFAULT_PARAMETER_POSITION',
        `${parameter.name} needs a DEFAULT, as it follows a parameter that has one.`,
      );
    }
  }
}

export function dropFunction({ name: parts, temporary, ifExists }: Drop, { catalog, settings }: Attempt): void {
  const name = temporary ? parts.join('.').toLowerCase() : newObjectName(parts, settings);
  const exists =
    typeof name === 'string'
      ? catalog.temporaryFunctions.delete(name) || catalog.userFunctions.delete(name)
      : catalog.warehouse.find('functions', name) !== undefined;
  if (!exists && !ifExists) {
    throw new SqlError(
      'ROUTINE_NOT_FOUND',
      `There is no ${temporary ? 'temporary' : 'persistent'} function named ${parts.join('.')}.`,
    );
  }
  if (exists && typeof name !== 'string') catalog.warehouse.forget('functions', name);
  catalog.uncache(functionId(name));
}
