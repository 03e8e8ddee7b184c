import type { FindingSink } from '../base/finding.ts';
import { forbidsBody, type HeaderList, headerValue, type WireResponse } from '../base/http.ts';
import { mediaKind } from '../base/media-type.ts';
import type { HttpContract } from '../contract/model.ts';
import { toWireResponse } from '../contract/wire.ts';
import { fillFromSchema } from '../schema/sample/sample.ts';
import { encodeBody } from '../spec/body/encode.ts';
import { contentValue, parameterValue } from '../spec/examples.ts';
import { findContent, findResponse, preferredContent } from '../spec/lookup.ts';
import type { Content, Operation, Parameter } from '../spec/model.ts';
import { encodeParameter } from '../spec/parameters/encode.ts';
import { declaredInPlaceOf, takesJson } from './implied-media-type.ts';
import { reportedValue } from './reported-value.ts';

/** A made-up value for one of these would make the body unreadable. */
const BODY_FRAMING = /^(?:content-(?:type|length|encoding)|transfer-encoding)$/i;

/** The response that a contract's stub sends. */
export function contractResponse(
  contract: HttpContract,
  operation: Operation | undefined,
  report: FindingSink,
): WireResponse {
  const wire = toWireResponse(contract.response);
  // Only bytes can already be compressed as the header says.
  const compressible = contract.response.body?.kind === 'binary';
  const written = compressible ? wire.headers : without(wire.headers, 'content-encoding');
  const response = operation && findResponse(operation, wire.status);
  const headers = [...written, ...headersFromSpec(contract, response?.headers ?? [], report)];
  if (forbidsBody(contract.request.method, wire.status)) return { status: wire.status, headers };

  const contents = response?.content ?? [];
  const stated = contract.response.headers.some(
    ({ name, sent }) => name.toLowerCase() === 'content-type' && sent !== undefined,
  );
  const mediaType = headerValue(headers, 'content-type');
  const declared = mediaType === undefined ? undefined : findContent(contents, mediaType);
  const content = declared ?? (stated ? undefined : preferredContent(contents));
  const encoded = bodyFromSpec(contract, content, report);
  const addsToContract = (encoded && content?.schema) || headers.length > written.length;
  if (contract.response.fillFromSchema && !addsToContract) {
    report({
      code: 'stub-not-filled',
      severity: 'warning',
      message: 'fillFromSchema has no effect: it needs a JSON body or none, and a schema for it.',
      hint: 'Give the spec, declare the schema in it, or write the whole body.',
    });
  }
  const filled = encoded ? { ...wire, body: encoded.bytes } : wire;
  const contentType = encoded?.contentType ?? (mediaType && declaredInPlaceOf(mediaType, contents));
  if (stated || !contentType) return { ...filled, headers };
  return {
    ...filled,
    headers: [['Content-Type', contentType], ...without(headers, 'content-type')],
  };
}

/** The required headers that a contract leaves to `fillFromSchema`. */
function headersFromSpec(
  { name, response }: HttpContract,
  declared: Parameter[],
  report: FindingSink,
): HeaderList {
  if (!response.fillFromSchema) return [];
  const named = response.headers.map((header) => header.name.toLowerCase());
  if (response.cookies.length > 0) named.push('set-cookie');
  return declared
    .filter((header) => header.required && !named.includes(header.name.toLowerCase()))
    .filter((header) => !BODY_FRAMING.test(header.name))
    .flatMap((header) => {
      const sampled = parameterValue(header, `${name} ${header.name}`, 'response');
      return encodeParameter(header, reportedValue(sampled, header.origin, report));
    });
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
  // The producer test would read a JSON body, whatever the stub made of it.
  if (sent !== undefined && !(content && takesJson(content))) return undefined;
  if (response.fillFromSchema && content?.schema) {
    const filled =
      sent === undefined
        ? contentValue(content, 'response', name, status)
        : fillFromSchema(content.schema, sent, { direction: 'response', seed: name, status });
    return encodeBody(content, reportedValue(filled, content.origin, report));
  }
  if (sent === undefined || !content || mediaKind(content.mediaType) !== 'json') return undefined;
  return encodeBody(content, sent);
}

function without(headers: HeaderList, unwanted: string): HeaderList {
  return headers.filter(([name]) => name.toLowerCase() !== unwanted);
}
