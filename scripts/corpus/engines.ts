import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { applyOutput, planOutput } from '../../src/base/output-folder.ts';
import { type RunningServer, startServer } from '../../src/server/server.ts';
import type { StubSet } from '../../src/stubs/create.ts';
import { stubFiles } from '../../src/stubs/files.ts';

/** A server that holds the stubs of one spec at a time. */
export interface Engine {
  name: string;
  /** Resolves to the server's URL. */
  serve(stubs: StubSet): Promise<string>;
  stop(): Promise<void>;
}

const JAR_FOLDER = fileURLToPath(new URL('../../node_modules/wiremock/build/', import.meta.url));
const WIREMOCK_FOLDERS = ['mappings', '__files'];

export const ENGINES = new Map([
  ['mock', mockEngine],
  ['wiremock', wireMockEngine],
]);

async function mockEngine(): Promise<Engine> {
  let server: RunningServer | undefined;
  return {
    name: 'mock',
    async serve({ stubs }) {
      await server?.stop();
      server = await startServer({ mappings: stubs.map(({ mapping }) => mapping), port: 0 });
      return server.url;
    },
    stop: async () => server?.stop(),
  };
}

/** One JVM, which reads its root folder again for each spec. */
async function wireMockEngine(): Promise<Engine> {
  const root = mkdtempSync(join(tmpdir(), 'stubwright-corpus-'));
  for (const folder of WIREMOCK_FOLDERS) mkdirSync(join(root, folder));
  const jar = JAR_FOLDER + readdirSync(JAR_FOLDER).find((name) => name.endsWith('.jar'));
  const java = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-jar', jar, '--no-request-journal'];
  const address = ['--bind-address', '127.0.0.1', '--port', '0', '--root-dir', root];
  const child = spawn('java', [...java, ...address], { stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit');
  const port = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      const found = /^port:\s+(\d+)/.exec(line)?.[1];
      if (found) resolve(found);
    });
    exited.then(() => reject(new Error('WireMock did not start.')), reject);
  });
  const url = `http://127.0.0.1:${port}`;
  return {
    name: 'wiremock',
    async serve(stubs) {
      applyOutput(planOutput(root, stubFiles(stubs)), WIREMOCK_FOLDERS);
      const reset = await fetch(`${url}/__admin/mappings/reset`, { method: 'POST' });
      if (!reset.ok) throw new Error(`WireMock refuses the mappings: ${await reset.text()}`);
      return url;
    },
    async stop() {
      child.kill('SIGKILL');
      await exited;
      rmSync(root, { recursive: true });
    },
  };
}
