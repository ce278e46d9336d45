/** Parsing XML, with a library that is loaded on first use. It fetches no external entity. */
import type { Document } from '@xmldom/xmldom';
import { createRequire } from 'node:module';

let library: typeof import('@xmldom/xmldom') | undefined;

/** `undefined` for text that is not well-formed. */
export function parseXml(text: string): Document | undefined {
  library ??= createRequire(import.meta.url)('@xmldom/xmldom') as NonNullable<typeof library>;
  try {
    return new library.DOMParser({ onError: library.onWarningStopParsing, locator: false }).parseFromString(
      text,
      'text/xml',
    );
  } catch (error) {
    if (error instanceof library.ParseError) return undefined;
    throw error;
  }
}
