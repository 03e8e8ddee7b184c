import { hash } from 'node:crypto';
import { posix } from 'node:path';
import { stringifyJson } from '../base/json-text.ts';
import { mediaKind } from '../base/media-type.ts';
import type { ResponseDefinition, StubMapping } from '../wiremock/model.ts';
import type { StubSet } from './create.ts';

const MAX_INLINE_CHARACTERS = 16 * 1024;
const EXTENSIONS: Record<string, string> = { json: 'json', xml: 'xml', text: 'txt', form: 'txt' };

/** All that stock WireMock needs to answer as `mock` does. */
export function* exportedMappings(set: StubSet): Iterable<{ file: string; mapping: StubMapping }> {
  for (const stub of set.stubs) {
    const { file, mapping } = stub;
    yield { file, mapping };
    const twin = stub.plainTwin();
    if (twin) yield { file: file.replace(/json$/, 'plain.json'), mapping: twin };
  }
}

/** The files of a WireMock root, one at a time. */
export function* stubFiles(
  set: StubSet,
): Iterable<[relativePath: string, content: string | Buffer]> {
  const written = new Set<string>();
  for (const { file, mapping } of exportedMappings(set)) {
    let { response } = mapping;
    const bytes = bodyForFile(response);
    if (bytes) {
      // Named by content, so that the statuses of one response share a file.
      const name = `${hash('sha256', bytes).slice(0, 12)}.${extensionOf(response)}`;
      const bodyFileName = `${posix.dirname(file)}/${name}`;
      response = { ...response, body: undefined, base64Body: undefined, bodyFileName };
      if (!written.has(bodyFileName)) yield [`__files/${bodyFileName}`, bytes];
      written.add(bodyFileName);
    }
    yield [`mappings/${file}`, `${stringifyJson({ ...mapping, response }, 2)}\n`];
  }
}

function bodyForFile({
  body = '',
  base64Body,
  transformers,
}: ResponseDefinition): Buffer | undefined {
  // Beside templated headers, WireMock would take a file of bytes for a template.
  if (base64Body !== undefined) return transformers ? undefined : Buffer.from(base64Body, 'base64');
  return body.length > MAX_INLINE_CHARACTERS || body.includes('\0') ? Buffer.from(body) : undefined;
}

function extensionOf({ headers = {} }: ResponseDefinition): string {
  const contentType = Object.entries(headers).find(([name]) => /^content-type$/i.test(name));
  return EXTENSIONS[mediaKind(String(contentType?.[1] ?? ''))] ?? 'bin';
}
