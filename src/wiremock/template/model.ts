import { randomUUID } from 'node:crypto';
import { headerValue, percentDecode } from '../../base/http.ts';
import type { MultipartPart } from '../../base/multipart.ts';
import { headersByName, type NamedValues, type ReceivedRequest } from '../match/received.ts';
import type { StubMapping } from '../model.ts';
import { pathVariables } from '../path-template.ts';
import type { PathModel } from './path-only.ts';
import { inHashOrder, listOrSingle, printedAs, textOf } from './values.ts';

/** The model's `request.path`, for templates that need nothing else. */
export const PATH = Symbol('path');

const TEXT_TYPE = /^[^;]*(?:text|json|xml|html|yaml|csv|x-www-form-urlencoded)/;

/** What a template sees, as WireMock models it. Costly parts are built when they are read. */
export function templateModel(request: ReceivedRequest, mapping: StubMapping): object {
  return new TemplateModel(request, mapping);
}

class TemplateModel {
  readonly [PATH]: PathModel;
  readonly #request: ReceivedRequest;
  readonly #mapping: StubMapping;

  constructor(request: ReceivedRequest, mapping: StubMapping) {
    this[PATH] = pathModel(request.path, mapping.request.urlPathTemplate);
    this.#request = request;
    this.#mapping = mapping;
  }

  whole(): object {
    const parameters = this.#mapping.response.transformerParameters ?? {};
    const { text, segments, variables } = this[PATH];
    const members = variables?.size
      ? { ...segments, ...Object.fromEntries(variables) }
      : [...segments];
    return {
      parameters,
      request: requestModel(
        this.#request,
        printedAs(members, () => text),
      ),
    };
  }
}

/** The model as plain data, for Handlebars. */
export function wholeModel(model: object): object {
  return model instanceof TemplateModel ? model.whole() : model;
}

function requestModel(request: ReceivedRequest, path: object): object {
  const { method, url } = request.raw;
  const { host, port } = hostAndPort(request);
  const [contentType = ''] = request.header('content-type');
  const line = {
    method,
    url,
    path,
    pathSegments: path,
    scheme: 'http',
    clientIp: request.clientIp,
    host,
    port,
    baseUrl: `http://${host}${port === 80 ? '' : `:${port}`}`,
  };
  let id: string | undefined;
  return {
    ...line,
    binary: !TEXT_TYPE.test(contentType),
    multipart: /^\s*multipart\//i.test(contentType),
    get requestLine() {
      return { ...line, query: valuesModel(inHashOrder([...request.query])) };
    },
    get id() {
      id ??= randomUUID();
      return id;
    },
    get query() {
      return valuesModel(inHashOrder([...request.query]));
    },
    get parts() {
      return partsModel(request.parts);
    },
    get headers() {
      return headersModel(headersByName(request));
    },
    get cookies() {
      return valuesModel(request.cookies);
    },
    get body() {
      return request.body.text ?? '';
    },
    get bodyAsBase64() {
      return request.raw.body?.toString('base64') ?? '';
    },
  };
}

export function hostAndPort(request: ReceivedRequest): { host: string; port: number } {
  const [, host = '', port = '80'] =
    /^(.*?)(?::(\d+))?$/.exec(request.header('host')[0] ?? '') ?? [];
  return { host, port: Number(port) };
}

/** With path variables WireMock leaves the path encoded. Without, it decodes and then splits. */
function pathModel(rawPath: string, template: string | undefined): PathModel {
  const variables = template === undefined ? undefined : pathVariables(template, rawPath);
  const text = variables?.size || !rawPath.includes('%') ? rawPath : percentDecode(rawPath);
  return { text, segments: text.split('/').filter((segment) => segment !== ''), variables };
}

function partsModel(parts: MultipartPart[]): object {
  let unnamed = 0;
  const entries = parts.map(({ name = `part-${unnamed++}`, headers, bytes }) => {
    const named: NamedValues = new Map();
    for (const [spelling, value] of headers) {
      const key = spelling.toLowerCase();
      named.set(key, [...(named.get(key) ?? []), value]);
    }
    const part = {
      name,
      headers: headersModel(named),
      body: bytes.toString(),
      bodyAsBase64: bytes.toString('base64'),
      binary: !TEXT_TYPE.test(headerValue(headers, 'content-type') ?? ''),
    };
    const text = (): string =>
      `[name='${name}', headers=${textOf(part.headers)}, body=${part.body}]`;
    return [name, printedAs(part, text)] as [string, object];
  });
  return Object.fromEntries(inHashOrder(entries));
}

function valuesModel(named: Iterable<[string, string[]]>): Record<string, unknown> {
  return Object.fromEntries([...named].map(([name, values]) => [name, listOrSingle(values)]));
}

/** In the order of their names, which are found in any case. */
function headersModel(named: NamedValues): object {
  const model = valuesModel(
    [...named].sort(([left], [right]) => (left.toLowerCase() < right.toLowerCase() ? -1 : 1)),
  );
  const spellings = new Map(Object.keys(model).map((name) => [name.toLowerCase(), name]));
  const spell = (key: string | symbol): string | symbol =>
    typeof key === 'string' ? (spellings.get(key.toLowerCase()) ?? key) : key;
  return new Proxy(model, {
    get: (target, key) => Reflect.get(target, spell(key)),
    getOwnPropertyDescriptor: (target, key) => Reflect.getOwnPropertyDescriptor(target, spell(key)),
  });
}
