import {
  isDescribedQuery,
  isFollowedBy,
  isFunctionQuery,
  isModifier,
  isNotFollowedBy,
  isNotQuery,
  isVariableAssignment,
  leadsToInsert,
  startsQuery,
} from './guards.js';
import { anyOf, list, many, oneOf, optional, parenthesized, type Production, type Rules, when } from './notation.js';
import { resultClauses } from './query-rules.js';

/** Everything but queries. */
export function statementRules(): Rules {
  const ifExists = optional('IF', 'EXISTS');
  const ifNotExists = optional('IF', oneOf('NOT', '!'), 'EXISTS');
  const database = oneOf('DATABASE', 'SCHEMA', 'NAMESPACE');
  const temporary = oneOf('TEMPORARY', 'TEMP');
  const extended = optional(when(isModifier, oneOf('EXTENDED', 'FORMATTED')));
  const within = optional(oneOf('FROM', 'IN'), 'multipartName');
  const pattern = optional(optional('LIKE'), 'text');
  const rename = ['RENAME', 'TO', 'multipartName'];
  const setLocation = ['SET', 'LOCATION', 'text'];
  const propertyChanges = (keyword: Production): Production[] => [
    ['SET', keyword, 'options'],
    ['UNSET', keyword, ifExists, 'options'],
  ];
  const functionName = oneOf('multipartName', 'text', 'operator', '!', '~');
  return {
    statement: oneOf(
      when(leadsToInsert, 'insertStatement'),
      'query',
      'explain',
      'summarize',
      'setTimeZone',
      when(isVariableAssignment, 'setVariables'),
      when(isVariableAssignment, 'setCatalog'),
      'set',
      'use',
      'create',
      'alter',
      'drop',
      'truncate',
      'refresh',
      'cache',
      'uncache',
      'show',
      'describe',
      'declare',
      'execute',
      'load',
      'comment',
    ),
    explain: [
      'EXPLAIN',
      optional(when(isNotFollowedBy('TABLE'), 'ANALYZE')),
      anyOf('EXTENDED', 'FORMATTED', 'COST', 'CODEGEN', 'RULES'),
      'statement',
    ],
    summarize: ['SUMMARIZE', oneOf(when(startsQuery, 'query'), 'source')],

    // The key and the value of a setting are free text.
    set: [oneOf('SET', 'RESET'), many('anything')],
    setTimeZone: ['SET', 'TIME', 'ZONE', anyOf('LOCAL', 'expression')],
    setCatalog: ['SET', 'CATALOG', oneOf('text', 'name')],
    use: ['USE', optional(when(isModifier, database)), 'multipartName'],
    declare: [
      'DECLARE',
      optional('OR', 'REPLACE'),
      optional(when(isModifier, oneOf('VARIABLE', 'VAR'))),
      list('multipartName'),
      anyOf('initialValue', ['type', optional('initialValue')]),
    ],
    initialValue: [oneOf('DEFAULT', '='), 'expression'],
    setVariables: [
      'SET',
      oneOf('VARIABLE', 'VAR'),
      oneOf(
        [parenthesized(list('multipartName')), '=', parenthesized('query')],
        list('multipartName', '=', 'expression'),
      ),
    ],
    execute: [
      'EXECUTE',
      'IMMEDIATE',
      'expression',
      optional('INTO', list('multipartName')),
      optional('USING', 'namedExpressions'),
    ],

    insertStatement: [optional('with'), oneOf(['insert', 'query'], ['from', 'insertFrom', many('insertFrom')])],
    insertFrom: ['insert', 'selectAfterFrom', resultClauses()],
    insert: [
      'INSERT',
      oneOf('INTO', 'OVERWRITE'),
      oneOf(
        when(
          isFollowedBy('DIRECTORY', 'string', 'USING'),
          optional('LOCAL'),
          'DIRECTORY',
          optional('text'),
          many('clause'),
        ),
        [
          optional(when(isModifier, 'TABLE')),
          'multipartName',
          optional('WITH', 'options'),
          optional('partition', ifNotExists),
          anyOf(['BY', 'NAME'], when(isNotQuery, 'nameList')),
        ],
      ),
    ],
    load: [
      'LOAD',
      'DATA',
      optional('LOCAL'),
      'INPATH',
      'text',
      optional('OVERWRITE'),
      'INTO',
      'TABLE',
      'multipartName',
      optional('partition'),
    ],
    partition: ['PARTITION', parenthesized(list('partitionValue'))],
    partitionValue: ['name', optional('=', 'operand')],

    create: [
      'CREATE',
      optional('OR', 'REPLACE'),
      optional(optional('GLOBAL'), temporary),
      oneOf('createView', 'createTable', 'createDatabase', 'createFunction'),
    ],
    createDatabase: [database, ifNotExists, 'multipartName', many('clause')],
    createView: [
      'VIEW',
      ifNotExists,
      'multipartName',
      optional(parenthesized(list('viewColumn'))),
      many('clause'),
      optional('AS', 'query'),
    ],
    viewColumn: ['name', anyOf(['COMMENT', 'text'], ['type', optional('NOT', 'NULL'), optional('COMMENT', 'text')])],
    createTable: [
      optional('EXTERNAL'),
      'TABLE',
      ifNotExists,
      'multipartName',
      anyOf(['LIKE', 'multipartName'], when(isNotQuery, parenthesized('columns'))),
      many('clause'),
      optional(optional('AS'), 'query'),
    ],
    columns: list('column'),
    column: ['name', 'type', many(oneOf(['NOT', 'NULL'], ['DEFAULT', 'expression'], ['COMMENT', 'text'], 'position'))],
    position: oneOf('FIRST', ['AFTER', 'name']),
    clause: oneOf(
      ['USING', 'multipartName'],
      ['STORED', 'AS', oneOf(['INPUTFORMAT', 'text', 'OUTPUTFORMAT', 'text'], 'multipartName')],
      [
        'ROW',
        'FORMAT',
        oneOf(['SERDE', 'text', optional('WITH', 'SERDEPROPERTIES', 'options')], ['DELIMITED', many('delimiter')]),
      ],
      ['OPTIONS', 'options'],
      ['PARTITIONED', 'BY', parenthesized(list('partitionColumn'))],
      [
        'CLUSTERED',
        'BY',
        'nameList',
        optional('SORTED', 'BY', parenthesized('sortItems')),
        'INTO',
        'number',
        'BUCKETS',
      ],
      ['CLUSTER', 'BY', 'nameList'],
      ['LOCATION', 'text'],
      ['COMMENT', 'text'],
      ['TBLPROPERTIES', 'options'],
      ['WITH', oneOf('DBPROPERTIES', 'PROPERTIES'), 'options'],
      ['WITH', 'SCHEMA', oneOf('BINDING', 'COMPENSATION', [optional('TYPE'), 'EVOLUTION'])],
      ['DEFAULT', 'COLLATION', 'name'],
    ),
    delimiter: [
      oneOf(
        [oneOf('FIELDS', ['COLLECTION', 'ITEMS'], ['MAP', 'KEYS'], 'LINES'), 'TERMINATED', 'BY'],
        ['ESCAPED', 'BY'],
        ['NULL', 'DEFINED', 'AS'],
      ),
      'text',
    ],
    partitionColumn: ['name', optional('type', optional('COMMENT', 'text'))],
    createFunction: [
      'FUNCTION',
      ifNotExists,
      'multipartName',
      oneOf(
        ['AS', many('anything')],
        [
          parenthesized(optional('columns')),
          optional('RETURNS', oneOf('returnsTable', 'type')),
          many('characteristic'),
          'RETURN',
          oneOf(when(isFunctionQuery, 'query'), 'expression'),
        ],
      ),
    ],
    returnsTable: ['TABLE', optional(parenthesized('columns'))],
    characteristic: oneOf(
      ['LANGUAGE', 'name'],
      ['SPECIFIC', 'name'],
      [optional('NOT'), 'DETERMINISTIC'],
      ['COMMENT', 'text'],
      [oneOf('CONTAINS', 'NO'), 'SQL'],
      [oneOf('READS', 'MODIFIES'), 'SQL', 'DATA'],
      [oneOf('CALLED', ['RETURNS', 'NULL']), 'ON', 'NULL', 'INPUT'],
      ['SQL', 'SECURITY', 'name'],
    ),

    alter: [
      'ALTER',
      oneOf(
        ['TABLE', 'multipartName', 'tableChange'],
        ['VIEW', 'multipartName', 'viewChange'],
        [database, 'multipartName', 'databaseChange'],
      ),
    ],
    tableChange: oneOf(
      rename,
      ...propertyChanges('TBLPROPERTIES'),
      ['SET', 'SERDEPROPERTIES', 'options'],
      setLocation,
      ['ADD', oneOf('COLUMN', 'COLUMNS'), oneOf(parenthesized('columns'), 'columns')],
      [oneOf('ALTER', 'CHANGE'), optional(when(isModifier, 'COLUMN')), list('columnChange')],
      ['ADD', ifNotExists, 'placedPartition', many('placedPartition')],
      ['DROP', ifExists, list('partition'), optional('PURGE')],
      ['partition', oneOf(['RENAME', 'TO', 'partition'], setLocation)],
      ['RECOVER', 'PARTITIONS'],
      ['CLUSTER', 'BY', oneOf('NONE', 'nameList')],
    ),
    placedPartition: ['partition', optional('LOCATION', 'text')],
    columnChange: [
      'multipartName',
      oneOf(
        ['TYPE', 'type'],
        ['COMMENT', 'text'],
        ['SET', oneOf(['DEFAULT', 'expression'], ['NOT', 'NULL'])],
        ['DROP', oneOf('DEFAULT', ['NOT', 'NULL'])],
        'position',
        ['name', 'type', optional('COMMENT', 'text'), optional('position')],
      ),
    ],
    viewChange: oneOf(rename, ...propertyChanges('TBLPROPERTIES'), [optional('AS'), 'query']),
    databaseChange: oneOf(...propertyChanges(oneOf('DBPROPERTIES', 'PROPERTIES')), setLocation),
    comment: ['COMMENT', 'ON', oneOf('TABLE', database), 'multipartName', 'IS', oneOf('text', 'NULL')],
    drop: [
      'DROP',
      oneOf('TABLE', 'VIEW', database, [optional(temporary), oneOf('FUNCTION', 'VARIABLE', 'VAR')]),
      ifExists,
      'multipartName',
      anyOf('PURGE', 'RESTRICT', 'CASCADE'),
    ],
    truncate: ['TRUNCATE', 'TABLE', 'multipartName', optional('partition')],
    refresh: oneOf(
      ['REFRESH', oneOf(['TABLE', 'multipartName'], ['anything', many('anything')])],
      ['ANALYZE', 'TABLES', within, 'COMPUTE', 'STATISTICS', optional('NOSCAN')],
      [oneOf('ANALYZE', [optional('MSCK'), 'REPAIR']), 'TABLE', 'multipartName', many('anything')],
    ),
    cache: [
      'CACHE',
      optional('LAZY'),
      'TABLE',
      'multipartName',
      optional('OPTIONS', 'options'),
      optional(optional('AS'), 'query'),
    ],
    uncache: oneOf(['UNCACHE', 'TABLE', ifExists, 'multipartName'], ['CLEAR', 'CACHE']),

    show: [
      'SHOW',
      oneOf(
        [oneOf('CATALOGS', 'DATABASES', 'SCHEMAS', 'NAMESPACES', 'TABLES', 'VIEWS'), within, pattern],
        [anyOf('USER', 'SYSTEM', 'ALL'), 'FUNCTIONS', within, optional('LIKE'), anyOf('text', 'name')],
        ['TABLE', 'EXTENDED', within, 'LIKE', 'text', optional('partition')],
        ['COLUMNS', oneOf('FROM', 'IN'), 'multipartName', within],
        ['PARTITIONS', 'multipartName', optional('partition')],
        ['TBLPROPERTIES', 'multipartName', optional('options')],
        ['CREATE', 'TABLE', 'multipartName'],
        ['CURRENT', database],
      ),
    ],
    describe: [
      oneOf('DESCRIBE', 'DESC'),
      oneOf(
        ['FUNCTION', extended, functionName],
        when(isModifier, database, extended, 'multipartName'),
        ['QUERY', 'query'],
        when(isModifier, 'HISTORY', 'source', optional('LIMIT', 'number')),
        when(isDescribedQuery, 'query'),
        [
          optional(when(isModifier, 'TABLE')),
          extended,
          'source',
          optional('partition'),
          optional(when(isNotFollowedBy('JSON'), 'multipartName')),
          optional('AS', 'JSON'),
        ],
      ),
    ],
  };
}
