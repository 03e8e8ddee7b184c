import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { StubwrightError } from '../../base/error.ts';
import { HTTP_OPTIONS, listen } from '../../base/listen.ts';
import { type AddedRoute, answerRoute, routesAt } from '../../server/added-routes.ts';
import { refuseAdminRequest } from '../../server/admin/guard.ts';
import { PAGE_PATH } from '../../server/live-page.ts';
import { jsonReply, type Reply, sendReply } from '../../server/reply.ts';
import { urlHost } from '../../server/server.ts';
import { triggerRoutes } from '../messages/routes.ts';
import { findServing } from './find.ts';
import type { Runner, RunningArtifact } from './runner.ts';

export interface RouteOptions {
  port: number;
  host?: string;
  /** Where given, the routes that send messages ask for it. */
  adminToken?: string;
  /** The page at `/` and `/__admin/ui`, for a browser that sent this `Host`. */
  home(host: string): Promise<Reply>;
}

export function portsByName(running: RunningArtifact[]): Record<string, number> {
  return Object.fromEntries(
    running.flatMap(({ name, serving }) => (serving ? [[name, serving.port]] : [])),
  );
}

/** Lets programs in any language find stubs and send messages, as Spring Cloud Contract's runner does. */
export async function serveRoutes(
  { running, messaging }: Runner,
  { port, host = '127.0.0.1', adminToken, home }: RouteOptions,
): Promise<{ url: string; stop(): Promise<void> }> {
  const open = stubRoutes(running);
  const guarded = triggerRoutes(messaging);
  const answer = (request: IncomingMessage): Reply | Promise<Reply> => {
    const { method, url = '/' } = request;
    if (method === 'GET' && (url === '/' || PAGE_PATH.test(url))) {
      return home(request.headers.host ?? urlHost(host));
    }
    const onPath = routesAt([...open, ...guarded], url);
    if (onPath.length === 0) {
      return jsonReply(404, { message: 'No such route. Try GET /stubs or GET /triggers.' });
    }
    const isGuarded = onPath.some((route) => guarded.includes(route));
    const refusal = isGuarded ? refuseAdminRequest(request, adminToken) : undefined;
    return refusal ?? answerRoute(onPath, method, url);
  };
  const server = createServer(HTTP_OPTIONS, async (request, response) => {
    sendReply(response, await answer(request));
  });
  await listen(server, port, host);
  return {
    url: `http://${urlHost(host)}:${(server.address() as AddressInfo).port}`,
    stop: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

function stubRoutes(running: RunningArtifact[]): AddedRoute[] {
  return [
    { method: 'GET', path: '/stubs', answer: () => jsonReply(200, portsByName(running)) },
    { method: 'GET', path: '/stubs/{id}', answer: ({ parts: [id = ''] }) => portOf(running, id) },
  ];
}

function portOf(running: RunningArtifact[], id: string): Reply {
  try {
    return jsonReply(200, findServing(running, id).serving.port);
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    const status = error.finding.code === 'stub-not-running' ? 404 : 400;
    return jsonReply(status, { message: error.message });
  }
}
