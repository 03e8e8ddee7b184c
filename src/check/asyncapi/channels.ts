import { formatPath } from '../../base/json.ts';
import { nearest, suggest } from '../../base/suggest.ts';
import { resolveDestination } from '../../messaging/destination.ts';
import { validate } from '../../schema/validate.ts';
import type { Channel } from '../../spec/asyncapi/model.ts';
import { typeTree } from '../../spec/parameters/typed.ts';
import type { Problem } from '../problem.ts';
import { violationHint } from '../value.ts';

export interface ChannelMatch {
  channel: Channel;
  /** What the destination gives for the parameters of the address. */
  values: Map<string, string>;
}

/** How STOMP and AMQP spell a destination. Behind an exchange stands the routing key. */
const BROKER_PREFIX = /^\/(?:queue|topic|exchange\/[^/]*)\//;
const PARAMETER = /\{([^{}]+)\}/;

/** The names that a document may know a destination by, the most telling first. */
export function namesOf(destination: string, destinations: Record<string, string>): string[] {
  const bound = (['plain', 'amqp'] as const).map((dialect) =>
    resolveDestination(destination, destinations, dialect).replace(BROKER_PREFIX, ''),
  );
  return [...new Set([destination, withoutTransport(destination), ...bound])];
}

function withoutTransport(name: string): string {
  return resolveDestination(name, {}, 'plain').replace(BROKER_PREFIX, '');
}

/** Addresses come before names, and those before templates. Channels may share an address. */
export function findChannels(channels: Channel[], names: string[]): ChannelMatch[] {
  for (const key of ['address', 'name'] as const) {
    for (const name of names) {
      const found = channels.filter((channel) => channel[key] === name);
      if (found.length > 0) return found.map((channel) => ({ channel, values: new Map() }));
    }
  }
  // A leading parameter would swallow a prefix, so the bare names go first.
  const bareFirst = [...names.filter((name) => name === withoutTransport(name)), ...names];
  for (const name of bareFirst) {
    const found = channels.flatMap((channel) => matchTemplate(channel, name) ?? []);
    if (found.length > 0) return found;
  }
  return [];
}

function matchTemplate(channel: Channel, name: string): ChannelMatch | undefined {
  const pieces = channel.address?.split(PARAMETER) ?? [];
  if (pieces.length < 2) return undefined;
  const literals = pieces.filter((_, at) => at % 2 === 0);
  const parameters = pieces.filter((_, at) => at % 2 === 1);
  // A parameter stands for one level of the address.
  const separator = ['/', '.'].find((mark) => literals.join('').includes(mark)) ?? '';
  const escaped = literals.map((text) => text.replace(/[^\w]/g, '\\$&'));
  const match = new RegExp(`^${escaped.join(`([^${separator}]+?)`)}$`).exec(name);
  if (!match) return undefined;
  return { channel, values: new Map(parameters.map((key, at) => [key, match[at + 1] ?? ''])) };
}

export function checkAddress({ channel, values }: ChannelMatch, path: Problem['path']): Problem[] {
  return [...values].flatMap(([name, text]) => {
    const schema = channel.parameters.get(name);
    if (!schema) return [];
    const value = typeTree(schema, text);
    return validate(schema, value, 'request').map((violation): Problem => {
      const inside = violation.path.length > 0 ? ` at ${formatPath(violation.path)}` : '';
      return {
        code: 'parameter-invalid',
        severity: 'error',
        message: `The parameter "${name}" of ${channel.address}${inside} ${violation.message}.`,
        hint: violationHint(violation, value),
        path,
      };
    });
  });
}

export function unknownChannel(
  channels: Channel[],
  [written = '', ...others]: string[],
  path: Problem['path'],
): Problem {
  const addresses = new Set(channels.map(({ name, address }) => address ?? name));
  const known = [...addresses, ...channels.map(({ name }) => name)];
  const [close] = [...others, written].flatMap((name) => nearest(name, known) ?? []);
  const tried = others.length > 0 ? `, nor ${others.map((name) => `"${name}"`).join(' or ')}` : '';
  const advice = close === undefined ? suggest(written, addresses) : suggest(close, [close]);
  return {
    code: 'channel-unknown',
    severity: 'error',
    message: `The AsyncAPI document has no channel "${written}"${tried}.`,
    hint: advice ?? 'Add the channel to the document.',
    path,
  };
}
