// The bundle runs as a script, which has no import() of its own.
module.exports = (url) => import(url);
