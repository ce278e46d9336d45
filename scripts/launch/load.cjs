// Loads the bundle's chunks with V8's code cache, which spares each start the parsing and compiling.
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

/** By path. */
const chunks = new Map();

function readCache(file) {
  try {
    return readFileSync(`${file}.cache`);
  } catch {
    return undefined;
  }
}

function load(name) {
  if (!name.startsWith('./')) return require(name);
  const file = `${__dirname}/chunks/${name.slice(2)}`;
  if (!chunks.has(file)) {
    // V8 ignores a cache that another version of it made.
    const source = readFileSync(file, 'utf8');
    const chunk = { script: new Script(source, { filename: file, cachedData: readCache(file) }), exports: {} };
    chunks.set(file, chunk);
    chunk.script.runInThisContext()(chunk.exports, load, __filename, __dirname);
  }
  return chunks.get(file).exports;
}

module.exports = { entries: load('./entries.cjs'), chunks };
