// Runs the bundle with V8's code cache, which spares each start the parsing and compiling.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const file = `${__dirname}/flintql.cjs`;
const cacheFile = `${__dirname}/flintql.cache`;

function readCache() {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

// The bundle is ASCII. V8 ignores a cache that another version of it made.
const source = `(function (module, require, __filename, __dirname) {${readFileSync(file, 'latin1')}\n})`;
const script = new Script(source, { filename: file, cachedData: readCache() });
const bundle = { exports: {} };
script.runInThisContext()(bundle, require, file, __dirname);

module.exports = { entries: bundle.exports, script, cacheFile };
