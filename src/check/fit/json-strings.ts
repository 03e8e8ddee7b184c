import { tryParseJson } from '../../base/json-text.ts';
import { mediaKind } from '../../base/media-type.ts';
import type { Body, HttpContract, NamedValue } from '../../contract/model.ts';
import { possibleTypes } from '../../schema/navigate.ts';
import { findResponse } from '../../spec/lookup.ts';
import type { Content, Operation } from '../../spec/model.ts';

/** Reads `body: up` as the JSON string `"up"`, where the spec allows nothing but JSON. */
export function withJsonStrings(contract: HttpContract, operation: Operation): HttpContract {
  const { request, response } = contract;
  // A request that expects a refusal may hold the wrong type on purpose.
  const taken = response.status >= 400 ? [] : (operation.requestBody?.content ?? []);
  const given = findResponse(operation, response.status)?.content ?? [];
  return {
    ...contract,
    request: request.supplied ? request : asJsonString(request, taken),
    response: asJsonString(response, given),
  };
}

function asJsonString<Message extends { headers: NamedValue[]; body?: Body }>(
  message: Message,
  contents: Content[],
): Message {
  const { headers, body } = message;
  if (body?.kind !== 'text' || body.accepts.type !== 'equal' || body.sent === '') return message;
  if (body.accepts.value !== body.sent) return message;
  if (headers.some(({ name }) => name.toLowerCase() === 'content-type')) return message;
  if (!contents.every(({ mediaType }) => mediaKind(mediaType) === 'json')) return message;
  const content = contents.find(({ schema }) => schema && possibleTypes(schema).has('string'));
  if (!content) return message;
  const unquoted = tryParseJson(body.sent);
  const sent = typeof unquoted === 'string' ? unquoted : body.sent;
  const { mediaType } = content;
  // Stated, so that a generated test, which has no spec to go by, reads the body the same way.
  const header = {
    name: 'Content-Type',
    sent: mediaType,
    accepts: { type: 'equal', value: mediaType },
  };
  const accepts = { kind: 'value', matcher: { type: 'equal', value: sent } };
  return {
    ...message,
    headers: [...headers, header],
    body: { kind: 'json', sent, accepts, rules: [] },
  };
}
