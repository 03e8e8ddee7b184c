import { headerValue } from '../base/http.ts';
import type { HttpContract, NamedValue } from '../contract/model.ts';
import { toWireRequest } from '../contract/wire.ts';
import type { Operation } from '../spec/model.ts';
import type { RouteMatch, Router } from '../spec/route.ts';
import { declaredInPlaceOf } from './implied-media-type.ts';

export function routeContract(contract: HttpContract, router: Router): RouteMatch | undefined {
  const { method, url, headers } = toWireRequest(contract.request);
  return router.match(method, url, headers);
}

/**
 * The contract as a producer gets it. Where it states no Content-Type, the body goes out as the
 * type that the spec declares for such a body, such as `application/merge-patch+json`.
 */
export function withDeclaredMediaType(contract: HttpContract, operation?: Operation): HttpContract {
  const { request } = contract;
  const implied = headerValue(toWireRequest(request).headers, 'content-type');
  const stated = request.headers.some(({ name }) => name.toLowerCase() === 'content-type');
  const contents = operation?.requestBody?.content ?? [];
  if (stated || implied === undefined) return contract;
  const sent = declaredInPlaceOf(implied, contents);
  if (sent === undefined) return contract;
  const header: NamedValue = {
    name: 'Content-Type',
    sent,
    accepts: { type: 'equal', value: sent },
  };
  return { ...contract, request: { ...request, headers: [...request.headers, header] } };
}
