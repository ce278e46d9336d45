import type { EvalSettings } from '../../config/eval-settings.js';
import { quoteName } from '../../types/type-names.js';

export function sameName(a: string, b: string, settings: EvalSettings): boolean {
  return a === b || (!settings.caseSensitive && a.toLowerCase() === b.toLowerCase());
}

/** A name of several parts, for messages. */
export function dotted(parts: readonly string[]): string {
  return parts.map(quoteName).join('.');
}
