import { projectOfConsumers } from '../../artifacts/consumer-contracts.ts';
import { createMessaging, type Messaging } from '../../artifacts/messages/messaging.ts';
import { triggerRoutes } from '../../artifacts/messages/routes.ts';
import { localSource } from '../../artifacts/messages/select.ts';
import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import type { Project } from '../../project/load.ts';
import { type Served, serveProject } from '../../project/serve.ts';
import { startServer } from '../../server/server.ts';
import { findingKey } from '../../stubs/create.ts';
import { livePage, pageUrl } from '../../ui/mount.ts';
import type { Command, ExitCode, Invocation } from '../command.ts';
import { BROKER_FLAGS, PROJECT_FLAGS, REPORT_FLAGS, STUB_FLAGS } from '../flags.ts';
import { messagingOptions } from '../message-log.ts';
import { fails, log, logFindings, printReport } from '../output.ts';
import { countOperations, describeProject, openProject, projectSummary } from '../project.ts';
import { requestLogger } from '../request-log.ts';
import { printablePageUrl, stopSignal, tuneHeapForServing } from '../serving.ts';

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
    'consumer',
    ...BROKER_FLAGS,
    ...STUB_FLAGS,
    ...PROJECT_FLAGS,
    'graphqlSchema',
    'asyncapi',
    ...REPORT_FLAGS,
  ],
  examples: [
    ['mock', `Serve openapi.yaml and contracts/ on port ${DEFAULT_PORT}`],
    ['mock api.yaml --port 4010 --watch', 'Reload on every edit'],
    ['mock --strict', 'A request that breaks the spec gets a 400 that says why'],
    ['mock --no-catch-all', 'A request that meets no contract gets a 404'],
  ],
  run,
};

interface Prepared extends Served {
  project: Project;
  findings: Finding[];
}

async function run(invocation: Invocation): Promise<ExitCode> {
  const messaging = createMessaging(messagingOptions(invocation.settings));
  try {
    return await serveUntilStopped(invocation, messaging);
  } finally {
    await messaging.stop();
  }
}

async function serveUntilStopped(invocation: Invocation, messaging: Messaging): Promise<ExitCode> {
  const { settings } = invocation;
  let current = await prepare(invocation);
  const { project, findings } = current;
  const report = { command: 'mock', findings, summary: projectSummary(project) };
  if (fails(findings, settings)) {
    return printReport({ ...report, headline: 'The mock did not start.' }, settings);
  }
  await messaging.load([localSource(project.messages)]);
  const server = await startServer({
    routes: triggerRoutes(messaging),
    page: livePage(() => current, messaging),
    mappings: current.serverOptions.mappings,
    explain: (request, stub) => current.serverOptions.explain?.(request, stub),
    port: settings.port ?? DEFAULT_PORT,
    host: settings.host,
    journalLimit: settings.journalLimit,
    adminToken: process.env.STUBWRIGHT_ADMIN_TOKEN,
    onRequest: requestLogger(settings),
  });
  tuneHeapForServing();
  const stopped = stopSignal();
  const headline = `Mock listening on ${server.url} with ${describeProject(project)}.`;
  const summary = { ...report.summary, url: server.url, ui: pageUrl(server.url) };
  await printReport({ ...report, summary, headline }, settings);
  log(`Live page: ${printablePageUrl(server)}`, settings);
  if (server.adminToken && !process.env.STUBWRIGHT_ADMIN_TOKEN) {
    log(`Admin token for this run: ${server.adminToken}`, settings);
  }
  const serve = async (next: Prepared): Promise<void> => {
    await messaging.load([localSource(next.project.messages)]);
    current = next;
    server.replaceMappings(next.serverOptions.mappings);
  };
  await Promise.race([stopped, ...(settings.watch ? [watch(project, serve, invocation)] : [])]);
  await server.stop();
  return 0;
}

async function prepare(invocation: Invocation): Promise<Prepared> {
  const { settings } = invocation;
  const project = projectOfConsumers(await openProject(invocation), settings.consumer ?? []);
  if (countOperations(project) <= MOST_OPERATIONS_INSPECTED || settings.failOn === 'warning') {
    const { stubs, serverOptions } = await serveProject(project, settings);
    const { inspectProject } = await import('../../project/inspect.ts');
    return { project, stubs, serverOptions, findings: inspectProject(project, stubs) };
  }
  const told = new Set<string>();
  const { stubs, serverOptions } = await serveProject(project, settings, (finding) => {
    if (!told.has(findingKey(finding))) logFindings([finding], settings);
    told.add(findingKey(finding));
  });
  const note: Finding = {
    code: 'spec-check-deferred',
    severity: 'info',
    message: 'To start fast, each operation of this large spec is read on its first request.',
    hint: "Run `stubwright check` for the spec's own warnings.",
  };
  const findings = [...project.contractFindings, ...stubs.collisions(), note];
  return { project, stubs, serverOptions, findings };
}

async function watch(
  first: Project,
  serve: (next: Prepared) => Promise<void>,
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
      const next = await prepare(invocation);
      const { project, findings } = next;
      sources = project.sources;
      if (fails(findings, settings)) return keepLastGood(findings);
      await serve(next);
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
