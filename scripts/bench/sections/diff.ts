import { realSpec } from '../../on-demand.ts';
import { startProcess } from '../processes.ts';
import { CLI } from '../programs.ts';
import { compare, type Row } from '../report.ts';
import { type Effort, median, repeat } from '../session.ts';

const PARSE_FILES = `for (const file of process.argv.slice(1))
  JSON.parse(require('node:fs').readFileSync(file, 'utf8'))`;

/** Neighbours, and the pair in which the spec doubles in size. */
const VERSIONS = [
  ['3.7', '3.8'],
  ['3.6', '3.7'],
];

export async function diff({ runs }: Effort): Promise<Row[]> {
  const secondsFor = async (args: string[], exitCode: number): Promise<number> => {
    const launch = async (): Promise<number> => {
      const launchedAt = performance.now();
      await startProcess([process.execPath, ...args], exitCode).finished;
      return (performance.now() - launchedAt) / 1000;
    };
    return median(await repeat(runs, launch));
  };
  const rows: Row[] = [];
  for (const versions of VERSIONS) {
    const files = versions.map((version) => realSpec(`github.com/ghes-${version}.json`));
    rows.push(
      compare({
        measure: `\`diff\`, GitHub Enterprise ${versions.join(' to ')}`,
        unit: 'seconds',
        // Both pairs give warnings, so any other exit code is a run that went wrong.
        ours: await secondsFor([CLI, 'diff', ...files, '--format=json', '--fail-on=warning'], 1),
        against: ['Node.js parsing both', await secondsFor(['-e', PARSE_FILES, ...files], 0)],
        atMost: 10,
      }),
    );
  }
  return rows;
}
