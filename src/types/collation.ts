/** The collations in types. `values/collation` has what they mean. */
import { SqlError } from '../errors/sql-error.js';
import { childTypes, type DataType, isNested, STRING, withChildTypes } from './data-type.js';

/** That of a string which was made from strings with different ones. Spark prints it so. */
export const INDETERMINATE = 'null';

export function isCollated(type: DataType): boolean {
  return type.kind === 'string' ? type.collation !== undefined : isNested(type) && childTypes(type).some(isCollated);
}

export function collatedString(collation: string | undefined): DataType {
  return collation === undefined ? STRING : { kind: 'string', collation };
}

/** That of a string, or of an array's elements. */
export function collationOf(type: DataType): string | undefined {
  return type.kind === 'array' ? collationOf(type.element) : type.kind === 'string' ? type.collation : undefined;
}

/** Replaces that of every string in the type. */
export function withCollation(type: DataType, collation: string | undefined): DataType {
  if (type.kind === 'string') return type.collation === collation ? type : { ...type, collation };
  return withChildTypes(
    type,
    childTypes(type).map((child) => withCollation(child, collation)),
  );
}

const NAME =
  /^(?:(UTF8_BINARY|UTF8_LCASE)|(?:(UNICODE)|([A-Z]{2,3})(?:_([A-Z]{4}))?(?:_([A-Z]{3}))?)((?:_(?:CI|CS|AI|AS))*))(_RTRIM)?$/;

/** The usual spelling of a name, which may have the prefix `system.builtin`. `undefined` stands for UTF8_BINARY. */
export function collationNamed(parts: readonly string[]): string | undefined {
  const written = parts.join('.');
  const name = written.toUpperCase().replace(/^(SYSTEM\.)?BUILTIN\./, '');
  const [found, plain, unicode, language, script, country, marks = '', trim = ''] = (NAME.exec(name) ?? []) as (
    string | undefined
  )[];
  const isSound = !/C.*C|A.*A/.test(marks) && (!language || Intl.Collator.supportedLocalesOf(language).length > 0);
  if (!found || !isSound)
    throw new SqlError(
      'COLLATION_INVALID_NAME',
      `There is no collation ${written}. Some are UTF8_LCASE, UNICODE_CI, de_CI_AI and UTF8_BINARY_RTRIM.`,
    );
  const base = [
    plain,
    unicode,
    language?.toLowerCase(),
    script?.replace(/\B./g, (letter) => letter.toLowerCase()),
    country,
  ];
  const full = [...base, ...['CI', 'AI'].filter((mark) => marks.includes(mark))].filter(Boolean).join('_') + trim;
  return full === 'UTF8_BINARY' ? undefined : full;
}
