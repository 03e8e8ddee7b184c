import type { Messaging } from '../artifacts/messages/messaging.ts';
import { StubwrightError } from '../base/error.ts';
import { percentDecode, splitUrl } from '../base/http.ts';
import { type Json, member, valueAt } from '../base/json.ts';
import { tryParseJson } from '../base/json-text.ts';
import type { LivePage, PageCall } from '../server/live-page.ts';
import type { Reply } from '../server/reply.ts';
import { asContract } from './as-contract.ts';
import { HeldCredentials, operationExample, stubExample } from './examples.ts';
import { browserReply } from './files.ts';
import { judge } from './judge.ts';
import { createMasker } from './mask.ts';
import { showCurl } from './messages.ts';
import { describeOperation, listOperations } from './operations.ts';
import type { Routes } from './protocol.ts';
import { describeRequest, listRequests, RequestIds } from './requests.ts';
import { readDraft, sendDraft } from './send.ts';
import { type Mocked, readSubject, type Subject } from './subject.ts';
import { badCall, Gone, type View } from './view.ts';

interface Call extends View, Pick<PageCall, 'incoming'> {
  id: string;
  query: URLSearchParams;
  body: Json | undefined;
}

type Handlers = {
  [Key in keyof Routes]: (call: Call) => Routes[Key]['answer'] | Promise<Routes[Key]['answer']>;
};

export function dataRoutes(current: () => Mocked, messaging: Messaging): LivePage['data'] {
  const handlers: Record<string, (call: Call) => unknown> = createHandlers(messaging);
  const subjects = new WeakMap<Mocked, Promise<Subject>>();
  return async ({ state, incoming, url, body }) => {
    const { path, query } = splitUrl(url);
    const segments = path.split('/');
    const [, , id] = segments;
    const template = id === undefined ? path : segments.with(2, '{id}').join('/');
    try {
      const handler = member(handlers, `${incoming.method} ${template}`);
      if (!handler) throw new Gone('The live page has no such route.');
      const mocked = current();
      const subject = subjects.get(mocked) ?? readSubject(mocked);
      subjects.set(mocked, subject);
      const answer = await handler({
        state,
        subject: await subject,
        incoming,
        id: percentDecode(id ?? ''),
        query: new URLSearchParams(query),
        body: tryParseJson(body.toString()),
      });
      return dataReply(200, answer);
    } catch (error) {
      if (error instanceof Gone) return dataReply(404, { message: error.message });
      if (!(error instanceof StubwrightError)) throw error;
      return dataReply(400, { message: error.finding.message, hint: error.finding.hint });
    }
  };
}

function createHandlers(messaging: Messaging): Handlers {
  const ids = new RequestIds();
  const held = new HeldCredentials();
  return {
    'GET /overview': (call) => ({
      title: call.subject.title,
      revision: call.state.stubs.revision,
      journalLimit: call.state.journal.limit,
      operations: listOperations(call),
      labels: labelsOf(messaging, call.subject),
      notes: call.subject.notes,
    }),
    'GET /operations/{id}': (call) => describeOperation(call, call.id),
    'GET /operations/{id}/example': (call) => operationExample(call, call.id),
    'GET /stubs/{id}/example': (call) => stubExample(call, call.id, held),
    'GET /requests': (call) => listRequests(call, ids, Number(call.query.get('after')) || 0),
    'GET /requests/{id}': (call) => {
      const id = Number(call.id);
      return describeRequest(call, { id, entry: ids.find(call.state.journal, id) }, originOf(call));
    },
    'GET /requests/{id}/contract': (call) =>
      asContract(call.subject, judge(call, ids.find(call.state.journal, Number(call.id)))),
    'POST /send': (call) => sendDraft(call, readDraft(call.body, held.restore), call.incoming),
    'POST /curl': (call) => {
      const request = readDraft(call.body);
      const route = call.subject.router.match(request.method, request.url, request.headers);
      const mask = createMasker(call.subject, { request, route });
      const curl = showCurl(originOf(call), request, mask);
      if (curl === undefined) throw badCall('The body is too large for a command line.');
      return { curl };
    },
    'POST /trigger': ({ subject, body }) => {
      const label = valueAt(body, ['label']);
      if (typeof label !== 'string') throw badCall('Name the label to trigger.');
      return messaging.trigger({ id: subject.messageId, label });
    },
    'POST /reset': ({ state }) => {
      state.reset();
      return {};
    },
  };
}

function labelsOf(messaging: Messaging, { messageId }: Subject): string[] {
  const labels = messaging.labels();
  return messageId === undefined ? Object.values(labels).flat() : (labels[messageId] ?? []);
}

/** As the browser reaches the mock. */
function originOf({ incoming }: Call): string {
  return `http://${incoming.headers.host}`;
}

function dataReply(status: number, value: unknown): Reply {
  return browserReply(status, 'application/json', JSON.stringify(value));
}
