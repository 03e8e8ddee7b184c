#!/usr/bin/env node
import { codeOf } from '../base/error.ts';
import { runCli } from './run.ts';

const streams = [process.stdout, process.stderr];

for (const stream of streams) {
  stream.on('error', (error) => {
    // A reader such as `head` has seen enough. The exit code still tells the outcome.
    if (codeOf(error) !== 'EPIPE') throw error;
  });
}

try {
  process.exitCode = await runCli(process.argv.slice(2));
} catch (error) {
  console.error(
    'Stubwright failed on a fault of its own. Please report it with this trace.',
    error,
  );
  process.exitCode = 2;
}

// A user's setup module may have left a timer or a socket open, so we end the process ourselves.
await Promise.all(streams.map((stream) => new Promise((flushed) => stream.write('', flushed))));
process.exit();
