import { applyOutput, type OutputFile, planOutput } from '../../base/output-folder.ts';
import { plural } from '../../base/plural.ts';
import { inspectProject } from '../../project/inspect.ts';
import { staleFindings } from '../../project/stale-output.ts';
import { createStubs } from '../../stubs/create.ts';
import { exportedMappings, stubFiles } from '../../stubs/files.ts';
import { testFiles } from '../../verify/generate/files.ts';
import type { Command, ExitCode, Invocation } from '../command.ts';
import { DERIVE_FLAGS, PROJECT_FLAGS, REPORT_FLAGS, STUB_FLAGS } from '../flags.ts';
import { fails, printReport } from '../output.ts';
import { showProgress } from '../progress.ts';
import { describeProject, openProject, projectSummary } from '../project.ts';

const DEFAULT_OUT = 'build/stubwright';
const OUTPUT_FOLDERS = ['mappings', '__files', 'tests'];

export const command: Command = {
  usage: '[SPEC...] --out DIR [flags]',
  flags: [
    'out',
    'check',
    'setup',
    'exactArrays',
    ...DERIVE_FLAGS,
    ...STUB_FLAGS,
    ...PROJECT_FLAGS,
    'graphqlSchema',
    'asyncapi',
    'destinations',
    ...REPORT_FLAGS,
  ],
  examples: [
    ['build', `Write mappings/, __files/ and tests/ to ${DEFAULT_OUT}`],
    ['build api.yaml --out stubs --setup test/setup.ts', 'The tests start the service themselves'],
    ['build --out stubs --check', 'For CI: fail where the committed output is stale'],
  ],
  run,
};

async function run(invocation: Invocation): Promise<ExitCode> {
  const { settings } = invocation;
  const out = settings.out ?? DEFAULT_OUT;
  const project = await openProject(invocation);
  const stubs = createStubs(project, settings);
  const findings = inspectProject(project, stubs, showProgress);
  const report = { command: 'build', findings, summary: projectSummary(project) };
  if (fails(findings, settings)) {
    return printReport({ ...report, headline: 'Nothing was written.' }, settings);
  }

  function* files(): Iterable<OutputFile> {
    yield* stubFiles(stubs);
    yield* testFiles(project, { ...settings, out });
  }
  showProgress(settings.check ? 'Comparing' : 'Writing');
  const plan = planOutput(out, files());
  if (settings.check) {
    const stale = staleFindings(plan);
    const headline = `${out} is ${stale.length > 0 ? 'stale' : 'up to date'}.`;
    const summary = { ...report.summary, stale: stale.length, out };
    return printReport(
      { ...report, findings: [...findings, ...stale], summary, headline },
      settings,
    );
  }
  applyOutput(plan, OUTPUT_FOLDERS);

  const mappings = [...exportedMappings(stubs)].length;
  const headline = `Built ${plural(mappings, 'mapping')} for ${describeProject(project)} in ${out}.`;
  const summary = { ...report.summary, mappings, out };
  return printReport({ ...report, summary, headline }, settings);
}
