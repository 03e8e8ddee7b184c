import { StubwrightError } from '../../base/error.ts';
import { isObject, type JsonObject, jsonType } from '../../base/json.ts';
import type { SourceFile } from '../source/files.ts';
import type { SourceNode } from '../source/node.ts';
import { textOf } from './context.ts';

const EXPECTED = 'A spec starts with "openapi: 3.1.0" or "swagger: \'2.0\'", and has "paths".';

const OTHER_FORMATS: { matches(root: JsonObject): boolean; name: string; hint: string }[] = [
  {
    matches: (root) => 'asyncapi' in root,
    name: 'an AsyncAPI document',
    hint: 'Name it with --asyncapi. Only an OpenAPI spec goes after the command.',
  },
  {
    matches: (root) => 'swaggerVersion' in root,
    name: 'a Swagger 1.x document',
    hint: 'Convert it to Swagger 2.0 or OpenAPI 3.',
  },
  {
    matches: (root) => isObject(root.collection) || ('info' in root && Array.isArray(root.item)),
    name: 'a Postman collection',
    hint: 'Convert the collection to OpenAPI.',
  },
  {
    matches: (root) => 'request' in root && 'response' in root,
    name: 'a contract or a stub mapping',
    hint: 'Name the folder of contracts with --contracts.',
  },
  { matches: (root) => '$schema' in root, name: 'a JSON Schema', hint: EXPECTED },
];

/** Names the formats that would otherwise fail with a puzzling syntax error. */
export function refuseMarkup({ text, name: file }: SourceFile): void {
  const start = text.slice(0, 2000).trimStart();
  if (start.startsWith('#%RAML')) throw notASpec(file, 'a RAML document', 'Convert it to OpenAPI.');
  if (!/^<[!?a-z]/i.test(start)) return;
  const hint = 'Give the raw YAML or JSON file, not a page that shows it or asks for a login.';
  throw notASpec(file, /<(?:!doctype )?html|<body/i.test(start) ? 'an HTML page' : 'XML', hint);
}

/** Which family of versions a document belongs to. Throws where it is no spec that we read. */
export function recognise(root: SourceNode): 'swagger' | 'openapi' {
  const { value, document } = root;
  if (value === null) throw notASpec(document.file, 'empty', EXPECTED);
  if (!isObject(value)) {
    const kind = jsonType(value) === 'array' ? 'a list' : 'plain text';
    throw notASpec(document.file, kind, EXPECTED);
  }
  const key = ['openapi', 'swagger'].find((name) => name in value);
  if (key === undefined) {
    const other = OTHER_FORMATS.find(({ matches }) => matches(value));
    const name = other?.name ?? 'a document with no "openapi" or "swagger" key';
    throw notASpec(document.file, name, other?.hint ?? EXPECTED);
  }
  const version = textOf(root, key) ?? '';
  if (/^v?2(?:\.|$)/.test(version)) return 'swagger';
  if (/^v?3(?:\.|$)/.test(version)) return 'openapi';
  throw new StubwrightError({
    code: 'unsupported-version',
    message: `The spec's "${key}" version is ${version === '' ? 'not given' : version}.`,
    hint: 'Stubwright reads Swagger 2.0 and OpenAPI 3.0, 3.1 and 3.2.',
    ...document.locate([key]),
  });
}

function notASpec(file: string, kind: string, hint: string): StubwrightError {
  const message = `The file is not an OpenAPI or Swagger spec: it is ${kind}.`;
  return new StubwrightError({ code: 'not-a-spec', message, hint, file });
}
