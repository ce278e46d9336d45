import { tokenize } from '../../../grammar/tokens.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { sqlStates } from '../../errors/sql-states.js';
import type { Attempt } from '../../session/attempt.js';
import { parseExpression, parseStatement } from '../../syntax/parse.js';
import { CATCH_ALLS, ScriptReader } from '../../syntax/script-structure.js';
import type { Block } from '../../syntax/tree/scripts.js';
import type { Script } from '../../syntax/tree/statements.js';
/** Reads a whole script before any of it runs, so that a slip near its end does not leave it half done. */
export function checkedScript({ source, parameters }: Script, { settings, sources }: Attempt): Block {
  const reader = new ScriptReader(source, tokenize(source.text), 0);
  const { tokens } = reader;
  const block = reader.block();
  while (tokens.take(';'));
  if (!tokens.isExhausted) throw tokens.unexpected('nothing after the END of the script');

  for (const { text: fragment, isExpression } of reader.fragments)
    (isExpression ? parseExpression : parseStatement)(source.text, {
      ...settings,
      parameters,
      fragment,
      constantText: () => 'name',
    });
  for (const { continues, names } of reader.handlers) {
    if (continues && !setting(settings, 'spark.sql.scripting.continueHandlerEnabled'))
      throw new SqlError(
        'UNSUPPORTED_FEATURE.CONTINUE_EXCEPTION_HANDLER',
        'A CONTINUE handler needs SET spark.sql.scripting.continueHandlerEnabled = true.',
      );
    for (const name of names) {
      if (CATCH_ALLS.includes(name) || reader.conditions.has(name) || sqlStates().has(name.split('.')[0])) continue;
      // Spark has more conditions than flintql, and nearly all have names of several words.
      if (!name.includes('_'))
        throw new SqlError(
          'INVALID_HANDLER_DECLARATION.CONDITION_NOT_FOUND',
          `There is no error condition named ${name}.`,
        );
      sources.warn(`flintql has no error condition named ${name}, so its handler will never run.`);
    }
  }
  return block;
}
