import type { Message, Options } from 'amqplib';
import { member } from '../base/json.ts';
import type { BrokerMessage } from './broker.ts';
import { contentTypeOf, isContentType } from './wire.ts';

/** Spring's header for the key that a message came with. Contracts also send by it. */
export const ROUTING_KEY = 'amqp_receivedRoutingKey';
export const EXCHANGE = 'amqp_receivedExchange';

/** AMQP's own properties, by the headers that Spring maps them to. */
const PROPERTIES = {
  amqp_appId: 'appId',
  amqp_contentEncoding: 'contentEncoding',
  amqp_correlationId: 'correlationId',
  amqp_expiration: 'expiration',
  amqp_messageId: 'messageId',
  amqp_replyTo: 'replyTo',
  amqp_type: 'type',
} as const;

export function toPublishOptions(headers: BrokerMessage['headers']): Options.Publish {
  const options: Options.Publish = { contentType: contentTypeOf(headers), persistent: true };
  const table: [string, string][] = [];
  for (const [name, value] of Object.entries(headers)) {
    const property = member(PROPERTIES, name);
    if (property) options[property] = value;
    else if (name !== ROUTING_KEY && !isContentType(name)) table.push([name, value]);
  }
  return { ...options, headers: Object.fromEntries(table) };
}

export function fromDelivery({ fields, properties, content }: Message): BrokerMessage {
  const entries: [string, unknown][] = [
    ...Object.entries(properties.headers ?? {}),
    ...Object.entries(PROPERTIES).map(([name, key]): [string, unknown] => [name, properties[key]]),
    ['contentType', properties.contentType],
    [EXCHANGE, fields.exchange],
    [ROUTING_KEY, fields.routingKey],
  ];
  const given = entries.filter(([, value]) => value !== undefined && value !== null);
  const headers = Object.fromEntries(given.map(([name, value]) => [name, headerText(value)]));
  return { headers, body: content };
}

function headerText(value: unknown): string {
  const isStructured = typeof value === 'object' && !Buffer.isBuffer(value);
  return isStructured ? JSON.stringify(value) : String(value);
}
