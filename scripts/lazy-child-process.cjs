// What the bundle gets for node:child_process. Commander wants it only for external subcommands, of which there are
// none, and loading it with the network modules that it needs would cost every start some milliseconds.
module.exports = {
  spawn: (...args) => process.getBuiltinModule('node:child_process').spawn(...args),
};
