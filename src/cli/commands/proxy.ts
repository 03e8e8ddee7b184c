import { parseBaseUrl } from '../../base/base-url.ts';
import { hasErrors } from '../../base/finding.ts';
import { plural } from '../../base/plural.ts';
import { createObserver } from '../../drift/proxy/observer.ts';
import { openRecorder } from '../../drift/proxy/recorder.ts';
import { startProxy } from '../../drift/proxy/server.ts';
import { createTarget } from '../../drift/proxy/target.ts';
import { discoverSpec } from '../../project/discover.ts';
import { loadSpec } from '../../spec/load.ts';
import type { Api } from '../../spec/model.ts';
import { createRouter } from '../../spec/route.ts';
import { type Command, type ExitCode, type Invocation, usageError } from '../command.ts';
import { REPORT_FLAGS } from '../flags.ts';
import { log, logFindings, printReport } from '../output.ts';
import { stopSignal } from '../serving.ts';

const DEFAULT_PORT = 8081;

export const command: Command = {
  usage: '[SPEC...] --target URL [--port N] [flags]',
  flags: ['target', 'port', 'record', 'testHeader', 'basePath', 'allowRemoteRefs', ...REPORT_FLAGS],
  examples: [
    ['proxy --target http://localhost:3000', `Check the traffic sent to port ${DEFAULT_PORT}`],
    ['proxy --target http://localhost:3000 --record contracts', 'Also write it down as contracts'],
  ],
  run,
};

async function run(invocation: Invocation): Promise<ExitCode> {
  const { settings } = invocation;
  if (settings.target === undefined) {
    throw usageError('The proxy needs a target.', 'Pass --target with the URL of the service.');
  }
  const baseUrl = parseBaseUrl(settings.target, '--target');
  const apis = await loadApis(invocation);
  const router = createRouter(apis);
  const recorder =
    settings.record === undefined ? undefined : await openRecorder(settings.record, apis, router);
  const observer = createObserver({
    apis,
    router,
    recorder,
    testHeader: settings.testHeader ?? 'Stubwright-Test',
    onNewKinds: (findings) => logFindings(findings, settings),
  });
  const target = createTarget(baseUrl, apis, router);
  const proxy = await startProxy(target, settings.port ?? DEFAULT_PORT, observer.observe);
  const stopped = stopSignal();
  log(`Proxy listening on ${proxy.url} for ${baseUrl.origin}${baseUrl.path}.`, settings);
  await stopped;
  await proxy.stop();

  const seen = observer.findings();
  const summary = { requests: observer.requests(), recorded: recorder?.written() ?? 0 };
  const verdict = hasErrors(seen) || apis.length === 0 ? '' : ' with no drift';
  const recorded = recorder ? `, and recorded ${plural(summary.recorded, 'contract')}` : '';
  const headline = `Saw ${plural(summary.requests, 'request')}${verdict}${recorded}.`;
  const findings = [...(recorder?.findings ?? []), ...seen];
  return printReport({ command: 'proxy', findings, summary, headline }, settings);
}

async function loadApis({ positionals, configuredSpecs, settings }: Invocation): Promise<Api[]> {
  const named = positionals.length > 0 ? positionals : configuredSpecs;
  const sources = named.length > 0 ? named : [discoverSpec() ?? []].flat();
  if (sources.length === 0 && settings.record === undefined) {
    const hint = 'Name the spec after the command, or pass --record to record without one.';
    throw usageError('Found no spec to check the traffic against.', hint);
  }
  const specs = await Promise.all(sources.map((source) => loadSpec(source, settings)));
  return specs.map(({ api }) => api);
}
