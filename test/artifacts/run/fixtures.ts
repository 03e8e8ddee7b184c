import { once } from 'node:events';
import { createServer } from 'node:net';
import { zipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { runStubs } from '../../../src/index.ts';
import { makeFolder } from '../../support/folder.ts';

export const stub = (urlPath, body, more = {}) => ({
  request: { method: 'GET', urlPath },
  response: { status: 200, body },
  ...more,
});

export const contract = (url, body, more = {}) => ({
  request: { method: 'GET', url },
  response: { status: 200, body },
  ...more,
});

export function jarOf(files, prefix = '') {
  const entries = Object.entries(files).map(([name, content]) => [
    prefix + name,
    Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}

/** A Maven repository of jars in Spring Cloud Contract's layout, by `artifact:version`. */
export function repositoryOf(artifacts) {
  const jars = Object.entries(artifacts).map(([id, files]) => {
    const [artifact, version] = id.split(':');
    const path = `com/example/${artifact}/${version}/${artifact}-${version}-stubs.jar`;
    return [path, jarOf(files, `META-INF/com.example/${artifact}/${version}/`)];
  });
  return makeFolder(Object.fromEntries(jars));
}

export async function running(options) {
  const stubs = await runStubs({ cacheFolder: makeFolder(), ...options });
  onTestFinished(() => stubs.stop());
  return stubs;
}

export async function get(url, init = {}) {
  const response = await fetch(url, init);
  return `${response.status} ${await response.text()}`;
}

/** Holds a port until `release`. Rejects where it is taken. */
export async function holdPort(wanted = 0) {
  const server = createServer().listen(wanted, '127.0.0.1');
  await once(server, 'listening');
  return { port: server.address().port, release: () => once(server.close(), 'close') };
}

export async function freePort(wanted = 0) {
  const { port, release } = await holdPort(wanted);
  await release();
  return port;
}
