#!/usr/bin/env node
require('../dist/load.cjs').entries.command();
