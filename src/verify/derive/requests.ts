import { isUtf8 } from 'node:buffer';
import { headerValue, splitUrl, type WireRequest } from '../../base/http.ts';
import { checkRequest } from '../../check/exchange.ts';
import { encodeRequest, type RequestValues, requestPairs } from '../../spec/encode-request.ts';
import { exampleValues } from '../../spec/example-request.ts';
import type { Operation } from '../../spec/model.ts';
import type { Router } from '../../spec/route.ts';
import type { DerivedRequest } from './model.ts';
import { type Variation, variationsOf } from './variations.ts';

const MOST_OF_KIND = { boundary: 10, invalid: 25 };

/** The operation's example request, and then its negative ones. Else why there is none. */
export function deriveRequests(
  operation: Operation,
  router: Router,
  negative: boolean,
): { requests: DerivedRequest[] } | { obstacle: string } {
  let obstacle = '';
  for (const minimal of [false, true]) {
    const { values } = exampleValues(operation, { minimal });
    const request = encodeRequest(operation, values);
    const faults = faultsOf(operation, request, router);
    obstacle = faults?.[0] ?? 'Its example URL leads to another operation, or to none.';
    if (faults?.length !== 0) continue;
    const example: DerivedRequest = {
      name: operation.key,
      kind: 'example',
      ...requestData(operation, values, request),
    };
    const negatives = negative ? negativeRequests(operation, values, request, router) : [];
    return { requests: [example, ...negatives] };
  }
  return { obstacle };
}

/** The rules that a request breaks. Undefined where it does not reach the operation. */
function faultsOf(
  operation: Operation,
  request: WireRequest,
  router: Router,
): string[] | undefined {
  const route = router.match(request.method, request.url, request.headers);
  if (route?.operation !== operation) return undefined;
  const errors = checkRequest(route, request).filter(({ severity }) => severity === 'error');
  return errors.map(({ message }) => message);
}

function negativeRequests(
  operation: Operation,
  valid: RequestValues,
  example: WireRequest,
  router: Router,
): DerivedRequest[] {
  const kept = { boundary: [] as DerivedRequest[], invalid: [] as DerivedRequest[] };
  const seen = new Set([fingerprint(example)]);
  for (const variation of oneRuleAfterAnother(variationsOf(operation, valid))) {
    const { kind, says, values, parameter } = variation;
    const name = `${operation.key}: ${says}`;
    if (kept[kind].length >= MOST_OF_KIND[kind] || seen.has(name)) continue;
    const request = encodeVariation(operation, variation);
    if (seen.has(fingerprint(request))) continue;
    if (faultsOf(operation, request, router)?.length !== (kind === 'invalid' ? 1 : 0)) continue;
    seen.add(name).add(fingerprint(request));
    const varies = parameter && { in: parameter.in, name: parameter.name };
    kept[kind].push({ name, kind, ...requestData(operation, values, request), varies });
  }
  return [...kept.boundary, ...kept.invalid];
}

/** The first of each rule, then the second of each, so that the limit costs no rule its turn. */
function oneRuleAfterAnother(variations: Variation[]): Variation[] {
  const counts = new Map<string, number>();
  const ranked = variations.map((variation) => {
    const key = `${variation.kind} ${variation.rule}`;
    const round = counts.get(key) ?? 0;
    counts.set(key, round + 1);
    return { variation, round };
  });
  return ranked.sort((left, right) => left.round - right.round).map(({ variation }) => variation);
}

function encodeVariation(operation: Operation, { values, rewrite }: Variation): WireRequest {
  const request = encodeRequest(operation, values);
  if (!rewrite || !request.body) return request;
  const declared = headerValue(request.headers, 'Content-Type') ?? '';
  const { contentType, bytes } = rewrite({ contentType: declared, bytes: request.body });
  const others = request.headers.filter(([name]) => name !== 'Content-Type');
  return { ...request, headers: [...others, ['Content-Type', contentType]], body: bytes };
}

function fingerprint({ url, headers, body }: WireRequest): string {
  return JSON.stringify([url, headers, body?.toString('latin1')]);
}

function requestData(
  operation: Operation,
  values: RequestValues,
  { url, headers, body }: WireRequest,
): Omit<DerivedRequest, 'name' | 'kind'> {
  const path = requestPairs(operation, values, 'path');
  const { query } = splitUrl(url);
  return {
    ...(path.length > 0 && { path }),
    ...(query !== '' && { query }),
    ...(headers.length > 0 && { headers }),
    ...(body &&
      (isUtf8(body) ? { body: body.toString() } : { bodyBase64: body.toString('base64') })),
  };
}
