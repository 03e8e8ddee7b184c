import { locate } from '../../base/document.ts';
import { safeFileName } from '../../base/file-name.ts';
import { forbidsBody } from '../../base/http.ts';
import { setMember } from '../../base/json.ts';
import type { RequestPattern } from '../../wiremock/model.ts';
import { priorityWithinRoute } from '../priority.ts';
import { Stub } from '../stub.ts';
import { urlPattern } from '../url-pattern.ts';
import { type Offer, offersOf } from './accept.ts';
import { preferPattern } from './prefer.ts';
import { variantResponse } from './response.ts';
import type { Route } from './routes.ts';
import { type Variant, variantsOf } from './variants.ts';

/** An operation's catch-alls and `Prefer` variants. */
export function operationStubs(route: Route): Stub[] {
  if (route.prefixes.length === 0) return [];
  const { api, operation } = route;
  const routeRequest = routePattern(route);
  const routeIdentity = JSON.stringify(routeRequest);
  const labels = { operation: operation.key, spec: api.title };
  const variantLabels = { layer: 'variant', ...labels } as const;

  const stubFor = (variant: Variant, offer: Offer): Stub => {
    const layer = variant.choice === 'catchAll' ? 'catch-all' : 'variant';
    const described = choicesOf(variant, offer).join(', ');
    return new Stub({
      identity: routeIdentity + described,
      name: described === '' ? operation.key : `${operation.key} (${described})`,
      priority: route.priority + priorityWithinRoute(variant.choice, offer.accept !== undefined),
      labels: layer === 'variant' ? variantLabels : { layer, ...labels },
      request: withChoice(routeRequest, variant, offer),
      file() {
        const parts = choicesOf(variant, offer).map((choice) => choice.replace('=', '-'));
        const name = parts.map((part) => safeFileName(part)).join('.') || layer;
        return `${routeFolder(route)}/${name}.json`;
      },
      source: () => locate((variant.response ?? operation).origin),
      respond(report) {
        const echoed = variant.choice === 'catchAll' ? route : undefined;
        return variantResponse(operation, variant, offer.content, report, echoed);
      },
    });
  };

  const stubs: Stub[] = [];
  for (const variant of variantsOf(operation)) {
    const offers = offersOf(forbidsBody('GET', variant.status) ? [] : variant.contents);
    for (const offer of offers) stubs.push(stubFor(variant, offer));
  }
  return stubs;
}

export function routeFolder(route: Route): string {
  return `operations/${safeFileName(route.operation.key, JSON.stringify(routePattern(route)))}`;
}

export function routePattern({ operation, prefixes, segments, selectors }: Route): RequestPattern {
  const request: RequestPattern = { method: operation.method, ...urlPattern(prefixes, segments) };
  for (const { in: place, name, value } of selectors) {
    const key = place === 'query' ? 'queryParameters' : 'headers';
    request[key] ??= {};
    setMember(request[key], name, value === undefined ? { matches: '.*' } : { equalTo: value });
  }
  return request;
}

function withChoice(route: RequestPattern, variant: Variant, { accept }: Offer): RequestPattern {
  const prefer = preferPattern(variant.code, variant.example);
  if (!prefer && accept === undefined) return route;
  const headers = { ...route.headers };
  if (prefer) headers.Prefer = prefer;
  if (accept !== undefined) headers.Accept = accept;
  return { ...route, headers };
}

/** What sets a stub apart from its operation's catch-all, for its name and its file. */
function choicesOf({ code, status, example }: Variant, offer: Offer): string[] {
  const choices: string[] = [];
  if (code !== undefined) choices.push(`code=${status}`);
  if (example !== undefined) choices.push(`example=${example}`);
  if (offer.content && offer.accept) choices.push(`accept=${offer.content.mediaType}`);
  return choices;
}
