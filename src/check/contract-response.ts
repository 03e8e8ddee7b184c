import type { FindingSink } from '../base/finding.ts';
import { forbidsBody, type HeaderList, headerValue, type WireResponse } from '../base/http.ts';
import { mediaKind } from '../base/media-type.ts';
import type { HttpContract } from '../contract/model.ts';
import { toWireResponse } from '../contract/wire.ts';
import { fillFromSchema } from '../schema/sample/sample.ts';
import { encodeBody } from '../spec/body/encode.ts';
import { contentValue } from '../spec/examples.ts';
import { findContent, findResponse, preferredContent } from '../spec/lookup.ts';
import type { Content, Operation } from '../spec/model.ts';
import { reportedValue } from './reported-value.ts';

/** The response that a contract's stub sends. */
export function contractResponse(
  contract: HttpContract,
  operation: Operation | undefined,
  report: FindingSink,
): WireResponse {
  const wire = toWireResponse(contract.response);
  // Only bytes can already be compressed as the header says.
  const compressible = contract.response.body?.kind === 'binary';
  const headers = compressible ? wire.headers : without(wire.headers, 'content-encoding');
  if (forbidsBody(contract.request.method, wire.status)) return { status: wire.status, headers };

  const contents = (operation && findResponse(operation, wire.status)?.content) ?? [];
  const stated = contract.response.headers.some(
    ({ name, sent }) => name.toLowerCase() === 'content-type' && sent !== undefined,
  );
  const mediaType = headerValue(headers, 'content-type');
  const declared = mediaType === undefined ? undefined : findContent(contents, mediaType);
  const content = declared ?? (stated ? undefined : preferredContent(contents));
  const encoded = bodyFromSpec(contract, content, report);
  if (!encoded) return { ...wire, headers };
  if (stated) return { ...wire, headers, body: encoded.bytes };
  const typed: HeaderList = [
    ['Content-Type', encoded.contentType],
    ...without(headers, 'content-type'),
  ];
  return { ...wire, headers: typed, body: encoded.bytes };
}

/** The body in the spec's media type, such as a vendor's JSON, and filled in where that is asked. */
function bodyFromSpec(
  { name, response }: HttpContract,
  content: Content | undefined,
  report: FindingSink,
): ReturnType<typeof encodeBody> | undefined {
  const { body, status } = response;
  if (body && body.kind !== 'json') return undefined;
  const sent = body?.sent;
  if (response.fillFromSchema && content?.schema) {
    const filled =
      sent === undefined
        ? contentValue(content, 'response', name, status)
        : fillFromSchema(content.schema, sent, { direction: 'response', seed: name, status });
    return encodeBody(content, reportedValue(filled, content.origin, report));
  }
  if (response.fillFromSchema) {
    report({
      code: 'stub-not-filled',
      severity: 'warning',
      message: 'fillFromSchema has no effect: no spec gives a schema for this response.',
      hint: 'Give the spec, declare the schema in it, or write the whole body.',
    });
  }
  if (sent === undefined || !content || mediaKind(content.mediaType) !== 'json') return undefined;
  return encodeBody(content, sent);
}

function without(headers: HeaderList, unwanted: string): HeaderList {
  return headers.filter(([name]) => name.toLowerCase() !== unwanted);
}
