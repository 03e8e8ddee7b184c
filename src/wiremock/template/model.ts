import { randomUUID } from 'node:crypto';
import { percentDecode } from '../../base/http.ts';
import { headersByName, type NamedValues, type ReceivedRequest } from '../match/received.ts';
import type { StubMapping } from '../model.ts';
import { pathVariables } from '../path-template.ts';
import type { PathModel } from './path-only.ts';

/** The model's `request.path`, for templates that need nothing else. */
export const PATH = Symbol('path');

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
  return {
    method,
    url,
    path,
    pathSegments: path,
    scheme: 'http',
    host,
    port,
    baseUrl: `http://${host}${port === 80 ? '' : `:${port}`}`,
    get id() {
      return randomUUID();
    },
    get query() {
      return valuesModel(request.query);
    },
    get headers() {
      return ignoringCase(valuesModel(headersByName(request)));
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

/** Gives a value the text that Java would print for it. */
export function printedAs<Shape extends object>(value: Shape, text: () => string): Shape {
  return Object.defineProperty(value, Symbol.toPrimitive, { value: text });
}

/** With path variables WireMock leaves the path encoded. Without, it decodes and then splits. */
function pathModel(rawPath: string, template: string | undefined): PathModel {
  const variables = template === undefined ? undefined : pathVariables(template, rawPath);
  const text = variables?.size || !rawPath.includes('%') ? rawPath : percentDecode(rawPath);
  return { text, segments: text.split('/').filter((segment) => segment !== ''), variables };
}

/** Each name gives a list that prints as its first value. */
function valuesModel(named: NamedValues): Record<string, unknown> {
  const lists = [...named].map(([name, values]) => {
    const list = Object.defineProperties([...values], {
      first: { value: values[0] },
      last: { value: values.at(-1) },
    });
    return [name, printedAs(list, () => values[0] ?? '')] as const;
  });
  const text = (): string => `{${lists.map(([name, list]) => `${name}=${list}`).join(', ')}}`;
  return printedAs(Object.fromEntries(lists), text);
}

function ignoringCase(model: Record<string, unknown>): object {
  const spellings = new Map(Object.keys(model).map((name) => [name.toLowerCase(), name]));
  const spell = (key: string | symbol): string | symbol =>
    typeof key === 'string' ? (spellings.get(key.toLowerCase()) ?? key) : key;
  return new Proxy(model, {
    get: (target, key) => Reflect.get(target, spell(key)),
    getOwnPropertyDescriptor: (target, key) => Reflect.getOwnPropertyDescriptor(target, spell(key)),
  });
}
