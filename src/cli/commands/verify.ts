import { inFileOrder } from '../../project/inspect.ts';
import { painter, printable } from '../../report/terminal.ts';
import { type CaseResult, verify } from '../../verify/run.ts';
import type { Command, ExitCode, Invocation } from '../command.ts';
import { coverageLines } from '../coverage-lines.ts';
import {
  BROKER_FLAGS,
  DERIVE_FLAGS,
  PROJECT_FLAGS,
  REPORT_FLAGS,
  type Settings,
} from '../flags.ts';
import { log, printedFormat, printReport, usesColour } from '../output.ts';
import { openProject } from '../project.ts';
import { stopSignal } from '../serving.ts';

export const command: Command = {
  usage: '[SPEC...] --base-url URL [flags]',
  flags: [
    'baseUrl',
    'setup',
    'timeout',
    'header',
    'concurrency',
    'exactArrays',
    ...BROKER_FLAGS,
    ...DERIVE_FLAGS,
    'minCoverage',
    'operation',
    'tag',
    'consumer',
    'name',
    ...PROJECT_FLAGS,
    'asyncapi',
    ...REPORT_FLAGS,
  ],
  examples: [
    ['verify --base-url http://localhost:3000', 'Against a service that is running'],
    ['verify --setup test/setup.ts', 'The setup module starts it and prepares each state'],
    ['verify --setup test/setup.ts --broker kafka://localhost:9092', 'Messages on a real broker'],
    ['verify --setup test/setup.ts --negative --allow-writes', 'Also try invalid requests'],
  ],
  run,
};

const OUTCOME_STYLES = { passed: 'green', failed: 'red', skipped: 'yellow' } as const;

async function run(invocation: Invocation): Promise<ExitCode> {
  const { settings } = invocation;
  const project = await openProject(invocation);
  const onResult = (result: CaseResult): void => logResult(result, settings);
  const { results, findings, coverage } = await verify(project, {
    ...settings,
    onResult,
    interruption: stopSignal(),
  });

  const count = (outcome: CaseResult['outcome']): number =>
    results.filter((result) => result.outcome === outcome).length;
  const counts = { passed: count('passed'), failed: count('failed'), skipped: count('skipped') };
  const headline = `${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped.`;
  const hasSpec = coverage.operations.total > 0;
  const summary = { ...counts, ...(hasSpec && { coverage }) };
  const allFindings = inFileOrder([...project.contractFindings, ...findings]);
  const isText = printedFormat(settings) === 'text';
  if (isText && results.length > 0) log('', settings);
  if (isText && hasSpec) {
    log(`${coverageLines(coverage, settings.verbose).map(printable).join('\n')}\n`, settings);
  }
  const report = { command: 'verify', findings: allFindings, summary, headline, cases: results };
  return printReport({ ...report, ...(hasSpec && { coverage }) }, settings);
}

function logResult({ outcome, name }: CaseResult, settings: Settings): void {
  if (printedFormat(settings) !== 'text') return;
  const paint = painter(usesColour(process.stdout));
  log(`${paint(OUTCOME_STYLES[outcome], outcome.padEnd(7))} ${printable(name)}`, settings);
}
