import { member } from '../base/json.ts';

/** How an adapter spells the kind of a destination. A `plain` one has names alone. */
export type Dialect = 'plain' | 'amqp' | 'stomp';

interface Endpoint {
  name: string;
  kind?: string;
  routingKey?: string;
}

/** Any other name with a colon, such as `orders:created`, is an ordinary name. */
const CAMEL_URI =
  /^(?:s?jms2?|activemq6?|amqp|stomp|seda|direct|vm|direct-vm|kafka|(?:spring-)?rabbitmq):(?:\/\/)?(?:(queue|topic):(?:\/\/)?)?([^?]+)(?:\?(.*))?$/;

/** The broker's name for a contract's destination. `jms:output` is also mapped as `output`. */
export function resolveDestination(
  written: string,
  destinations: Record<string, string>,
  dialect: Dialect,
): string {
  const endpoint = readEndpoint(written);
  const mapped = member(destinations, written) ?? member(destinations, endpoint.name);
  const { name, kind, routingKey } = mapped === undefined ? endpoint : readEndpoint(mapped);
  if (dialect === 'stomp' && kind) return `/${kind}/${name}`;
  if (dialect === 'amqp' && routingKey) return `/exchange/${name}/${routingKey}`;
  if (dialect === 'amqp' && kind === 'queue') return `/queue/${name}`;
  return name;
}

function readEndpoint(text: string): Endpoint {
  const [, kind, name = text, options] = CAMEL_URI.exec(text) ?? [];
  return { name, kind, routingKey: new URLSearchParams(options).get('routingKey') ?? undefined };
}
