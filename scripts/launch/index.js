import { createRequire } from 'node:module';

export const { Session, SqlError } = await createRequire(import.meta.url)('./load.cjs').entries.library();
