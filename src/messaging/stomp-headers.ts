import { isUtf8 } from 'node:buffer';
import { member } from '../base/json.ts';
import type { BrokerMessage } from './broker.ts';
import { Refusal } from './failure.ts';
import type { Frame, ReceivedFrame } from './stomp-frames.ts';
import { contentTypeOf } from './wire.ts';

/** STOMP's names for the JMS headers, by Spring's names and JMS's own. */
const JMS_HEADERS: Record<string, string> = {
  jms_correlationId: 'correlation-id',
  JMSCorrelationID: 'correlation-id',
  jms_replyTo: 'reply-to',
  JMSReplyTo: 'reply-to',
  jms_type: 'type',
  JMSType: 'type',
};

/** They steer a frame, and are no part of its message. */
const FRAMING = ['destination', 'receipt', 'transaction', 'content-length', 'subscription', 'ack'];

export function toSendFrame(destination: string, message: BrokerMessage): Frame {
  const entries = Object.entries(message.headers).map(([name, value]) => {
    if (FRAMING.includes(name) || /[:\\\r\n\0]/.test(name) || value.includes('\0')) {
      throw new Refusal(
        `STOMP cannot carry the header ${JSON.stringify(name)}`,
        'Rename or remove it.',
      );
    }
    return [member(JMS_HEADERS, name) ?? name, value];
  });
  const contentType = contentTypeOf(message.headers);
  // A JMS property cannot have a hyphen in its name, so Spring reads the first of these.
  const typed = contentType === undefined ? {} : { contentType, 'content-type': contentType };
  const headers = { destination, persistent: 'true', ...typed, ...Object.fromEntries(entries) };
  const bytes = Buffer.from(message.body);
  return { command: 'SEND', headers, body: isText(bytes, contentType) ? bytes.toString() : bytes };
}

/** JMS consumers get text as a `TextMessage`, and all else as a `BytesMessage`. */
function isText(bytes: Buffer, contentType = 'text/plain'): boolean {
  const isTextType = /^text\/|json|xml|yaml|urlencoded/i.test(contentType);
  return isTextType && isUtf8(bytes) && !bytes.includes(0);
}

export function fromMessageFrame({ headers, body }: ReceivedFrame): BrokerMessage {
  const own = Object.entries(headers).filter(([name]) => !FRAMING.includes(name));
  const aliases = Object.entries(JMS_HEADERS)
    .filter(([, name]) => name in headers)
    .map(([alias, name]) => [alias, headers[name]]);
  return { headers: Object.fromEntries([...aliases, ...own]), body };
}
