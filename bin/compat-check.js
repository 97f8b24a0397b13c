#!/usr/bin/env node
import module from 'node:module';

// From Node.js 22 on. It must come before the code that it is to keep.
module.enableCompileCache?.();
const { main } = await import('../dist/cli.js');
process.exitCode = await main(process.argv.slice(2));
