import { headerValue, type WireRequest, type WireResponse } from '../base/http.ts';
import { essenceOf } from '../base/media-type.ts';
import { decodeBody } from '../spec/body/decode.ts';
import { findContent, preferredContent } from '../spec/lookup.ts';
import type { Content } from '../spec/model.ts';
import { bodyCode, type Problem, type Side } from './problem.ts';
import { checkBodyValue } from './value.ts';

type Message = Pick<WireRequest | WireResponse, 'headers' | 'body'>;

/** The declared content that a message's body is judged by. */
export function contentFor(contents: Content[], message: Message): Content | undefined {
  const contentType = headerValue(message.headers, 'content-type');
  return contentType === undefined
    ? preferredContent(contents)
    : findContent(contents, contentType);
}

/** A body that is present, against the contents that the spec declares for it. */
export function checkBody(contents: Content[], message: Message, side: Side): Problem[] {
  if (contents.length === 0) return [undeclaredBody(side)];
  const mediaTypeProblems = checkMediaType(contents, message, side);
  const declared = contentFor(contents, message);
  // With a wrong media type, the body's own faults are still worth knowing in the same run.
  const content = declared ?? preferredContent(contents);
  if (!content?.schema || !message.body) return mediaTypeProblems;

  const contentType =
    (declared && headerValue(message.headers, 'content-type')) ?? content.mediaType;
  const decoded = decodeBody(content, message.body, contentType);
  if ('value' in decoded) {
    return [...mediaTypeProblems, ...checkBodyValue(content.schema, decoded.value, side)];
  }
  if ('opaque' in decoded || !declared) return mediaTypeProblems;
  return [unreadableBody(side, contentType, decoded.error)];
}

export function undeclaredBody(side: Side): Problem {
  return {
    code: bodyCode(side, 'undeclared'),
    severity: 'warning',
    message: `The ${side} has a body, but the spec declares none here.`,
    hint: 'Declare the body in the spec, or remove it.',
    path: [side, 'body'],
    part: 'key',
  };
}

export function unreadableBody(side: Side, contentType: string, reason: string): Problem {
  const message = `The ${side} body cannot be read as ${essenceOf(contentType)}: ${reason}.`;
  return { code: bodyCode(side, 'invalid'), severity: 'error', message, path: [side, 'body'] };
}

export function checkMediaType(contents: Content[], message: Message, side: Side): Problem[] {
  const contentType = headerValue(message.headers, 'content-type');
  if (contentType === undefined || contents.length === 0) return [];
  if (findContent(contents, contentType)) return [];
  const declared = contents.map((content) => content.mediaType).join(', ');
  return [
    {
      code: 'media-type-undeclared',
      severity: 'error',
      message: `The ${side} is ${essenceOf(contentType)}, but the spec declares ${declared}.`,
      hint: 'Set the Content-Type header to a declared media type.',
      path: [side, 'headers', 'Content-Type'],
    },
  ];
}
