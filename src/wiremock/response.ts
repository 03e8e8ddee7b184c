import type { HeaderList } from '../base/http.ts';
import { stringifyJson, valueText } from '../base/json-text.ts';
import { compileDelivery, DELIVERY_FIELDS, type Delivery } from './delivery.ts';
import type { ReceivedRequest } from './match/received.ts';
import { type ResponseDefinition, type StubMapping, TEMPLATING } from './model.ts';
import { compileBodyTemplate, compileTemplate } from './template/compile.ts';
import { templateModel } from './template/model.ts';
import { servedPart } from './wiremock-only.ts';

export interface StubResponse {
  status: number;
  statusMessage?: string;
  headers: HeaderList;
  body: Buffer | Buffer[];
  delivery?: Delivery;
}

/** A fixed response, or for a template the function that renders one. */
export type CompiledResponse = StubResponse | ((request: ReceivedRequest) => StubResponse);

export type FileReader = (name: string) => Buffer | undefined;

const KNOWN_FIELDS = new Set([
  'status',
  'statusMessage',
  'headers',
  'body',
  'jsonBody',
  'base64Body',
  'bodyFileName',
  ...DELIVERY_FIELDS,
  'transformers',
  'transformerParameters',
]);

/** Spring Cloud Contract's transformer only brings helpers, which our templates always have. */
const KNOWN_TRANSFORMERS = new Set([TEMPLATING, 'spring-cloud-contract']);

/** Throws where the response is broken or uses something that we lack. */
export function compileResponse(mapping: StubMapping, readFile: FileReader): CompiledResponse {
  const definition = servedPart(mapping).response;
  checkDefinition(definition);
  const headers = Object.entries(definition.headers ?? {}).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, valueText(value)]),
  );
  const head = {
    status: definition.status ?? 200,
    statusMessage: definition.statusMessage,
    delivery: compileDelivery(definition),
  };
  if (!definition.transformers?.includes(TEMPLATING)) {
    return { ...head, headers, body: fixedBody(definition, readFile) };
  }
  const body = compileBody(definition, readFile);
  const templates = headers.map(([name, value]) => ({ name, render: compileTemplate(value) }));
  const hasFixedHeaders = headers.every(([, value]) => !value.includes('{{'));
  const { status, statusMessage, delivery } = head;
  return (request) => {
    const model = templateModel(request, mapping);
    const rendered: HeaderList = hasFixedHeaders
      ? headers
      : templates.map(({ name, render }) => [name, render(model)]);
    return { status, statusMessage, delivery, headers: rendered, body: body(model) };
  };
}

function checkDefinition(definition: ResponseDefinition): void {
  const unknown =
    Object.entries(definition).find(
      ([key, value]) => value != null && !KNOWN_FIELDS.has(key),
    )?.[0] ?? definition.transformers?.find((name) => !KNOWN_TRANSFORMERS.has(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not supported`);
  const status = definition.status ?? 200;
  if (!Number.isInteger(status) || status < 100 || status > 999) {
    throw new Error('"status" must be an integer from 100 to 999');
  }
  if (typeof (definition.body ?? '') !== 'string') {
    throw new Error('"body" must be a string; JSON goes in "jsonBody"');
  }
  const badName = Object.keys(definition.headers ?? {}).find(
    (name) => !/^[\w!#$%&'*+.^`|~-]+$/.test(name),
  );
  if (badName !== undefined) throw new Error(`${JSON.stringify(badName)} is not a header name`);
}

function inlineText({ body, jsonBody }: ResponseDefinition): string | undefined {
  return body ?? (jsonBody == null ? undefined : stringifyJson(jsonBody));
}

function fixedBody(definition: ResponseDefinition, readFile: FileReader): Buffer {
  if (definition.bodyFileName != null) return readBodyFile(definition.bodyFileName, readFile);
  const text = inlineText(definition);
  return text === undefined
    ? Buffer.from(definition.base64Body ?? '', 'base64')
    : Buffer.from(text);
}

function readBodyFile(name: string, readFile: FileReader): Buffer {
  // A template may put request data in the name.
  const leavesFolder = /^[/\\]|^\w:|(?:^|[/\\])\.\.(?:[/\\]|$)/.test(name);
  if (leavesFolder) throw new Error(`the body file ${JSON.stringify(name)} is outside __files`);
  const bytes = readFile(name);
  if (!bytes) throw new Error(`there is no body file ${JSON.stringify(name)}`);
  return bytes;
}

function compileBody(
  definition: ResponseDefinition,
  readFile: FileReader,
): (model: object) => StubResponse['body'] {
  const text = inlineText(definition);
  if (text !== undefined) return compileBodyTemplate(text);
  if (definition.bodyFileName == null) {
    const bytes = fixedBody(definition, readFile);
    return () => bytes;
  }
  const renderName = compileTemplate(definition.bodyFileName);
  if (definition.transformerParameters?.disableBodyFileTemplating) {
    return (model) => readBodyFile(renderName(model), readFile);
  }
  let latest: { name: string; render(model: object): Buffer[] } | undefined;
  return (model) => {
    const name = renderName(model);
    if (latest?.name !== name) {
      latest = { name, render: compileBodyTemplate(readBodyFile(name, readFile).toString()) };
    }
    return latest.render(model);
  };
}
