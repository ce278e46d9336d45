#!/usr/bin/env node
// All output is written by the time that this resolves, and waiting for workers or an open pipe would only cost time.
require('../dist/load.cjs').entries.run(process.argv.slice(2)).then(process.exit);
