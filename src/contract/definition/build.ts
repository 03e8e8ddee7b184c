import { METHODS, STATUS_CODES } from 'node:http';
import { type Finding, hasErrors } from '../../base/finding.ts';
import type { JsonObject, Path } from '../../base/json.ts';
import type {
  ContractInfo,
  ContractRequest,
  ContractResponse,
  HttpContract,
  MessageContract,
} from '../model.ts';
import { toWireRequest } from '../wire.ts';
import { readBody } from './body.ts';
import { readData } from './data.ts';
import {
  type Build,
  checkKeys,
  child,
  type DefinitionSource,
  entries,
  expected,
  type Field,
  invalid,
  isGiven,
  isMapping,
  missing,
  oneOrMany,
  withoutUndefined,
} from './field.ts';
import { createLocator } from './locate.ts';
import { readMessaging } from './message.ts';
import { readNamedValues } from './named-values.ts';
import { restoreOwnKeys } from './own-keys.ts';
import { LARGEST_INT32, readChoice, readFlag, readInteger, readString } from './scalars.ts';
import { readUrl } from './url.ts';

export interface BuiltContract {
  /** Undefined where there is an error among the findings. */
  contract?: HttpContract;
  /** In place of `contract`, for messaging. */
  message?: MessageContract;
  /** In place of `contract`, where its errors leave all else fit to be checked against a spec. */
  draft?: HttpContract;
  info?: ContractInfo;
  findings: Finding[];
  /** The absolute paths of the files that its bodies name. */
  dataFiles: string[];
  /** Those that hold a whole body, by its block. */
  bodyFiles?: Map<string, string>;
  /** The places below `request` whose examples were generated from a matcher. */
  generated?: Path[];
}

/** Errors after which every value is still read as it was written. */
const HARMLESS_TO_VALUES = new Set(['contract-unknown-key', 'contract-example-mismatch']);

