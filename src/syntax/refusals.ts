/** Statements that the grammar leaves out because they are not run. Each gets its name, and not a syntax error. */
import type { Token } from '../../grammar/tokens.js';
import type { Condition } from '../errors/catalogue.js';
import { SqlError, type SqlText } from '../errors/sql-error.js';

const NAME = String.raw`\S+(?: \. \S+)*`;
const ALTER_TABLE = String.raw`^ALTER TABLE ${NAME} (?:PARTITION \( .*? \) )?`;
const CREATE_TABLE = String.raw`^CREATE (?:OR REPLACE )?(?:\w+ )?TABLE .* `;

/** The patterns are matched against the keys of the tokens, and capture the name. */
const REFUSALS: readonly (readonly [Condition, patterns: readonly string[], reason: string])[] = [
  [
    'UNSUPPORTED_FEATURE.TABLE_OPERATION',
    ['^(UPDATE|DELETE|MERGE|REPLACE TABLE) ', '^INSERT INTO .* (REPLACE WHERE) '],
    'is not supported for a table of files. Write the rows that you want with INSERT OVERWRITE.',
  ],
  [
    'UNSUPPORTED_FEATURE.TABLE_OPERATION',
    [
      `${ALTER_TABLE}((?:RENAME|DROP|REPLACE) COLUMNS?|(?:ADD|DROP) CONSTRAINT|ADD (?:PRIMARY KEY|FOREIGN KEY|UNIQUE|CHECK)) `,
      `${CREATE_TABLE}(GENERATED|PRIMARY KEY|FOREIGN KEY|REFERENCES|UNIQUE|CHECK) `,
      String.raw`${CREATE_TABLE}PARTITIONED BY \( (?:.* )?(YEARS?|MONTHS?|DAYS?|HOURS?|BUCKET|TRUNCATE) \( `,
    ],
    'is not supported for a table of files.',
  ],
  [
    'INVALID_STATEMENT_OR_CLAUSE',
    [
      '^((?:CREATE|DROP) (?:ROLE|INDEX|TEMPORARY MACRO)|ALTER INDEX|(?:EXPORT|IMPORT) TABLE|(?:UN)?LOCK (?:TABLE|DATABASE)) ',
      '^(GRANT|REVOKE|DFS|START TRANSACTION|BEGIN(?= $)|BEGIN (?:TRANSACTION|WORK)|COMMIT|ROLLBACK) ',
      '^(SHOW (?:GRANT|ROLES?|PRINCIPALS|CURRENT ROLES|COMPACTIONS|TRANSACTIONS|INDEXES|LOCKS)) ',
      `${ALTER_TABLE}(NOT (?:CLUSTERED|SORTED|SKEWED|STORED)|(?:CLUSTERED|SKEWED) BY|SET (?:SKEWED|FILEFORMAT)) `,
      `${ALTER_TABLE}((?:EXCHANGE|ARCHIVE|UNARCHIVE) PARTITION|TOUCH|COMPACT|CONCATENATE) `,
      `${CREATE_TABLE}(SKEWED BY|STORED BY) `,
    ],
    'is run neither by Spark nor by flintql.',
  ],
  [
    'UNSUPPORTED_FEATURE',
    [
      '^((?:ADD|LIST) (?:JARS?|FILES?|ARCHIVES?)|CALL|SHOW PROCEDURES|DESC(?:RIBE)? PROCEDURE) ',
      '^(CREATE (?:MATERIALIZED VIEW|STREAMING TABLE|FLOW)) ',
      '^SHOW CREATE TABLE .* (AS SERDE) ',
      `${ALTER_TABLE}(SET SERDE|DEFAULT COLLATION) `,
      `^ALTER VIEW ${NAME} (WITH SCHEMA|ADD|DROP) `,
      `^ALTER (?:DATABASE|SCHEMA|NAMESPACE) ${NAME} (DEFAULT COLLATION) `,
    ],
    'is not supported.',
  ],
];

/** For a statement that did not parse. */
export function refusalOf(source: SqlText, tokens: readonly Token[]): SqlError | undefined {
  const words = tokens.map(({ key }) => `${key} `).join('');
  const lead = /^EXPLAIN (?:(?:EXTENDED|FORMATTED|COST|CODEGEN) )?/.exec(words)?.[0].length ?? 0;
  for (const [condition, patterns, reason] of REFUSALS) {
    for (const pattern of patterns) {
      const match = new RegExp(pattern, 'd').exec(words.slice(lead));
      if (!match?.indices) continue;
      const [first, last] = match.indices[1].map((at) => tokens[words.slice(0, lead + at).split(' ').length - 1]);
      return new SqlError(condition, `${match[1]} ${reason}`, { source, start: first.startOffset, end: last.end });
    }
  }
  return undefined;
}
