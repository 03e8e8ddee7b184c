import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { WireRequest } from '../../../src/base/http.ts';
import { startProcess } from '../processes.ts';
import { CLI, HOST, inRepository, type ServerProgram, wireMock } from '../programs.ts';
import { compare, type Row } from '../report.ts';
import { demandSuccess, send, withServer } from '../server.ts';
import { type Effort, median, repeat, scratchFolder } from '../session.ts';

const IDS = [1, 2, 3, 4, 5].map((number) => `com.example:tasks-${number}:1.0.0`);
const EXAMPLE = [inRepository('specs/tasks.yaml'), '--contracts', inRepository('contracts')];
const PROJECT: WireRequest = { method: 'GET', url: '/api/v1/projects/99', headers: [] };
const STUBS: WireRequest = { method: 'GET', url: '/stubs', headers: [] };

export async function runner(effort: Effort): Promise<Row[]> {
  const [published, root, cache] = [scratchFolder(), scratchFolder(), scratchFolder()];
  await runCli('build', ...EXAMPLE, '--out', root);
  for (const id of IDS) await runCli('publish', ...EXAMPLE, '--id', id, '--repository', published);
  const repository = createServer(({ url = '/' }, response) => {
    const file = join(published, new URL(url, `http://${HOST}`).pathname);
    if (existsSync(file)) response.end(readFileSync(file));
    else response.writeHead(404).end();
  });
  await once(repository.listen(0, HOST), 'listening');
  const url = `http://${HOST}:${(repository.address() as AddressInfo).port}`;
  const run = [process.execPath, CLI, 'run', ...IDS, '--repository', url];
  const program: ServerProgram = {
    name: 'Stubwright',
    command: (port) => ['env', `STUBWRIGHT_CACHE=${cache}`, ...run, '--port', port],
  };
  try {
    // The first launch fills the cache.
    await secondsToAllAnswers(program);
    const ours = median(await repeat(effort.runs, () => secondsToAllAnswers(program)));
    const other = wireMock(root);
    const theirs = await repeat(effort.runs, () =>
      withServer(other, PROJECT, (server) => server.secondsToFirstAnswer),
    );
    const measure = '`run`: launch until five cached artifacts answer';
    const against: [string, number] = [`one ${other.name}`, median(theirs)];
    return [compare({ measure, unit: 'seconds', ours, against, timesFaster: 1 })];
  } finally {
    repository.close();
  }
}

async function runCli(...args: string[]): Promise<void> {
  await startProcess([process.execPath, CLI, ...args]).finished;
}

function secondsToAllAnswers(program: ServerProgram): Promise<number> {
  return withServer(program, STUBS, async ({ name, url, secondsToFirstAnswer }) => {
    const listedAt = performance.now();
    const ports = Object.values(JSON.parse((await send(url, STUBS)).body));
    if (ports.length !== IDS.length) throw new Error(`${name} runs ${ports.length} artifacts.`);
    for (const port of ports)
      demandSuccess(name, PROJECT, await send(`http://${HOST}:${port}`, PROJECT));
    return secondsToFirstAnswer + (performance.now() - listedAt) / 1000;
  });
}
