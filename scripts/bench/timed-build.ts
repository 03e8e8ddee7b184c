import { peakBytesIn, startProcess } from './processes.ts';
import { CLI } from './programs.ts';
import { median, repeat, scratchFolder } from './session.ts';

const TELL_PEAK_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync, writeSync } from 'node:fs';
  process.on('exit', () => writeSync(2, readFileSync('/proc/self/status')));`)}`;

export interface BuildCost {
  seconds: number;
  peakBytes: number;
}

/** One full `build` into an empty folder. `project` is a spec, and the flags that go with it. */
export async function runBuild(project: string[]): Promise<BuildCost & { out: string }> {
  const out = scratchFolder();
  const args = ['--import', TELL_PEAK_MEMORY, CLI, 'build', ...project, '--out', out];
  const launchedAt = performance.now();
  const output = await startProcess([process.execPath, ...args]).finished;
  return { out, seconds: (performance.now() - launchedAt) / 1000, peakBytes: peakBytesIn(output) };
}

export async function buildCost(project: string[], runs: number): Promise<BuildCost> {
  const costs = await repeat(runs, () => runBuild(project));
  return {
    seconds: median(costs.map(({ seconds }) => seconds)),
    peakBytes: median(costs.map(({ peakBytes }) => peakBytes)),
  };
}
