import http, { type ClientRequest, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { type BaseUrl, pathAfter, targetUrl } from '../../base/base-url.ts';
import type { HeaderList } from '../../base/http.ts';
import type { Api } from '../../spec/model.ts';
import type { Router } from '../../spec/route.ts';
import { endToEndHeaders, headerList, withoutHeaders } from './headers.ts';

/** Below the 5 s after which many servers close an idle connection under the next request. */
const IDLE_MILLISECONDS = 4000;

/** The one service that requests go to. Nothing in a request can name another. */
export interface Target {
  origin: string;
  open(request: IncomingMessage, hopHeaders: HeaderList): ClientRequest;
  close(): void;
}

export function createTarget(baseUrl: BaseUrl, apis: Api[], router: Router): Target {
  const { origin, authorization } = baseUrl;
  const address = new URL(origin);
  const client = address.protocol === 'https:' ? https : http;
  const agent = new client.Agent({ keepAlive: true, timeout: IDLE_MILLISECONDS });
  const basePaths = apis.flatMap((api) => api.basePaths).sort((a, b) => b.length - a.length);

  const pathFor = (request: IncomingMessage): string => {
    const url = originForm(request);
    if (url === '*') return url;
    const route = router.match(request.method ?? '', url, headerList(request.rawHeaders));
    const basePath = route
      ? route.basePath || route.operation.basePaths[0]
      : basePaths.find((each) => pathAfter(each, url) !== undefined);
    const rest = route?.basePath === '' ? url : (pathAfter(basePath ?? '', url) ?? url);
    return targetUrl(baseUrl, basePath ?? '', rest);
  };

  const open = (request: IncomingMessage, hopHeaders: HeaderList): ClientRequest => {
    const { method = 'GET', headers: sent } = request;
    const own = withoutHeaders(endToEndHeaders(request), ['host']);
    const headers: HeaderList = [['Host', address.host], ...own, ...hopHeaders];
    if (authorization && !sent.authorization) headers.push(['Authorization', authorization]);
    if (/\btrailers\b/i.test(String(sent.te))) headers.push(['TE', 'trailers']);
    // Node.js would send these in chunks, which not every server reads.
    const isUnframed = !sent['content-length'] && !sent['transfer-encoding'];
    if (isUnframed && /^(?:POST|PUT|PATCH)$/.test(method)) headers.push(['Content-Length', '0']);
    return client.request(address, {
      agent,
      method,
      path: pathFor(request),
      headers: headers.flat(),
    });
  };
  return { origin, open, close: () => agent.destroy() };
}

/** The path and query of a request, without the host of an absolute-form request line. */
export function originForm({ url = '/' }: IncomingMessage): string {
  const rest = url.replace(/^[a-z][\w+.-]*:\/\/[^/?]*/i, '');
  return url === '*' || rest.startsWith('/') ? rest : `/${rest}`;
}
