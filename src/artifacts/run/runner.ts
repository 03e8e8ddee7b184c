import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import type { LivePage } from '../../server/live-page.ts';
import type { RequestLog } from '../../server/server.ts';
import { createMessaging, type Messaging, type MessagingOptions } from '../messages/messaging.ts';
import {
  builtInEngine,
  type Engine,
  type EngineName,
  type ServeOptions,
  type Serving,
} from './engine.ts';
import { type LoadedStubs, loadStubs } from './load.ts';
import { type PortRange, portPicker } from './ports.ts';
import { type Artifact, type FetchOptions, fetchTarget, readTargets } from './target.ts';

export interface RunnerOptions
  extends FetchOptions,
    PortRange,
    Omit<ServeOptions, 'onRequest' | 'page'> {
  /** Ids, and paths of jars or WireMock roots. */
  targets: string[];
  consumers?: string[];
  engine?: EngineName;
  messaging?: MessagingOptions;
  /** A port that the caller will listen on itself. */
  reservedPort?: number;
  /** Gives the request log of the artifact of this name. */
  requestLogger?(name: string): ((request: RequestLog) => void) | undefined;
  /** Gives an artifact's live page. Only the built-in engine serves one. */
  livePage?(name: string, stubs: LoadedStubs, messaging: Messaging): LivePage;
}

export interface RunningArtifact
  extends Artifact,
    Pick<LoadedStubs, 'count' | 'contracts' | 'messages'> {
  /** An artifact with only message contracts has none, unless its id names a port. */
  serving?: Serving;
}

export interface Runner {
  /** In the order that they were asked for. */
  running: RunningArtifact[];
  messaging: Messaging;
  findings: Finding[];
  stop(): Promise<void>;
}

/** Serves each target on a port of its own. If one fails, none is left running. */
export async function startRunner(options: RunnerOptions): Promise<Runner> {
  const { host, journalLimit, adminToken, reservedPort = 0, consumers = [] } = options;
  const targets = options.targets.flatMap(readTargets);
  if (targets.length === 0) {
    const hint = 'Give an id such as com.example:orders, or the path of a jar or WireMock root.';
    throw new StubwrightError({ code: 'usage', message: 'No stubs are named.', hint });
  }
  const withFreePort = portPicker(options, [
    reservedPort,
    ...targets.flatMap(({ port }) => port ?? []),
  ]);
  const engine = await chooseEngine(options);
  const artifacts = await allInOrder(targets.map((target) => fetchTarget(target, options)));
  refuseTwins(artifacts);
  const loaded = await allInOrder(
    artifacts.map(async (artifact) => ({ artifact, stubs: await loadStubs(artifact, consumers) })),
  );

  const started: Serving[] = [];
  const messaging = createMessaging(options.messaging ?? {});
  const stop = async (): Promise<void> => {
    await Promise.all([messaging, ...started].map((part) => part.stop()));
  };
  const starting = loaded.map(async ({ artifact, stubs }): Promise<RunningArtifact> => {
    const { count, contracts, messages } = stubs;
    const described = (findings: Finding[]): RunningArtifact => ({
      ...artifact,
      ...{ count, contracts, messages },
      findings: [...artifact.findings, ...findings].map(asWarning),
    });
    if (count === 0 && messages.length > 0 && artifact.port === undefined) {
      return described(stubs.findings);
    }
    const onRequest = options.requestLogger?.(artifact.name);
    const page = options.livePage?.(artifact.name, stubs, messaging);
    const start = (port: number): Promise<Serving> =>
      engine(stubs, port, { host, journalLimit, adminToken, onRequest, page });
    const serving = await (artifact.port === undefined
      ? withFreePort(start)
      : start(artifact.port));
    started.push(serving);
    return { ...described(serving.findings), serving };
  });
  try {
    const running = await allInOrder(starting);
    await messaging.load(running);
    return { running, messaging, findings: running.flatMap(({ findings }) => findings), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** A consumer cannot mend a producer's file, and the other stubs are still of use. */
export function asWarning(finding: Finding): Finding {
  return finding.severity === 'error' ? { ...finding, severity: 'warning' } : finding;
}

async function chooseEngine({ engine = 'builtin', host }: RunnerOptions): Promise<Engine> {
  if (engine === 'builtin') return builtInEngine;
  if (engine === 'wiremock') return (await import('./wiremock-engine.ts')).wireMockEngine(host);
  const message = `There is no engine "${engine}".`;
  throw new StubwrightError({ code: 'usage', message, hint: 'Choose builtin or wiremock.' });
}

/** Lets all the work end before it throws, and then throws the failure that was listed first. */
async function allInOrder<Value>(work: Promise<Value>[]): Promise<Value[]> {
  return (await Promise.allSettled(work)).map((outcome) => {
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  });
}

function refuseTwins(artifacts: Artifact[]): void {
  const names = artifacts.map(({ name }) => name);
  const twin = names.find((name, index) => names.indexOf(name) !== index);
  if (twin === undefined) return;
  const message = `Two of the stubs to run are both ${twin}, so they could not be told apart.`;
  throw new StubwrightError({ code: 'usage', message, hint: 'Leave one out.' });
}
