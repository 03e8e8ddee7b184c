import type { Location } from '../../base/finding.ts';
import type { HeaderList, WireRequest } from '../../base/http.ts';
import { type JsonObject, member } from '../../base/json.ts';
import { ANYTHING } from '../../schema/model.ts';
import { cookieText, fillPath, headerText } from '../../spec/encode-request.ts';
import type { ParameterLocation } from '../../spec/model.ts';
import { encodeParameter } from '../../spec/parameters/encode.ts';
import { applyAdditions } from '../additions.ts';
import type { Case } from '../case.ts';
import { judgeDerived } from './judge.ts';
import type { DerivedOperation, DerivedRequest, ParameterSlot } from './model.ts';

/** `real` holds the setup module's parameter values, by name. */
export function derivedCase(
  operation: DerivedOperation,
  derived: DerivedRequest,
  locate: () => Location,
  real: JsonObject = {},
): Case {
  const { name, kind, varies } = derived;
  const open = operation.parameters.filter(
    (slot) => slot.in !== varies?.in || slot.name !== varies.name,
  );
  const realPairs = (location: ParameterLocation): HeaderList =>
    open.flatMap((slot) => {
      const value = slot.in === location ? member(real, slot.name) : undefined;
      return value === undefined ? [] : encodeParameter({ ...slot, schema: ANYTHING }, value);
    });
  const isMadeUp = (slot: ParameterSlot): boolean =>
    slot.required && member(real, slot.name) === undefined;
  const request = wireRequest(operation, derived, realPairs('path'));
  const madeUp = open.some(isMadeUp) || (kind !== 'invalid' && request.body !== undefined);
  const variedIn = (location: ParameterLocation): string[] =>
    varies?.in === location ? [varies.name] : [];

  const testCase: Case = {
    kind: 'http',
    name,
    operation: operation.key,
    labels: { operation: operation.key },
    given: [],
    request,
    basePath: operation.basePath ?? '',
    expected: { status: kind === 'invalid' ? 400 : 200, headers: [] },
    // The media type belongs to the body, and may be what is under test.
    omitted: { query: variedIn('query'), headers: [...variedIn('header'), 'Content-Type'] },
    judge: (response) =>
      judgeDerived(operation, { kind, madeUp }, response).map((problem) =>
        kind === 'example' ? problem : { ...problem, message: `${name}. ${problem.message}` },
      ),
    locate,
    withParameters: (values) => derivedCase(operation, derived, locate, values),
  };
  const headers: HeaderList = realPairs('header').map(([key, text]) => [key, headerText(text)]);
  const cookies = realPairs('cookie').map(([key, text]) => `${key}=${cookieText(text)}`);
  if (cookies.length > 0) headers.push(['Cookie', cookies.join('; ')]);
  return { ...testCase, request: applyAdditions(testCase, { headers, query: realPairs('query') }) };
}

function wireRequest(
  { method, path: template }: DerivedOperation,
  { path = [], query, headers = [], body, bodyBase64 }: DerivedRequest,
  realPath: HeaderList,
): WireRequest {
  const url = fillPath(template, new Map([...path, ...realPath])) + (query ? `?${query}` : '');
  if (bodyBase64) return { method, url, headers, body: Buffer.from(bodyBase64, 'base64') };
  return { method, url, headers, body: body === undefined ? undefined : Buffer.from(body) };
}
