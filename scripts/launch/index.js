import { createRequire } from 'node:module';

export const { functions, Session, SqlError, Window } = await createRequire(import.meta.url)(
  './load.cjs',
).entries.library();
