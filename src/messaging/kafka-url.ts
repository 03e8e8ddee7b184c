import type { SASLOptions } from 'kafkajs';
import { StubwrightError } from '../base/error.ts';
import { percentDecode } from '../base/http.ts';

export interface KafkaSettings {
  /** The bootstrap hosts, each as `host:port`. */
  brokers: string[];
  ssl: boolean;
  sasl?: SASLOptions;
}

const DEFAULT_PORT = 9092;
const PARAMETERS = ['bootstrap', 'tls', 'sasl'];
const MECHANISMS = ['plain', 'scram-sha-256', 'scram-sha-512'] as const;

/** No complaint quotes the URL: a mistyped one may hold its password anywhere. */
export function readKafkaUrl(url: URL): KafkaSettings {
  const query = url.searchParams;
  if ([...query.keys()].some((name) => !PARAMETERS.includes(name))) {
    throw invalid(`has a parameter other than ${PARAMETERS.join(', ')}`);
  }
  if (url.pathname.length > 1 || url.hash !== '') throw invalid('has a path or a fragment');
  const tls = query.get('tls') ?? 'false';
  if (tls !== 'true' && tls !== 'false') throw invalid('sets tls to neither true nor false');
  const hosts = [url.host, ...query.getAll('bootstrap')].flatMap((list) => list.split(','));
  return { brokers: hosts.map(withPort), ssl: tls === 'true', ...readSasl(url) };
}

function withPort(host: string): string {
  const [, name, port = DEFAULT_PORT] = /^([\w.-]+)(?::(\d+))?$/.exec(host) ?? [];
  if (name === undefined || Number(port) > 65_535) {
    throw invalid('has a host that is not a name or an IPv4 address with an optional port');
  }
  return `${name}:${port}`;
}

function readSasl(url: URL): { sasl?: SASLOptions } {
  const named = url.searchParams.get('sasl')?.toLowerCase();
  if (named === undefined && url.username === '' && url.password === '') return {};
  const mechanism = MECHANISMS.find((known) => known === (named ?? 'plain'));
  if (mechanism === undefined) throw invalid(`sets sasl to none of ${MECHANISMS.join(', ')}`);
  if (url.username === '' || url.password === '') {
    throw invalid('needs both a user and a password for SASL');
  }
  const username = percentDecode(url.username);
  return { sasl: { mechanism, username, password: percentDecode(url.password) } };
}

function invalid(fault: string): StubwrightError {
  return new StubwrightError({
    code: 'broker-invalid',
    message: `The Kafka URL ${fault}.`,
    hint: 'The full form is kafka://user:password@host:9092?bootstrap=other:9092&tls=true&sasl=plain.',
  });
}