const HTTP_METHODS = [...new Set(['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'QUERY', ...METHODS])];

/**
 * Builds a contract from a definition: data with the YAML format's keys, in which any value may
 * be `Dynamic`. Every reader ends here, so all formats get the same rules and the same findings.
 */
export function buildContract(definition: unknown, source: DefinitionSource): BuiltContract {
  const build: Build = {
    source,
    seed: source.defaultName,
    findings: [],
    bodyFiles: new Map(),
    dataFiles: [],
    generated: [],
    supplied: [],
    templates: [],
  };
  const root: Field = { value: restoreOwnKeys(definition), path: [], build };
  if (!isMapping(definition)) {
    expected(root, 'a mapping with "request" and "response"');
    return { findings: build.findings, dataFiles: [] };
  }
  build.source = { ...source, locate: createLocator(root, source) };
  checkKeys(root, 'contract');
  const info = readInfo(root);
  build.seed = info.name;
  const isMessaging = ['input', 'outputMessage'].some((key) => isGiven(child(root, key)));
  const read = isMessaging ? readMessageContract(root, info) : readHttpContract(root, info);
  const findings = build.findings.map((finding) => ({ ...finding, contract: info.name }));
  const { dataFiles, bodyFiles, generated } = build;
  const built = { info, findings, dataFiles, bodyFiles, generated };
  if (read?.kind === 'message') return hasErrors(findings) ? built : { ...built, message: read };
  if (!read) return built;
  if (!hasErrors(findings)) return { ...built, contract: read };
  const isWhole = !hasErrors(findings.filter(({ code }) => !HARMLESS_TO_VALUES.has(code)));
  return isWhole ? { ...built, draft: read } : built;
}

function readMessageContract(root: Field, info: ContractInfo): MessageContract {
  for (const field of [child(root, 'request'), child(root, 'response')].filter(isGiven)) {
    invalid(
      field,
      'A contract is about HTTP or about messages, not both.',
      'Make it two contracts.',
    );
  }
  return readMessaging(root, info);
}

function readHttpContract(root: Field, info: ContractInfo): HttpContract | undefined {
  const { build } = root;
  requireKey(root, 'request', '{ method: GET, url: /projects }');
  requireKey(root, 'response', '{ status: 200 }');
  const findingCount = build.findings.length;
  const request = readRequest(child(root, 'request'));
  const ofRequest = build.findings.slice(findingCount);
  if (request && !hasErrors(ofRequest)) build.request = toWireRequest(request);
  const response = readResponse(child(root, 'response'));
  // A request that expects a refusal may hold a broken body on purpose.
  if (response && response.status >= 400 && response.status < 500) {
    const excused = ofRequest.filter(({ code }) => code.startsWith('contract-body-not-'));
    build.findings = build.findings.filter((finding) => !excused.includes(finding));
  }
  return request && response && { kind: 'http', ...info, request, response };
}

function requireKey(parent: Field, key: string, example: string): Field {
  const field = child(parent, key);
  if (!isGiven(field)) missing(parent, key, example);
  return field;
}

function readInfo(root: Field): ContractInfo {
  const { source } = root.build;
  const name = readString(child(root, 'name'));
  return withoutUndefined({
    name: name?.trim() ? name : source.defaultName,
    relativeFile: source.relativeFile,
    description: readString(child(root, 'description')),
    label: readString(child(root, 'label')),
    consumer: readString(child(root, 'consumer')),
    given: oneOrMany(child(root, 'given')).flatMap((state) => readString(state) ?? []),
    priority: readInteger(child(root, 'priority'), -LARGEST_INT32),
    ignored: readFlag(child(root, 'ignored')),
    inProgress: readFlag(child(root, 'inProgress')),
    metadata: readMetadata(child(root, 'metadata')),
    locate: source.locate,
  });
}

function readMetadata(field: Field): JsonObject {
  return Object.fromEntries(entries(field).map(([key, entry]) => [key, readData(entry)]));
}

function readRequest(field: Field): ContractRequest | undefined {
  if (!checkKeys(field, 'request')) return undefined;
  checkKeys(child(field, 'matchers'), 'requestMatchers');
  const method = readChoice(requireKey(field, 'method', 'GET'), HTTP_METHODS, 'an HTTP method');
  const url = readUrl(field);
  const query = readNamedValues(field, 'queryParameters', url?.query);
  const content = readContent(field);
  if (!method || !url) return undefined;
  const { supplied } = field.build;
  return { method, path: url.path, query, ...content, ...(supplied.length > 0 && { supplied }) };
}

function readResponse(field: Field): ContractResponse | undefined {
  if (!checkKeys(field, 'response')) return undefined;
  checkKeys(child(field, 'matchers'), 'responseMatchers');
  const status = readStatus(requireKey(field, 'status', '200'));
  // `async` picks a way of calling Spring's controllers. Over HTTP there is only one.
  readFlag(child(field, 'async'));
  const content = readContent(field);
  const { templates } = field.build;
  const rest = withoutUndefined({
    ...content,
    templates: templates.length > 0 ? templates : undefined,
    delayMilliseconds: readInteger(child(field, 'fixedDelayMilliseconds'), 0),
    fillFromSchema: readFlag(child(field, 'fillFromSchema')),
  });
  return status === undefined ? undefined : { status, ...rest };
}

/** A status may come with its reason phrase, as in `404 Not Found`. */
function readStatus(field: Field): number | undefined {
  const text = typeof field.value === 'string' ? field.value.trim() : '';
  const [, code, phrase = ''] = /^(\d{3}) +(.+)$/.exec(text) ?? [];
  const isPhrase = STATUS_CODES[code ?? '']?.toLowerCase() === phrase.toLowerCase();
  return readInteger(isPhrase ? { ...field, value: code } : field, 100, 599);
}

function readContent(message: Field): Pick<ContractRequest, 'headers' | 'cookies' | 'body'> {
  const headers = readNamedValues(message, 'headers');
  const cookies = readNamedValues(message, 'cookies');
  return withoutUndefined({ headers, cookies, body: readBody(message, headers) });
}
