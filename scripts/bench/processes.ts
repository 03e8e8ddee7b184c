import { type ChildProcess, spawn } from 'node:child_process';
import { scratchFolder } from './session.ts';

const LONGEST_LIFE_MILLISECONDS = 300_000;
const MOST_OUTPUT_KEPT = 20_000;

export type CommandLine = [program: string, ...args: string[]];

export interface Started {
  child: ChildProcess;
  /** The end of what it printed. Rejects unless it exits with the expected code. */
  finished: Promise<string>;
}

const running = new Set<ChildProcess>();
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

/** Starts a program in an empty folder, where it finds no config and no contracts. */
export function startProcess([program, ...args]: CommandLine, expectedCode = 0): Started {
  const child = spawn(program, args, {
    cwd: scratchFolder(),
    timeout: LONGEST_LIFE_MILLISECONDS,
    killSignal: 'SIGKILL',
  });
  running.add(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-MOST_OUTPUT_KEPT);
    });
  }
  const finished = new Promise<string>((resolve, reject) => {
    child.on('error', (error) => reject(new Error(`Is ${program} installed? ${error.message}`)));
    child.on('close', (code, signal) => {
      running.delete(child);
      if (code === expectedCode) resolve(output);
      else reject(new Error(`${program} ended with ${code ?? signal}.\n${output}`));
    });
  });
  return { child, finished };
}

/** The most resident memory so far, from the text of Linux's `/proc/PID/status`. */
export function peakBytesIn(status: string): number {
  const kibibytes = /VmHWM:\s+(\d+)/.exec(status)?.[1];
  if (kibibytes === undefined) throw new Error('The process did not tell its peak memory.');
  return Number(kibibytes) * 1024;
}
