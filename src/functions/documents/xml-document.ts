/** Parsing XML, with a library that is loaded on first use. It fetches no external entity. */
import type { Document } from '@xmldom/xmldom';
import { requirePackage } from '../../storage/local/installation.js';

let library: typeof import('@xmldom/xmldom') | undefined;

/** The library would repair most faults. It also warns of U+FFFD, which is a character like any other. */
function stopAtFault(_level: string, message: string): void {
  if (!message.includes('replacement character')) throw new SyntaxError(message);
}

/** `undefined` for text that is not well-formed. `prefixes` are those of namespaces declared around it. */
export function parseXml(text: string, prefixes: readonly string[] = []): Document | undefined {
  library ??= requirePackage<typeof import('@xmldom/xmldom')>('@xmldom/xmldom');
  try {
    return new library.DOMParser({
      onError: stopAtFault,
      locator: false,
      xmlns: Object.fromEntries(prefixes.map((prefix) => [prefix, `urn:${prefix}`])),
    }).parseFromString(text, 'text/xml');
  } catch (error) {
    if (error instanceof library.ParseError) return undefined;
    throw error;
  }
}
