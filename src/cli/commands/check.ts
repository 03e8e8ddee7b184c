import { inspectProject } from '../../project/inspect.ts';
import { createStubs } from '../../stubs/create.ts';
import type { Command, ExitCode, Invocation } from '../command.ts';
import { PROJECT_FLAGS, REPORT_FLAGS } from '../flags.ts';
import { printReport } from '../output.ts';
import { showProgress } from '../progress.ts';
import { describeProject, openProject, projectSummary } from '../project.ts';

export const command: Command = {
  usage: '[SPEC...] [flags]',
  flags: [...PROJECT_FLAGS, 'graphqlSchema', 'asyncapi', 'destinations', ...REPORT_FLAGS],
  examples: [
    ['check', 'Check openapi.yaml and contracts/'],
    ['check api.yaml --contracts test/contracts', 'Name both'],
    ['check --format json --fail-on warning', 'For CI: warnings fail too'],
  ],
  run,
};

async function run(invocation: Invocation): Promise<ExitCode> {
  const project = await openProject(invocation);
  const findings = inspectProject(project, createStubs(project), showProgress);
  const headline = `Checked ${describeProject(project)}.`;
  const summary = projectSummary(project);
  return printReport({ command: 'check', findings, summary, headline }, invocation.settings);
}
