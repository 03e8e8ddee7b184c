import { headerValue } from '../../base/http.ts';
import { coversMediaType, essenceOf, mediaKind } from '../../base/media-type.ts';
import type { Body, ContractMessage, NamedValue } from '../../contract/model.ts';
import { toWireResponse } from '../../contract/wire.ts';
import type { Schema } from '../../schema/model.ts';
import { isValid } from '../../schema/validate.ts';
import type { Message } from '../../spec/asyncapi/model.ts';
import { type DecodedBody, decodeBody } from '../../spec/body/decode.ts';
import { isFile } from '../../spec/body/schema-hints.ts';
import type { Content } from '../../spec/model.ts';
import { unreadableBody } from '../body.ts';
import { directionOf, type Problem, type Side } from '../problem.ts';
import { checkBodyValue } from '../value.ts';
import { CONTENT_TYPE } from './headers.ts';

/** A contract's body, read as the payload of one declared message. */
export interface Payload {
  content: Content & { schema: Schema };
  /** Undefined where nothing is sent. */
  decoded?: DecodedBody;
}

function statedType({ headers }: ContractMessage): NamedValue | undefined {
  return headers.find(({ name, sent }) => CONTENT_TYPE.test(name) && sent !== undefined);
}

export function readPayload(sent: ContractMessage, declared: Message, schema: Schema): Payload {
  const { body } = sent;
  const described = { schema, examples: [], encoding: new Map(), origin: declared.origin };
  if (body?.kind === 'json') {
    const decoded = body.sent === undefined ? undefined : { value: body.sent };
    return { content: { ...described, mediaType: 'application/json' }, decoded };
  }
  const { bytes, impliedType } = encode(body);
  const mediaType = declared.contentType ?? statedType(sent)?.sent ?? impliedType;
  const content = { ...described, mediaType };
  return { content, decoded: bytes && decodeBody(content, bytes, mediaType) };
}

/** A message's body travels as that of a response does. */
function encode(body: Body | undefined): { bytes?: Buffer; impliedType: string } {
  const wire = toWireResponse({
    status: 200,
    headers: [],
    cookies: [],
    body,
    fillFromSchema: false,
  });
  return { bytes: wire.body, impliedType: headerValue(wire.headers, 'content-type') ?? '' };
}

export function checkPayload({ content, decoded }: Payload, side: Side): Problem[] {
  const { schema, mediaType } = content;
  const path = [side, 'body'];
  if (!decoded) {
    if (isValid(schema, null, directionOf(side))) return [];
    return [
      {
        code: 'message-body-missing',
        // A contract may care only that an output arrives.
        severity: side === 'input' ? 'error' : 'warning',
        message: `The spec declares a payload, but the ${side} has no body.`,
        hint: 'Add the body.',
        path,
      },
    ];
  }
  if ('value' in decoded) return checkBodyValue(schema, decoded.value, side);
  if ('error' in decoded) return [unreadableBody(side, mediaType, decoded.error)];
  if (isFile(schema)) return [];
  return [
    {
      code: 'payload-unchecked',
      severity: 'warning',
      message: `The ${side} body is not checked: ${essenceOf(mediaType)} cannot be read as a value of its schema.`,
      hint: 'Write the body as JSON, or declare a contentType that is JSON, XML or text.',
      path,
      part: 'key',
    },
  ];
}

export function checkContentType(sent: ContractMessage, declared: Message, side: Side): Problem[] {
  const expected = declared.contentType;
  if (expected === undefined) return [];
  const stated = statedType(sent);
  const isJsonForXml = sent.body?.kind === 'json' && mediaKind(expected) === 'xml';
  const actual = stated?.sent ?? (isJsonForXml ? 'application/json' : undefined);
  if (actual === undefined || coversMediaType(expected, actual)) return [];
  return [
    {
      code: 'media-type-undeclared',
      severity: 'error',
      message: `The ${side} is ${essenceOf(actual)}, but the spec declares ${expected}.`,
      hint: 'Send the declared content type.',
      path: stated ? [side, 'headers', stated.name] : [side, 'body'],
    },
  ];
}
