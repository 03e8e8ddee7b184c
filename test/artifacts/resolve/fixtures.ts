import { hash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { parseStubId } from '../../../src/artifacts/id.ts';
import { resolveStubs } from '../../../src/artifacts/resolve/resolve.ts';
import { makeFolder } from '../../support/folder.ts';

export const HOME = 'com/example/orders';

/** A value is text, or text with fflate's options. */
export function zip(files) {
  const entries = Object.entries(files).map(([name, value]) => {
    const [text, options = {}] = [value].flat();
    return [name, [Buffer.from(text), options]];
  });
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}

/** The files of one version in a Maven repository. Its only stub holds `build`. */
export function published(version, build = version, jar = zip({ 'mappings/a.json': build })) {
  const path = `${HOME}/${version}/orders-${build}-stubs.jar`;
  return { [path]: jar, [`${path}.sha1`]: hash('sha1', jar) };
}

export function listed(...versions) {
  const tags = versions.map((version) => `<version>${version}</version>`).join('');
  const xml = `<metadata><versioning><versions>${tags}</versions></versioning></metadata>`;
  return { [`${HOME}/maven-metadata.xml`]: xml };
}

export function snapshot(version, build) {
  const file = (classifier, value) =>
    `<snapshotVersion><classifier>${classifier}</classifier><extension>jar</extension><value>${value}</value></snapshotVersion>`;
  const files = file('sources', 'other') + file('stubs', build);
  const xml = `<metadata><versioning><snapshotVersions>${files}</snapshotVersions></versioning></metadata>`;
  return { ...published(version, build), [`${HOME}/${version}/maven-metadata.xml`]: xml };
}

export function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((file) => join(file.parentPath, file.name));
}

/** Resolves a version of com.example:orders, and adds the text of each `a.json` as `stub`. */
export async function find(version, repositories, options = {}) {
  const found = await resolveStubs(parseStubId(`com.example:orders:${version}`), {
    repositories: [repositories].flat(),
    cacheFolder: makeFolder(),
    ...options,
  });
  const stubs = filesIn(found.folder).filter((file) => file.endsWith('a.json'));
  return { ...found, stub: stubs.map((file) => readFileSync(file, 'utf8')).join() };
}

export function refusal(promise) {
  return promise.then(
    () => ({ code: 'nothing was refused' }),
    (error) => error.finding ?? Promise.reject(error),
  );
}

/** Serves `files` until the test ends. `intercept` gives a true value where it has answered. */
export async function serve(files, intercept = () => false) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    if (intercept(request, response)) return;
    const content = files[request.url.slice(1)];
    response.writeHead(content === undefined ? 404 : 200).end(content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}
