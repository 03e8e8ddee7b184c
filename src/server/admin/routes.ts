import { describeFinding, StubwrightError } from '../../base/error.ts';
import { percentDecode } from '../../base/http.ts';
import { member } from '../../base/json.ts';
import { RegexTimeoutError } from '../../base/regex/compile.ts';
import { type RawRequest, ReceivedRequest } from '../../wiremock/match/received.ts';
import { emptyReply, type Reply } from '../reply.ts';
import type { ServerState } from '../state.ts';
import { mappingRoutes } from './mappings.ts';
import { requestRoutes } from './requests.ts';
import { type AdminRoutes, errorReply, INVALID_INPUT, ok } from './route.ts';
import { scenarioRoutes } from './scenarios.ts';

/** The release whose behaviour the server follows. */
const WIREMOCK_VERSION = '3.13.2';

const ROUTES: AdminRoutes = {
  ...mappingRoutes,
  ...requestRoutes,
  ...scenarioRoutes,
  'POST /reset': ({ state }) => {
    state.reset();
    return emptyReply(200);
  },
  'GET /version': () => ok({ version: WIREMOCK_VERSION }),
  'GET /health': () =>
    ok({
      status: 'healthy',
      message: 'Stubwright is ok',
      version: WIREMOCK_VERSION,
      uptimeInSeconds: Math.floor(process.uptime()),
      timestamp: new Date().toISOString(),
    }),
};

export function answerAdmin(state: ServerState, raw: RawRequest): Reply {
  const { path, query, body } = new ReceivedRequest(raw);
  const [, ...segments] = path.split('/').filter((segment) => segment !== '');
  const [, id = ''] = segments;
  const routeFor = (parts: string[]): AdminRoutes[string] | undefined =>
    member(ROUTES, `${raw.method} /${parts.join('/')}`);
  const route = routeFor(segments) ?? (id ? routeFor(segments.with(1, '{id}')) : undefined);
  if (!route) return errorReply(404, `The admin API has no route ${raw.method} ${path}.`);
  if (body.text !== undefined && body.json === undefined) {
    return errorReply(422, 'Error parsing JSON', INVALID_INPUT);
  }
  try {
    return route({ state, id: percentDecode(id), query, body: body.json ?? {} });
  } catch (error) {
    if (error instanceof RegexTimeoutError) return errorReply(422, error.message, INVALID_INPUT);
    if (!(error instanceof StubwrightError)) throw error;
    return errorReply(422, describeFinding(error.finding), INVALID_INPUT);
  }
}
