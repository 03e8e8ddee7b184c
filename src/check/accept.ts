import { headerValue, type WireResponse } from '../base/http.ts';
import { coversMediaType, essenceOf, mediaKind } from '../base/media-type.ts';
import type { ContractRequest } from '../contract/model.ts';
import { sentPairs } from '../contract/wire.ts';
import type { Problem } from './problem.ts';

/** Whether a request asks for what its response holds. Errors come in a type of their own. */
export function checkAccept(request: ContractRequest, sent: WireResponse): Problem[] {
  const asked = sentPairs(request.headers).filter(([name]) => name.toLowerCase() === 'accept');
  const [first] = asked;
  const contentType = headerValue(sent.headers, 'content-type');
  if (!first || contentType === undefined || sent.status >= 300) return [];
  const ranges = asked.flatMap(([, value]) => value.split(','));
  // Servers answer `application/json` with a vendor's JSON, and the other way round.
  const fits = (range: string): boolean =>
    coversMediaType(range, contentType) ||
    (mediaKind(range) === 'json' && mediaKind(contentType) === 'json');
  if (ranges.some(fits)) return [];
  return [
    {
      code: 'accept-unmet',
      severity: 'warning',
      message: `The request accepts ${ranges.map(essenceOf).join(', ')}, but the response is ${essenceOf(contentType)}.`,
      hint: "Change Accept, or the response's Content-Type.",
      path: ['request', 'headers', first[0]],
    },
  ];
}
