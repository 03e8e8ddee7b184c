import { parseArgs } from 'node:util';
import { messageOf } from '../../src/base/error.ts';
import { describeMachine, markdownTable, type Row } from './report.ts';
import { build } from './sections/build.ts';
import { diff } from './sections/diff.ts';
import { groovy } from './sections/groovy.ts';
import { memory } from './sections/memory.ts';
import { messages } from './sections/messages.ts';
import { rate } from './sections/rate.ts';
import { runner } from './sections/runner.ts';
import { scale } from './sections/scale.ts';
import { start } from './sections/start.ts';
import { type Effort, FULL, QUICK } from './session.ts';

const SECTIONS = new Map<string, (effort: Effort) => Promise<Row[]>>([
  ['start', start],
  ['rate', rate],
  ['memory', memory],
  ['build', build],
  ['scale', scale],
  ['diff', diff],
  ['groovy', groovy],
  ['runner', runner],
  ['messages', messages],
]);

/** Runs the sections in turn. One that fails costs its own rows only. */
async function runBench(names: string[], effort: Effort): Promise<number> {
  const rows: Row[] = [];
  let exitCode = 0;
  for (const [name, section] of SECTIONS) {
    if (names.length > 0 && !names.includes(name)) continue;
    console.error(`Measuring ${name}…`);
    try {
      rows.push(...(await section(effort)));
    } catch (error) {
      console.error(`Could not measure ${name}: ${messageOf(error)}`);
      exitCode = 2;
    }
  }
  console.log(`${describeMachine()}\n\n${markdownTable(rows)}`);
  return exitCode || Number(rows.some(({ target }) => target?.isMet === false));
}

const { values, positionals } = parseArgs({
  options: { quick: { type: 'boolean' } },
  allowPositionals: true,
  strict: false,
});
if (
  Object.keys(values).some((flag) => flag !== 'quick') ||
  positionals.some((name) => !SECTIONS.has(name))
) {
  console.error(`Usage: npm run bench -- [--quick] [${[...SECTIONS.keys()].join('] [')}]`);
  process.exit(2);
}
// Exiting runs the handlers that stop the servers and remove the scratch folder.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(2));
process.exit(await runBench(positionals, values.quick ? QUICK : FULL));
