import { maskUrl } from '../base/credentials.ts';
import { messageOf } from '../base/error.ts';
import type { HeaderList, WireRequest } from '../base/http.ts';
import type { Json } from '../base/json.ts';
import { stringifyJson } from '../base/json-text.ts';
import { type ReceivedRequest, toWireRequest } from '../wiremock/match/received.ts';
import type { StubMapping } from '../wiremock/model.ts';
import { compileResponse, type FileReader } from '../wiremock/response.ts';
import { missedContracts, type NearMiss, nearestStubs } from './near-misses.ts';
import { jsonReply, prepareReply, type Reply, replyPreparer, textReply } from './reply.ts';
import { layerOf, type Stub, stubName } from './stub.ts';
import type { StubStore } from './stub-store.ts';

export interface AnswerOptions {
  /** Gives the body that a `bodyFileName` names. */
  readFile?: FileReader;
  /** Asked, for a stub of the strict layer, for a JSON body to send in place of its own. */
  explain?(request: WireRequest, stub: StubMapping): Json | undefined;
}

export interface Answer {
  reply: Reply;
  stub?: Stub;
  /** Set where they were needed for the reply. */
  nearMisses?: NearMiss[];
}

/** Never throws: what goes wrong in a stub becomes a 500. */
export function answerRequest(
  store: StubStore,
  request: ReceivedRequest,
  options: AnswerOptions,
): Answer {
  let stub: Stub | undefined;
  try {
    stub = store.match(request);
    if (!stub) return notFound(store, request);
    stub.reply ??= prepareStub(stub.mapping, options);
    const reply = typeof stub.reply === 'function' ? stub.reply(request) : stub.reply;
    store.scenarios.advance(stub.mapping);
    return { reply, stub };
  } catch (error) {
    const context = stub ? `The stub "${stubName(stub.mapping)}" cannot answer: ` : '';
    return { reply: textReply(500, context + messageOf(error)), stub };
  }
}

export function nearMissesOf(
  store: StubStore,
  request: ReceivedRequest,
  answer: Answer,
): NearMiss[] {
  return answer.stub ? missedContracts(store, request, answer.stub) : (answer.nearMisses ?? []);
}

function prepareStub(mapping: StubMapping, options: AnswerOptions): NonNullable<Stub['reply']> {
  const compiled = compileResponse(mapping, options.readFile ?? (() => undefined));
  const identity: HeaderList = [['Matched-Stub-Id', mapping.id]];
  if (mapping.name != null) identity.push(['Matched-Stub-Name', mapping.name]);
  const explain = layerOf(mapping) === 'strict' ? options.explain : undefined;
  if (typeof compiled !== 'function' && !explain) return prepareReply(compiled, identity);
  const prepare = replyPreparer(identity);
  return (request) => {
    const response = typeof compiled === 'function' ? compiled(request) : compiled;
    const explanation = explain?.(toWireRequest(request.raw), mapping);
    if (explanation === undefined) return prepare(response);
    const body = Buffer.from(stringifyJson(explanation));
    return prepare({ ...response, headers: withJsonType(response.headers), body });
  };
}

function withJsonType(headers: HeaderList): HeaderList {
  const isType = ([name]: [string, string]): boolean => name.toLowerCase() === 'content-type';
  if (headers.find(isType)?.[1].includes('json')) return headers;
  return [...headers.filter((header) => !isType(header)), ['Content-Type', 'application/json']];
}

function notFound(store: StubStore, request: ReceivedRequest): Answer {
  const nearMisses = nearestStubs(store, request);
  const reply = jsonReply(404, {
    message: `No stub matches ${request.raw.method} ${maskUrl(request.raw.url)}.`,
    nearMisses: nearMisses.map(({ stub, differences }) => ({ stub: stubName(stub), differences })),
  });
  return { reply, nearMisses };
}
