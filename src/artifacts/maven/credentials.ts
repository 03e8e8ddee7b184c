import { type BaseUrl, parseBaseUrl } from '../../base/base-url.ts';
import { StubwrightError } from '../../base/error.ts';

/** The credentials in a repository's URL, or else those of the environment, if they are for it. */
export function authorizationFor({ origin, authorization }: BaseUrl): string | undefined {
  if (authorization) return authorization;
  const hosts = namedHosts();
  const { host, hostname } = new URL(origin);
  const isMeant = hosts.length === 0 || hosts.includes(host) || hosts.includes(hostname);
  return isMeant ? fromEnvironment() : undefined;
}

/** One server's password must not reach another just because both are named in one run. */
export function requireOneRecipient(locations: string[]): void {
  if (namedHosts().length > 0 || fromEnvironment() === undefined) return;
  const origins = locations
    .flatMap((location) => /^(?:git\+|git:\/\/)?(https?:[^#]*)/i.exec(location)?.[1] ?? [])
    .map((address) => parseBaseUrl(address, 'The repository'))
    .filter(({ authorization }) => !authorization)
    .map(({ origin }) => origin);
  const recipients = [...new Set(origins)];
  if (recipients.length < 2) return;
  throw new StubwrightError({
    code: 'repository-credentials-ambiguous',
    message: `The credentials in the environment could be for ${recipients.join(' or ')}, so they were sent to none.`,
    hint: 'Set STUBWRIGHT_REPOSITORY_HOST to the host that they are for, or to several with commas between.',
  });
}

function namedHosts(): string[] {
  return process.env.STUBWRIGHT_REPOSITORY_HOST?.toLowerCase().match(/[^\s,]+/g) ?? [];
}

function fromEnvironment(): string | undefined {
  const {
    STUBWRIGHT_REPOSITORY_USERNAME: username,
    STUBWRIGHT_REPOSITORY_PASSWORD: password,
    STUBWRIGHT_REPOSITORY_TOKEN: token,
  } = process.env;
  if (token && !username) return `Bearer ${token.trim()}`;
  if (!username && !password) return undefined;
  const pair = `${username ?? ''}:${password || token?.trim() || ''}`;
  return `Basic ${Buffer.from(pair).toString('base64')}`;
}
