import { splitUrl, type WireRequest } from '../base/http.ts';
import type { ContractResponse, HttpContract } from '../contract/model.ts';
import { resolveTemplates } from '../contract/templates.ts';

/** The contract's response, with its templates resolved for the request that really went out. */
export function responseFor(
  { request, response }: HttpContract,
  sent: WireRequest,
): ContractResponse {
  if (!response.templates) return response;
  // A segment's number counts in the contract's URL, whatever prefix the producer is behind.
  const shift = splitUrl(sent.url).path.split('/').length - request.path.sent.split('/').length;
  const templates = response.templates.map(({ at, parts }) => ({
    at,
    parts: parts.map((part) =>
      typeof part !== 'string' && part.from === 'path' && part.index !== undefined
        ? { ...part, index: part.index + shift }
        : part,
    ),
  }));
  return resolveTemplates({ ...response, templates }, sent);
}
