import { messageOf } from '../../base/error.ts';
import type { FindingSink } from '../../base/finding.ts';
import { isObject, type Json, type JsonObject, type Path, valueAt } from '../../base/json.ts';
import { parseJson } from '../../base/json-text.ts';
import type { HttpContract } from '../../contract/model.ts';
import { compileDelivery, DELIVERY_FIELDS } from '../../wiremock/delivery.ts';
import type { ResponseDefinition, StubMapping } from '../../wiremock/model.ts';
import {
  type ACTION_FIELDS,
  type PROXY_FIELDS,
  wireMockOnlyParts,
} from '../../wiremock/wiremock-only.ts';

/** What `metadata.wiremock.stubMapping` adds to a contract's mapping. */
export interface Additions {
  mapping: Pick<StubMapping, 'metadata' | (typeof ACTION_FIELDS)[number]>;
  response: ResponseDefinition;
}

/** Throws where WireMock would refuse the value, and with it every other mapping. */
type Check = (value: Json, key: string) => void;

export const STUB_MAPPING: Path = ['metadata', 'wiremock', 'stubMapping'];

function must(be: string, holds: (value: Json) => boolean): Check {
  return (value, key) => {
    if (!holds(value)) throw new Error(`"${key}" must be ${be}`);
  };
}

function listOf(holds: (item: Json) => boolean): (value: Json) => boolean {
  return (value) => Array.isArray(value) && value.every(holds);
}

const isText = (value: Json | undefined): boolean => typeof value === 'string';
const isActionList = listOf((item) => isObject(item) && isText(item.name));
const anObject = must('an object', isObject);
const aText = must('a string', isText);
const texts = must('a list of strings', listOf(isText));

const MAPPING_CHECKS = new Map<string, Check>([
  ['metadata', anObject],
  ['postServeActions', must('named actions', (value) => isObject(value) || isActionList(value))],
  ['serveEventListeners', must('a list of named listeners', isActionList)],
]);

const PROXY_CHECKS: Record<(typeof PROXY_FIELDS)[number], Check> = {
  proxyBaseUrl: aText,
  proxyUrlPrefixToRemove: aText,
  additionalProxyRequestHeaders: anObject,
  removeProxyRequestHeaders: texts,
};

const RESPONSE_CHECKS = new Map<string, Check>([
  ...DELIVERY_FIELDS.map((field): [string, Check] => [
    field,
    (value) => compileDelivery({ [field]: value }),
  ]),
  ...Object.entries(PROXY_CHECKS),
  ['transformers', texts],
  ['transformerParameters', anObject],
]);

export function mappingAdditions(contract: HttpContract, report: FindingSink): Additions {
  const leaveOut = (path: Path, cause: string): void =>
    report({
      code: 'stub-metadata-ignored',
      severity: 'warning',
      message: `In metadata.wiremock.stubMapping, ${cause}, so the stub goes without it.`,
      hint: 'It can add delays, a fault, a proxy, transformers, post-serve actions and metadata.',
      ...contract.locate([...STUB_MAPPING, ...path]),
    });
  const usable = (fields: JsonObject, checks: Map<string, Check>, at: Path): JsonObject => {
    const entries = Object.entries(fields).filter(([key, value]) => {
      if (value === null) return false;
      try {
        const check = checks.get(key);
        if (!check) throw new Error(`"${key}" cannot be set`);
        check(value, key);
        return true;
      } catch (error) {
        leaveOut([...at, key], messageOf(error));
        return false;
      }
    });
    return Object.fromEntries(entries);
  };

  const { response = null, ...rest } = writtenMapping(contract, leaveOut);
  if (response !== null && !isObject(response)) leaveOut(['response'], '"response" is no object');
  const additions: Additions = {
    mapping: usable(rest, MAPPING_CHECKS, []),
    response: usable(isObject(response) ? response : {}, RESPONSE_CHECKS, ['response']),
  };
  for (const { path, what } of wireMockOnlyParts(additions.mapping, additions.response)) {
    report({
      code: 'stub-wiremock-only',
      severity: 'warning',
      message: `The mapping has ${what}, which the built-in server answers without.`,
      hint: 'Serve the output of `stubwright build` with WireMock where a test needs it.',
      ...contract.locate([...STUB_MAPPING, ...path]),
    });
  }
  return additions;
}

function writtenMapping(
  { metadata }: HttpContract,
  leaveOut: (path: Path, cause: string) => void,
): JsonObject {
  const written = valueAt(metadata, STUB_MAPPING.slice(1)) ?? {};
  try {
    const mapping = typeof written === 'string' ? parseJson(written) : written;
    if (isObject(mapping)) return mapping;
    leaveOut([], 'the value is no object');
  } catch (error) {
    leaveOut([], `the text is not JSON (${messageOf(error)})`);
  }
  return {};
}
