import { messageOf } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { isObject, type JsonObject, jsonEqual } from '../base/json.ts';
import { RequestMatcher } from './match/request.ts';
import type { RequestPattern, StubMapping } from './model.ts';
import { compileResponse } from './response.ts';
import { ACTION_FIELDS, servedPart } from './wiremock-only.ts';

const isText = (value: unknown): boolean => typeof value === 'string';
/** WireMock also reads a number from a string. */
const isInteger = (value: unknown): boolean =>
  Number.isInteger(value) || (isText(value) && /^-?\d+$/.test(String(value)));

const FIELDS = new Map<string, [accepts: (value: unknown) => boolean, expected: string]>([
  ['id', [isText, 'a string']],
  ['uuid', [isText, 'a string']],
  ['name', [isText, 'a string']],
  ['priority', [isInteger, 'an integer']],
  ['request', [isObject, 'an object']],
  ['response', [isObject, 'an object']],
  ['scenarioName', [isText, 'a string']],
  ['requiredScenarioState', [isText, 'a string']],
  ['newScenarioState', [isText, 'a string']],
  ['persistent', [(value) => typeof value === 'boolean', 'true or false']],
  ['metadata', [isObject, 'an object']],
  ['insertionIndex', [Number.isInteger, 'an integer']],
  ['$schema', [isText, 'a string']],
]);

/** What is broken in a mapping, or beyond the built-in server. Reads its lazy parts. */
export function validateMapping(mapping: unknown): Finding[] {
  if (!isObject(mapping)) return [unusable('A stub mapping must be an object.')];
  const problems = fieldProblems(servedPart(mapping));
  if (problems.length === 0) {
    const { request, response, metadata } = mapping as Partial<StubMapping>;
    const whole = { id: '', request: request ?? {}, response: response ?? {}, metadata };
    problems.push(
      ...requestProblems(whole.request).map((problem) => `in "request", ${problem}`),
      // Body files are looked for when they are served.
      ...problemsOf(() => compileResponse(whole, () => Buffer.alloc(0))).map(
        (problem) => `in "response", ${problem}`,
      ),
    );
  }
  const name = mapping.name ?? mapping.id;
  const subject = isText(name) ? `The stub "${name}"` : 'The stub';
  return problems.map((problem) => unusable(`${subject} cannot be served: ${problem}.`));
}

/** Fills in what WireMock does for a mapping that leaves it out. */
export function withDefaults(given: JsonObject, id: string): StubMapping {
  const {
    uuid: _uuid,
    id: _id,
    request,
    response,
    ...rest
  } = given as Partial<StubMapping> & {
    uuid?: string;
  };
  return {
    id,
    ...rest,
    ...(isInteger(rest.priority) && { priority: Number(rest.priority) }),
    request: { method: 'ANY', ...request },
    response: { status: 200, ...response },
  };
}

export function requestProblems(pattern: RequestPattern): string[] {
  if (!isObject(pattern as unknown)) return ['a request pattern must be an object'];
  return problemsOf(() => new RequestMatcher(pattern).conditions());
}

function fieldProblems(mapping: JsonObject): string[] {
  return Object.entries(mapping).flatMap(([key, value]) => {
    const isEmptyAction = ACTION_FIELDS.some((field) => field === key) && jsonEqual(value, []);
    if (value == null || isEmptyAction) return [];
    const [accepts, expected] = FIELDS.get(key) ?? [];
    if (!accepts) return [`"${key}" is not supported`];
    return accepts(value) ? [] : [`"${key}" must be ${expected}`];
  });
}

function problemsOf(compile: () => unknown): string[] {
  try {
    compile();
    return [];
  } catch (error) {
    return [messageOf(error).replace(/\.$/, '')];
  }
}

export function unusable(message: string): Finding {
  const hint = 'docs/mock-server.md lists what the built-in server supports.';
  return { code: 'mapping-unusable', severity: 'error', message, hint };
}
