import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import type { Finding } from '../../base/finding.ts';
import { stringifyJson } from '../../base/json-text.ts';
import { listFiles } from '../../contract/list-files.ts';
import { fileInside, listFolder, readInside } from '../../wiremock/folder/files.ts';
import type { StubMapping } from '../../wiremock/model.ts';
import type { LoadedStubs } from './load.ts';

/** What only Spring Cloud Contract's extensions know. */
const EXTENSION_USE = /"customMatcher":|\{\{+ ?(?:escapejsonbody|jsonpath this)\b/;

/**
 * Writes the stubs into `root` as stock WireMock wants them. It gets a copy because it reads one
 * layout only, follows links, and writes to its root.
 */
export function writeWireMockRoot(stubs: LoadedStubs, root: string): Finding[] {
  const unsupported = new Set(stubs.unsupportedFindings);
  const findings = stubs.findings.filter((finding) => !unsupported.has(finding));
  const warn = (mapping: StubMapping, reason: string, hint: string): void => {
    const message = `WireMock cannot serve the stub "${mapping.name ?? mapping.id}": ${reason}.`;
    findings.push({ code: 'wiremock-cannot-serve', severity: 'warning', message, hint });
  };
  const write = (path: string, content: string | Buffer): void => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  const { root: source, bodyFolders } = listFolder(stubs.folder);
  // As in `readStubFolder`, body files go by their whole paths unless the root has the only `__files`.
  const isPlainRoot = bodyFolders.join() === '__files';
  for (const folder of bodyFolders) {
    for (const file of listFiles(
      join(source, folder),
      (finding) => findings.push(finding),
      source,
    )) {
      const path = relative(source, file);
      const bytes = readInside(source, path);
      if (bytes) write(isPlainRoot ? path : join('__files', path), bytes);
    }
  }

  const originals = new Map(stubs.unsupported.map((mapping) => [mapping.id, mapping]));
  const restore = (standIn: StubMapping): StubMapping => {
    const original = originals.get(standIn.id);
    const name = original?.response?.bodyFileName;
    if (!original || typeof name !== 'string' || isPlainRoot) return original ?? standIn;
    const paths = bodyFolders.map((folder) => posix.join(folder, name));
    const [bodyFileName, ...others] = paths.filter(
      (path) => paths.length === 1 || fileInside(source, path),
    );
    if (bodyFileName !== undefined && others.length === 0) {
      return { ...original, response: { ...original.response, bodyFileName } };
    }
    warn(original, `no single __files holds ${name}`, 'Run the folder that holds its own __files.');
    return standIn;
  };
  const mappings = stubs.mappings.map(restore);
  for (const mapping of mappings.filter((one) => EXTENSION_USE.test(stringifyJson(one)))) {
    warn(mapping, 'it needs an extension', "The built-in engine has Spring Cloud Contract's.");
  }
  // In one file, so that the order which settles ties does not depend on the file system.
  write('mappings/stubs.json', stringifyJson({ mappings }));
  return findings;
}
