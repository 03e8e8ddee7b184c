import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { realSpec } from '../on-demand.ts';
import { ENGINES, type Engine } from './engines.ts';
import { problemLines, summarise } from './report.ts';
import { runSpec, type SpecRun } from './run-spec.ts';

const SLOW_SECONDS = 5;

const { values: flags } = parseArgs({
  options: { engine: { type: 'string' }, only: { type: 'string' }, list: { type: 'string' } },
});
const paths = readFileSync(flags.list ?? new URL('specs.txt', import.meta.url), 'utf8')
  .split(/\r?\n/)
  .filter((path) => path !== '' && path.includes(flags.only ?? ''));
const chosen = [...ENGINES].filter(([name]) => name === (flags.engine ?? name));
if (paths.length === 0 || chosen.length === 0) {
  console.error(
    'Nothing to run. Use [--engine mock|wiremock] [--only PART_OF_PATH] [--list FILE].',
  );
  process.exit(2);
}

// An empty folder keeps the repository's example contracts out of the run.
const noContracts = mkdtempSync(join(tmpdir(), 'stubwright-contracts-'));
const engines: Engine[] = [];
const runs: SpecRun[] = [];
try {
  for (const [, start] of chosen) engines.push(await start());
  for (const path of paths) {
    const file = realSpec(path);
    const started = performance.now();
    const run = await runSpec(file, engines, noContracts);
    const seconds = (performance.now() - started) / 1000;
    runs.push(run);
    for (const line of problemLines(path, run)) console.log(line);
    if (seconds > SLOW_SECONDS) console.error(`${path} took ${seconds.toFixed(0)} s`);
  }
} finally {
  for (const engine of engines) await engine.stop();
  rmSync(noContracts, { recursive: true });
}
const { lines, meetsTargets } = summarise(runs);
console.log(lines.join('\n'));
process.exitCode = meetsTargets ? 0 : 1;
