import { StubwrightError } from '../../base/error.ts';
import type { HeaderList } from '../../base/http.ts';
import type { AddedRoute } from '../../server/added-routes.ts';
import { jsonReply, type Reply } from '../../server/reply.ts';
import type { Messaging } from './messaging.ts';
import type { Selection } from './select.ts';

/** Spring Cloud Contract's answer to a trigger is `{}`, so what else there is to say is in headers. */
export const SENT_HEADER = 'Stubwright-Sent';
export const UNHEARD_HEADER = 'Stubwright-Unheard';

/** Spring Cloud Contract's `/triggers` routes, and one for an id alone or for everything. */
export function triggerRoutes(messaging: Messaging): AddedRoute[] {
  const send = (selection: Selection): Promise<Reply> => answerTrigger(messaging, selection);
  const routes: AddedRoute[] = [
    { method: 'GET', path: '/triggers', answer: () => jsonReply(200, messaging.labels()) },
    {
      method: 'POST',
      path: '/triggers',
      answer: ({ query }) => {
        // A misspelt parameter must not send everything.
        if ([...query.keys()].every((name) => name === 'id')) {
          return send({ id: query.get('id') ?? undefined });
        }
        return jsonReply(400, { message: 'The only parameter of this route is "id".' });
      },
    },
    { method: 'POST', path: '/triggers/{label}', answer: ({ parts: [label] }) => send({ label }) },
    {
      method: 'POST',
      path: '/triggers/{id}/{label}',
      answer: ({ parts: [id, label] }) => send({ id, label }),
    },
  ];
  return routes.map((route) => ({ ...route, isAlsoAtRoot: messaging.hasContracts }));
}

async function answerTrigger(messaging: Messaging, selection: Selection): Promise<Reply> {
  try {
    const { sent, unheard } = await messaging.trigger(selection);
    const headers: HeaderList = [[SENT_HEADER, String(sent)]];
    if (unheard) headers.push([UNHEARD_HEADER, 'true']);
    return jsonReply(200, {}, headers);
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    const { code, message, hint } = error.finding;
    return jsonReply(500, { code, message, hint });
  }
}
