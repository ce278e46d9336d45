// Setting up the catalogue of errors would cost every thread two milliseconds, and only its SQLSTATEs are needed at run
// time. So src/errors/sql-states.ts is replaced by one string that is parsed when an error asks.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export const compactStates = {
  name: 'compact-states',
  load: {
    filter: { id: /errors[\\/]sql-states\.ts$/ },
    async handler() {
      const { sqlStates } = await import(pathToFileURL(resolve('src/errors/sql-states.ts')));
      return `export const sqlStates = () => new Map(JSON.parse('${JSON.stringify([...sqlStates()])}'));`;
    },
  },
};
