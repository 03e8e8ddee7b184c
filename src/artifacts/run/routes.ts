import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, StubwrightError } from '../../base/error.ts';
import { HTTP_OPTIONS, listen } from '../../base/listen.ts';
import { jsonReply, type Reply, sendReply } from '../../server/reply.ts';
import { urlHost } from '../../server/server.ts';
import { findRunning } from './find.ts';
import type { RunningArtifact } from './runner.ts';

interface Route {
  method: string;
  path: RegExp;
  /** `parts` are the path's groups, decoded. */
  answer(running: RunningArtifact[], parts: string[]): unknown;
}

const ROUTES: Route[] = [
  { method: 'GET', path: /^\/stubs\/?$/, answer: portsByName },
  {
    method: 'GET',
    path: /^\/stubs\/([^/]+)\/?$/,
    answer: (running, [id = '']) => findRunning(running, id).port,
  },
];

export function portsByName(running: RunningArtifact[]): Record<string, number> {
  return Object.fromEntries(running.map(({ name, port }) => [name, port]));
}

/** Tells programs in any language where the stubs are, as Spring Cloud Contract's runner does. */
export async function serveRoutes(
  running: RunningArtifact[],
  port: number,
  host = '127.0.0.1',
): Promise<{ url: string; stop(): Promise<void> }> {
  const server = createServer(HTTP_OPTIONS, ({ method = 'GET', url = '/' }, response) => {
    sendReply(response, answer(running, method, url.replace(/\?.*/, '')));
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

function answer(running: RunningArtifact[], method: string, path: string): Reply {
  const onPath = ROUTES.filter((route) => route.path.test(path));
  if (onPath.length === 0) return jsonReply(404, { message: 'No such route. Try GET /stubs.' });
  const route = onPath.find((each) => each.method === (method === 'HEAD' ? 'GET' : method));
  if (!route) {
    const allowed = onPath.map((each) => each.method).join(', ');
    return jsonReply(405, { message: `This route takes ${allowed}.` }, [['Allow', allowed]]);
  }
  try {
    const parts = route.path.exec(path)?.slice(1).map(decodeURIComponent) ?? [];
    return jsonReply(200, route.answer(running, parts));
  } catch (error) {
    const isUnknown = error instanceof StubwrightError && error.finding.code === 'stub-not-running';
    return jsonReply(isUnknown ? 404 : 400, { message: messageOf(error) });
  }
}
