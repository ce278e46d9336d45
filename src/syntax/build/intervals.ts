import type { ParseNode } from '../../../grammar/parse-node.js';
import { setting } from '../../config/settings.js';
import { located } from '../../errors/sql-error.js';
import {
  rangeInterval,
  textInterval,
  unitsInterval,
  type IntervalLiteral,
} from '../../values/datetime/interval-text.js';
import type { Literal } from '../tree/expressions.js';
import { errorAt, spanOf, type BuildContext } from './context.js';
import { buildText } from './literals.js';
import { buildNames } from './names.js';

function intervalLiteral(context: BuildContext, node: ParseNode, read: (legacy: boolean) => IntervalLiteral): Literal {
  const span = spanOf(context, node);
  try {
    return { kind: 'Literal', ...read(setting(context.options, 'spark.sql.legacy.interval.enabled')), span };
  } catch (error) {
    throw located(error, span);
  }
}

/** `INTERVAL '1 day'`. */
export function buildIntervalText(context: BuildContext, node: ParseNode, text: string): Literal {
  return intervalLiteral(context, node, (legacy) => textInterval(text, legacy));
}

/** `INTERVAL 1 DAY 2 HOURS`, or `INTERVAL '1 02' DAY TO HOUR`. */
export function buildInterval(context: BuildContext, node: ParseNode): Literal {
  const parts = node.all('intervalPart');
  const range = parts.find((part) => part.has('TO'));
  if (!range) {
    const units = parts.map((part) => {
      const amount = part.has('string') ? buildText(context, part.get('string')) : part.get('number').image;
      return { value: part.has('-') ? `-${amount}` : amount, unit: buildNames(part)[0] };
    });
    return intervalLiteral(context, node, (legacy) => unitsInterval(units, legacy));
  }
  if (parts.length > 1 || !range.has('string')) {
    throw errorAt(
      context,
      node,
      'INVALID_SQL_SYNTAX',
      "An interval with TO has one amount, in quotes: INTERVAL '1-2' YEAR TO MONTH.",
    );
  }
  const text = buildText(context, range.get('string'));
  const [from, to] = buildNames(range);
  return intervalLiteral(context, node, (legacy) => rangeInterval(text, range.has('-'), from, to, legacy));
}
