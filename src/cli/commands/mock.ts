import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import type { Project } from '../../project/load.ts';
import { type RunningServer, startServer } from '../../server/server.ts';
import { createStubs } from '../../stubs/create.ts';
import type { StubMapping } from '../../wiremock/model.ts';
import type { Command, ExitCode, Invocation } from '../command.ts';
import { PROJECT_FLAGS, REPORT_FLAGS, STUB_FLAGS } from '../flags.ts';
import { fails, log, logFindings, printReport } from '../output.ts';
import { countOperations, describeProject, openProject, projectSummary } from '../project.ts';
import { requestLogger } from '../request-log.ts';
import { stopSignal } from '../stop-signal.ts';

const DEFAULT_PORT = 8080;
/** Above this, checking every example and body would hold up the start for seconds. */
const MOST_OPERATIONS_INSPECTED = 100;

export const command: Command = {
  usage: '[SPEC...] [--port N] [flags]',
  flags: [
    'port',
    'host',
    'watch',
    'journalLimit',
    ...STUB_FLAGS,
    ...PROJECT_FLAGS,
    ...REPORT_FLAGS,
  ],
  examples: [
    ['mock', `Serve openapi.yaml and contracts/ on port ${DEFAULT_PORT}`],
    ['mock api.yaml --port 4010 --watch', 'Reload on every edit'],
    ['mock --no-catch-all', 'A request that meets no contract gets a 404'],
  ],
  run,
};

interface Prepared {
  project: Project;
  mappings: StubMapping[];
  findings: Finding[];
}

async function run(invocation: Invocation): Promise<ExitCode> {
  const { settings } = invocation;
  const { project, mappings, findings } = await prepare(invocation);
  const report = { command: 'mock', findings, summary: projectSummary(project) };
  if (fails(findings, settings)) {
    return printReport({ ...report, headline: 'The mock did not start.' }, settings);
  }
  const server = await startServer({
    mappings,
    port: settings.port ?? DEFAULT_PORT,
    host: settings.host,
    journalLimit: settings.journalLimit,
    adminToken: process.env.STUBWRIGHT_ADMIN_TOKEN,
    onRequest: requestLogger(settings),
  });
  const stopped = stopSignal();
  const headline = `Mock listening on ${server.url} with ${describeProject(project)}.`;
  printReport({ ...report, summary: { ...report.summary, url: server.url }, headline }, settings);
  if (server.adminToken && !process.env.STUBWRIGHT_ADMIN_TOKEN) {
    log(`Admin token for this run: ${server.adminToken}`, settings);
  }
  await Promise.race([stopped, ...(settings.watch ? [watch(project, server, invocation)] : [])]);
  await server.stop();
  return 0;
}

async function prepare(invocation: Invocation): Promise<Prepared> {
  const { settings } = invocation;
  const project = await openProject(invocation);
  const stubs = createStubs(project, settings);
  const mappings = stubs.stubs.map(({ mapping }) => mapping);
  if (countOperations(project) <= MOST_OPERATIONS_INSPECTED || settings.failOn === 'warning') {
    const { inspectProject } = await import('../../project/inspect.ts');
    return { project, mappings, findings: inspectProject(project, stubs) };
  }
  const note: Finding = {
    code: 'spec-check-deferred',
    severity: 'info',
    message: 'To start fast, each operation of this large spec is read on its first request.',
    hint: "Run `stubwright check` for the spec's own warnings.",
  };
  return { project, mappings, findings: [...project.contractFindings, note] };
}

async function watch(
  first: Project,
  server: RunningServer,
  invocation: Invocation,
): Promise<never> {
  const { settings } = invocation;
  const { watchSources } = await import('../../project/watch.ts');
  let sources = first.sources;
  const keepLastGood = (findings: Finding[]): string[] => {
    logFindings(findings, settings);
    log('The edit is broken; still serving the last good state.', settings);
    return [...sources, ...findings.flatMap((finding) => finding.file ?? [])];
  };
  const reload = async (): Promise<string[]> => {
    try {
      const { project, mappings, findings } = await prepare(invocation);
      sources = project.sources;
      if (fails(findings, settings)) return keepLastGood(findings);
      server.replaceMappings(mappings);
      logFindings(findings, settings);
      log(`Reloaded ${describeProject(project)}.`, settings);
      return sources;
    } catch (error) {
      if (error instanceof StubwrightError) return keepLastGood([error.finding]);
      throw error;
    }
  };
  const watching = watchSources(sources, reload);
  log('Watching for changes.', settings);
  return watching;
}
