require('./load.cjs').entries.worker();
