import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { maskUrl } from '../base/credentials.ts';
import { messageOf } from '../base/error.ts';
import { withRegexBudget } from '../base/regex/guard.ts';
import { type RawRequest, ReceivedRequest } from '../wiremock/match/received.ts';
import type { StubMapping } from '../wiremock/model.ts';
import { type AddedRoute, answerRoute, routesAt } from './added-routes.ts';
import { refuseAdminRequest } from './admin/guard.ts';
import { type Answer, type AnswerOptions, answerRequest, nearMissesOf } from './answer.ts';
import { allowOrigin, preflightReply } from './cors.ts';
import { deliver } from './deliver.ts';
import { requestBytes } from './journal.ts';
import { type LivePage, PAGE_PATH, servePage } from './live-page.ts';
import type { NearMiss } from './near-misses.ts';
import { hasBody, readBody } from './read-body.ts';
import { bodyLength, type Reply, sendReply, textReply } from './reply.ts';
import { isTakenByStub } from './route-taken.ts';
import type { ServerState } from './state.ts';

/** One answered request, fit for a log. */
export interface RequestLog {
  method: string;
  /** With credentials masked. */
  url: string;
  status: number;
  stub?: StubMapping;
  /** The nearest stubs where none matched, or the contracts that a catch-all answered in place of. */
  nearMisses(): NearMiss[];
}

export interface HandlerOptions extends AnswerOptions {
  /** Where given, the admin API asks for it. */
  adminToken?: string;
  /** More routes for the admin API. */
  routes?: AddedRoute[];
  page?: LivePage;
  /** Called for each request to a mock route, preflights aside. */
  onRequest?(entry: RequestLog): void;
}

const ADMIN_PATH = /^\/__admin(?:[/?]|$)/;

export function createHandler(state: ServerState, options: HandlerOptions): RequestListener {
  const serveMock = (
    incoming: IncomingMessage,
    response: ServerResponse,
    body?: Buffer | Reply,
  ): void => {
    const isRefused = body !== undefined && !Buffer.isBuffer(body);
    const request = new ReceivedRequest(rawRequest(incoming, isRefused ? undefined : body));
    const answer = isRefused
      ? { reply: body }
      : withRegexBudget(() => answerRequest(state.stubs, request, options));
    record(state, request.raw, answer);
    deliver(response, allowOrigin(answer.reply, incoming.headers.origin));
    options.onRequest?.({
      method: request.raw.method,
      url: maskUrl(request.raw.url),
      status: answer.reply.status,
      stub: answer.stub?.mapping,
      nearMisses: () => withRegexBudget(() => nearMissesOf(state.stubs, request, answer)),
    });
  };

  const serveAdmin = (incoming: IncomingMessage, response: ServerResponse): void => {
    readBody(incoming, async (body) => {
      try {
        const { answerAdmin } = await import('./admin/routes.ts');
        sendReply(
          response,
          Buffer.isBuffer(body)
            ? withRegexBudget(() => answerAdmin(state, rawRequest(incoming, body)))
            : body,
        );
      } catch (error) {
        sendReply(response, textReply(500, messageOf(error)));
      }
    });
  };

  const { routes = [] } = options;
  // Every request to a mock route passes here, so most are ruled out by their first segment.
  const rootPrefixes = [...new Set(routes.map(({ path }) => `/${path.split('/')[1]}`))];
  const routesAtRoot = (incoming: IncomingMessage, url: string): AddedRoute[] | undefined => {
    if (!rootPrefixes.some((prefix) => url.startsWith(prefix))) return undefined;
    const onPath = routesAt(routes, url).filter((route) => route.isAlsoAtRoot?.());
    if (onPath.length === 0) return undefined;
    const raw = rawRequest(incoming);
    // A preflight goes where the request that it asks about would go.
    const method = incoming.headers['access-control-request-method'] ?? raw.method;
    return isTakenByStub(state, { ...raw, method }) ? undefined : onPath;
  };

  const dispatch = (incoming: IncomingMessage, response: ServerResponse, target: string): void => {
    const isAdmin = ADMIN_PATH.test(target);
    const url = isAdmin ? target.slice('/__admin'.length) : target;
    const added = isAdmin ? routesAt(routes, url) : routesAtRoot(incoming, url);
    const early =
      isAdmin || added
        ? refuseAdminRequest(incoming, options.adminToken)
        : preflightReply(incoming);
    if (early) sendReply(response, early);
    else if (added?.length)
      answerRoute(added, incoming.method, url).then((reply) => sendReply(response, reply));
    else if (isAdmin) serveAdmin(incoming, response);
    else if (hasBody(incoming)) readBody(incoming, (body) => serveMock(incoming, response, body));
    else serveMock(incoming, response);
  };

  const { page, adminToken } = options;
  return (incoming, response) => {
    if (!incoming.url?.startsWith('/')) incoming.url = originForm(incoming.url ?? '');
    if (page && PAGE_PATH.test(incoming.url))
      servePage(page, { state, incoming, response }, adminToken);
    else dispatch(incoming, response, incoming.url);
  };
}

/** A client that takes the mock for a proxy sends the whole URL. */
function originForm(target: string): string {
  return target.replace(/^\w+:\/\/[^/?]*\/?/, '/');
}

function rawRequest(
  { method = 'GET', url = '/', rawHeaders, socket }: IncomingMessage,
  body?: Buffer,
): RawRequest {
  return { method, url, rawHeaders, body, remoteAddress: socket.remoteAddress };
}

function record(state: ServerState, request: RawRequest, answer: Answer): void {
  const { reply, stub } = answer;
  const ownBytes = reply === stub?.reply ? 0 : bodyLength(reply.body);
  const bytes = requestBytes(request) + ownBytes;
  state.journal.add({
    request,
    stub: stub?.mapping,
    reply,
    time: Date.now(),
    bytes,
    id: undefined,
  });
}
