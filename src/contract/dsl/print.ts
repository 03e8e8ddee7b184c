import { stringifyJson } from '../../base/json-text.ts';
import type {
  Body,
  ContractRequest,
  ContractResponse,
  HttpContract,
  NamedValue,
} from '../model.ts';
import { type Code, callCode, layOut, listCode, objectCode, quote } from './code.ts';
import { helperCall, type Printer, printData, printMatcher, printPattern } from './print-value.ts';

type Members = Record<string, Code | undefined>;

/**
 * A self-contained `contract({...})` expression that reads back to an equal contract, and the
 * names that it needs from `stubwright`.
 */
export function printContract(contract: HttpContract): { code: string; imports: string[] } {
  const imports = new Set<string>();
  const printer: Printer = { imports, side: 'request' };
  const { name, description, label, consumer, given, priority, metadata } = contract;
  const texts = Object.entries({ name, description, label, consumer });
  const definition = mapping({
    ...Object.fromEntries(
      texts.map(([key, text]) => [key, text === undefined ? text : quote(text)]),
    ),
    given: oneOrList(given.map(quote)),
    priority: priority?.toString(),
    ignored: flag(contract.ignored),
    inProgress: flag(contract.inProgress),
    metadata: Object.keys(metadata).length > 0 ? printData(printer, metadata) : undefined,
    request: printRequest(printer, contract.request),
    response: printResponse({ imports, side: 'response' }, contract.response),
  });
  const code = layOut(helperCall(printer, 'contract', definition));
  return { code, imports: [...imports].sort() };
}

function mapping(members: Members): Code {
  return objectCode(Object.entries(members));
}

function flag(isSet: boolean): Code | undefined {
  return isSet ? 'true' : undefined;
}

function oneOrList(parts: Code[]): Code | undefined {
  return parts.length > 1 ? listCode(parts) : parts[0];
}

function printRequest(printer: Printer, request: ContractRequest): Code {
  return mapping({
    method: quote(request.method),
    url: printMatcher(printer, request.path.accepts, request.path.sent),
    queryParameters: printNamedValues(printer, request.query),
    ...printContent(printer, request),
  });
}

function printResponse(printer: Printer, response: ContractResponse): Code {
  return mapping({
    status: String(response.status),
    ...printContent(printer, response),
    fixedDelayMilliseconds: response.delayMilliseconds?.toString(),
    fillFromSchema: flag(response.fillFromSchema),
  });
}

function printContent(
  printer: Printer,
  { headers, cookies, body }: ContractRequest | ContractResponse,
): Members {
  const rules = (body?.kind === 'json' ? body.rules : []).map(({ path, matcher }) =>
    helperCall(printer, 'jsonPath', quote(path), printMatcher(printer, matcher, undefined)),
  );
  return {
    headers: printNamedValues(printer, headers),
    cookies: printNamedValues(printer, cookies),
    body: body && printBody(printer, body),
    matchers: rules.length > 0 ? mapping({ body: listCode(rules) }) : undefined,
  };
}

function printNamedValues(printer: Printer, values: NamedValue[]): Code | undefined {
  const byName = new Map<string, Code[]>();
  for (const { name, sent, accepts } of values) {
    byName.set(name, [...(byName.get(name) ?? []), printMatcher(printer, accepts, sent)]);
  }
  if (byName.size === 0) return undefined;
  return objectCode(Array.from(byName, ([name, parts]) => [name, oneOrList(parts)]));
}

function printBody(printer: Printer, body: Body): Code | undefined {
  if (body.kind === 'binary')
    return callCode('Buffer.from', [quote(body.sent.toString('base64')), quote('base64')]);
  if (body.kind === 'text') return printMatcher(printer, body.accepts, body.sent);
  if (body.kind !== 'json') throw new Error(`No reader gives a ${body.kind} body.`);
  const { sent, accepts } = body;
  if (sent === undefined) return undefined;
  const code = printPattern(printer, accepts, sent);
  // A bare string would be read as the body's text, and a bare null as no body.
  const isAmbiguous = code === 'null' || (typeof sent === 'string' && code === quote(sent));
  return isAmbiguous ? quote(stringifyJson(sent)) : code;
}
