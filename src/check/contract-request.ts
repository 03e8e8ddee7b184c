import { type HeaderList, headerValue, type WireRequest } from '../base/http.ts';
import { mediaKind } from '../base/media-type.ts';
import type { HttpContract } from '../contract/model.ts';
import { toWireRequest } from '../contract/wire.ts';
import { findContent } from '../spec/lookup.ts';
import type { Operation } from '../spec/model.ts';

/**
 * The request that a producer gets. Where the contract states no Content-Type, the body goes out
 * as the type that the spec declares for such a body, such as `application/merge-patch+json`.
 */
export function contractRequest({ request }: HttpContract, operation?: Operation): WireRequest {
  const wire = toWireRequest(request);
  const implied = headerValue(wire.headers, 'content-type');
  const stated = request.headers.some(({ name }) => name.toLowerCase() === 'content-type');
  const contents = operation?.requestBody?.content ?? [];
  if (stated || implied === undefined || findContent(contents, implied)) return wire;
  const declared = contents.find(
    ({ mediaType }) => !mediaType.includes('*') && mediaKind(mediaType) === mediaKind(implied),
  );
  if (!declared) return wire;
  const headers: HeaderList = wire.headers.map(([name, value]) => [
    name,
    name === 'Content-Type' ? declared.mediaType : value,
  ]);
  return { ...wire, headers };
}
