// Commander wants this only for external subcommands, of which there are none. Loading it brings in net and streams.
module.exports = {
  spawn: (...args) => process.getBuiltinModule('node:child_process').spawn(...args),
};
