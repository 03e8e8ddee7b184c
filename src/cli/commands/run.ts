import { randomBytes } from 'node:crypto';
import { serveRoutes } from '../../artifacts/run/routes.ts';
import { type Runner, type RunningArtifact, startRunner } from '../../artifacts/run/runner.ts';
import { StubwrightError } from '../../base/error.ts';
import { plural } from '../../base/plural.ts';
import { printable } from '../../report/terminal.ts';
import { isLoopback } from '../../server/admin/guard.ts';
import { artifactPage, pageUrl, runnerHome } from '../../ui/mount.ts';
import type { Command, ExitCode, Invocation } from '../command.ts';
import { BROKER_FLAGS, REPORT_FLAGS, type Settings } from '../flags.ts';
import { messagingOptions } from '../message-log.ts';
import { fails, log, printReport } from '../output.ts';
import { requestLogger } from '../request-log.ts';
import { printablePageUrl, stopSignal, tuneHeapForServing } from '../serving.ts';

const DEFAULT_PORT = 8750;

export const command: Command = {
  usage: 'ID|PATH... [--repository R] [flags]',
  flags: [
    'repository',
    'offline',
    'ids',
    'consumer',
    'engine',
    'port',
    'minPort',
    'maxPort',
    'host',
    'journalLimit',
    ...BROKER_FLAGS,
    ...REPORT_FLAGS,
  ],
  examples: [
    ['run com.example:orders', 'Serve the highest version on a free port'],
    [
      'run com.example:orders:1.2.0:8081 --repository https://repo.example/releases',
      'One version, on port 8081',
    ],
    ['run com.example:orders --consumer web-app', "Leave out other consumers' stubs"],
    ['run orders-stubs.jar --engine wiremock', 'Serve a jar with the real WireMock'],
  ],
  run,
};

async function run({ positionals, settings }: Invocation): Promise<ExitCode> {
  const { host, engine, offline, minPort, maxPort, journalLimit, port = DEFAULT_PORT } = settings;
  const givenToken = process.env.STUBWRIGHT_ADMIN_TOKEN;
  const needsToken = !givenToken && host !== undefined && !isLoopback(host);
  const madeToken = needsToken ? randomBytes(24).toString('base64url') : undefined;
  const runner = await startRunner({
    ...{ host, engine, offline, minPort, maxPort, journalLimit },
    targets: positionals.length > 0 ? positionals : (settings.ids ?? []),
    repositories: settings.repository,
    consumers: settings.consumer,
    messaging: messagingOptions(settings),
    reservedPort: port,
    adminToken: givenToken || madeToken,
    requestLogger: (name) => requestLogger(settings, name),
    livePage: artifactPage,
  });
  try {
    if (!fails(runner.findings, settings)) return await serve(runner, port, settings, madeToken);
    const report = { command: 'run', findings: runner.findings, summary: {} };
    return printReport({ ...report, headline: 'The stubs did not start.' }, settings);
  } finally {
    await runner.stop();
  }
}

async function serve(
  runner: Runner,
  port: number,
  settings: Settings,
  madeToken: string | undefined,
): Promise<ExitCode> {
  const { running, findings } = runner;
  const adminToken = process.env.STUBWRIGHT_ADMIN_TOKEN || madeToken;
  const home = runnerHome(running);
  const routes = await serveRoutes(runner, { port, host: settings.host, adminToken, home });
  try {
    tuneHeapForServing();
    const stopped = stopSignal();
    const stubs = running.map(({ name, serving, source, count, messages }) => ({
      id: name,
      ...(serving && { url: serving.url, port: serving.port }),
      ...(serving?.server && { ui: pageUrl(serving.url) }),
      source,
      mappings: count,
      messages: messages.length,
    }));
    const headline = `Stub runner listening on ${routes.url} with ${plural(stubs.length, 'artifact')}.`;
    await printReport(
      {
        command: 'run',
        findings,
        summary: { url: routes.url, ui: pageUrl(routes.url), stubs },
        headline,
      },
      settings,
    );
    for (const artifact of running) {
      log(printable(`  ${describeArtifact(artifact)}`), settings);
      const server = artifact.serving?.server;
      if (server) log(`    Live page: ${printablePageUrl(server)}`, settings);
    }
    if (madeToken) log(`Admin token for this run: ${madeToken}`, settings);
    const lost = await Promise.race([stopped, ...running.flatMap(whenEnded)]);
    if (!lost) return 0;
    const message = `The WireMock that served ${lost.name} has ended, so all stubs are stopped.`;
    const hint = 'See whether the JVM was killed or ran out of memory.';
    throw new StubwrightError({ code: 'wiremock-failed', message, hint });
  } finally {
    await routes.stop();
  }
}

function describeArtifact({ name, serving, source, count, messages }: RunningArtifact): string {
  const contents = [
    ...(serving ? [plural(count, 'stub')] : []),
    ...(messages.length > 0 ? [plural(messages.length, 'message contract')] : []),
  ];
  return `${name}${serving ? ` on ${serving.url}` : ''} (${contents.join(' and ')} from ${source})`;
}

function whenEnded(artifact: RunningArtifact): Promise<RunningArtifact>[] {
  const ended = artifact.serving?.ended;
  return ended ? [ended.then(() => artifact)] : [];
}
