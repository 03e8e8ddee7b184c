// The measurements on GitHub's spec that several sections use.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { WireRequest } from '../../src/base/http.ts';
import { exampleRequest } from '../../src/spec/example-request.ts';
import { loadSpec } from '../../src/spec/load.ts';
import { realSpec } from '../on-demand.ts';
import { bareHttp, prism, type ServerProgram, stubwright, wireMock } from './programs.ts';
import { type Answer, isSuccess, type Server, send, withServer } from './server.ts';
import { type Effort, median, once, repeat, scratchFolder } from './session.ts';
import { runBuild } from './timed-build.ts';
import { prepareLoad } from './wrk.ts';

const FIRST_REQUEST: WireRequest = { method: 'GET', url: '/repos/octo/hello', headers: [] };
const EVERY_NTH_OPERATION = 8;

export const githubSpec = (): string => realSpec('github.com/api.github.com.json');

export async function secondsToStart(program: ServerProgram, runs: number): Promise<number> {
  const launch = (): Promise<number> =>
    withServer(program, FIRST_REQUEST, (server) => server.secondsToFirstAnswer);
  return median(await repeat(runs, launch));
}

export const prismStart = once(
  async ({ runs }: Effort): Promise<[name: string, seconds: number]> => {
    const program = prism(githubSpec());
    return [program.name, await secondsToStart(program, runs)];
  },
);

export interface UnderLoad {
  name: string;
  rate: number;
  peakBytes: number;
}

async function putUnderLoad(
  server: Server,
  requests: WireRequest[],
  { runs, loadSeconds, warmUpSeconds }: Effort,
): Promise<UnderLoad> {
  const load = await prepareLoad(server, requests);
  await load(warmUpSeconds);
  const rate = median(await repeat(runs, () => load(loadSeconds)));
  return { name: server.name, rate, peakBytes: server.peakBytes() };
}

/** Prism goes first, as the load for all is those of the requests that it answers with a 2xx. */
export const prismUnderLoad = once(async (effort: Effort) => {
  const { api } = await loadSpec(githubSpec());
  const candidates = api.operations
    .filter((_, index) => index % EVERY_NTH_OPERATION === 0)
    .map((operation) => exampleRequest(operation, { credentials: true }).request);
  return withServer(prism(githubSpec()), FIRST_REQUEST, async (server) => {
    const requests: WireRequest[] = [];
    for (const request of candidates) {
      if (isSuccess(await send(server.url, request))) requests.push(request);
    }
    return { ...(await putUnderLoad(server, requests, effort)), requests };
  });
});

export const stubwrightUnderLoad = once(async (effort: Effort) => {
  const { requests } = await prismUnderLoad(effort);
  return withServer(stubwright([githubSpec()]), FIRST_REQUEST, async (server) => {
    const answers: [route: string, answer: Answer][] = [];
    for (const request of [FIRST_REQUEST, ...requests]) {
      answers.push([`${request.method} ${request.url}`, await send(server.url, request)]);
    }
    return { ...(await putUnderLoad(server, requests, effort)), answers };
  });
});

export async function wireMockUnderLoad(effort: Effort): Promise<UnderLoad> {
  const { requests } = await prismUnderLoad(effort);
  const { out } = await runBuild([githubSpec()]);
  return withServer(wireMock(out), FIRST_REQUEST, (server) =>
    putUnderLoad(server, requests, { ...effort, warmUpSeconds: effort.jvmWarmUpSeconds }),
  );
}

export async function bareHttpUnderLoad(effort: Effort): Promise<UnderLoad> {
  const { requests } = await prismUnderLoad(effort);
  const file = join(scratchFolder(), 'answers.json');
  writeFileSync(file, JSON.stringify((await stubwrightUnderLoad(effort)).answers));
  return withServer(bareHttp(file), FIRST_REQUEST, (server) =>
    putUnderLoad(server, requests, effort),
  );
}
