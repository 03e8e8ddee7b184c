import { basicPassword, isCredentialName, MASK, namedScalars } from '../base/credentials.ts';
import type { Finding } from '../base/finding.ts';
import { type HeaderList, headerValue, parseCookies, splitUrl } from '../base/http.ts';
import type { Json } from '../base/json.ts';
import { tryParseJson } from '../base/json-text.ts';

/** Shorter secrets are hidden only where they stand in quotes, or they would garble messages. */
const SHORTEST_BARE = 6;
/** A cookie this long may be a session, whatever its name. */
const SHORTEST_SESSION = 16;
const HARMLESS_HEADER = /^(?:accept(?:-.*)?|content-type|user-agent|host|origin)$/i;

/** The credentials seen in a run. A producer may echo them anywhere, so they are hidden by value. */
export interface Secrets {
  /** Takes the values for credentials, whatever their names. */
  learn(pairs: HeaderList): void;
  /** Takes the values that have the names of credentials. */
  learnFrom(message: { url?: string; headers: HeaderList; body?: Buffer }): void;
  hideIn(finding: Finding): Finding;
}

/** The names of the added headers, cookies and query parameters whose values must not be shown. */
export function secretNames(added: HeaderList): string[] {
  return added
    .filter(([name]) => !HARMLESS_HEADER.test(name))
    .flatMap(([name, value]) => [name, ...(/^cookie$/i.test(name) ? cookieNames(value) : [])]);
}

function cookieNames(header: string): string[] {
  return parseCookies(header).map(([name]) => name);
}

export function createSecrets(): Secrets {
  const known = new Set<string>();
  const learn = (pairs: HeaderList): void => {
    const secrets = pairs.filter(([name]) => !HARMLESS_HEADER.test(name)).flatMap(secretParts);
    for (const secret of secrets.flatMap(spellings)) if (secret !== '') known.add(secret);
  };
  const hide = (text: string): string =>
    [...known].sort((left, right) => right.length - left.length).reduce(hideSecret, text);
  return {
    learn,
    learnFrom(message) {
      const url = message.url ?? headerValue(message.headers, 'Location');
      const query = new URLSearchParams(splitUrl(url ?? '').query);
      const pairs = [...message.headers, ...query, ...bodyPairs(message.body?.toString() ?? '')];
      learn(pairs.filter(([name]) => isCredentialName(name)));
    },
    hideIn: (finding) => ({
      ...finding,
      message: hide(finding.message),
      ...(finding.hint !== undefined && { hint: hide(finding.hint) }),
    }),
  };
}

function secretParts([name, value]: [string, string]): string[] {
  if (/^(?:set-)?cookie$/i.test(name)) {
    const cookies = parseCookies(value).slice(0, /^set/i.test(name) ? 1 : undefined);
    return cookies
      .filter(([key, text]) => isCredentialName(key) || text.length >= SHORTEST_SESSION)
      .map(([, text]) => text);
  }
  const [, scheme = '', token] = /^(bearer|basic|token) +(.+)$/i.exec(value) ?? [];
  if (token === undefined) return [value];
  const whole = token.length < SHORTEST_BARE ? value : '';
  return [whole, token, /^basic$/i.test(scheme) ? basicPassword(token) : ''];
}

function spellings(secret: string): string[] {
  const encoded = encodeURIComponent(Buffer.from(secret).toString());
  return [secret, JSON.stringify(secret).slice(1, -1), encoded];
}

function bodyPairs(text: string): HeaderList {
  const json = tryParseJson(text);
  if (json !== undefined) return stringsIn(json);
  return /^[\w.%-]+=\S*$/.test(text) ? [...new URLSearchParams(text)] : [];
}

function stringsIn(json: Json): HeaderList {
  return namedScalars(json).filter((pair): pair is [string, string] => typeof pair[1] === 'string');
}

function hideSecret(text: string, secret: string): string {
  if (secret.length < SHORTEST_BARE) return text.replaceAll(`"${secret}"`, `"${MASK}"`);
  // Messages cut long values short, which may leave the start of a secret before an ellipsis.
  const pieces = text.replaceAll(secret, MASK).split('…');
  return pieces
    .map((piece, at) => (at + 1 < pieces.length ? hideEnd(piece, secret) : piece))
    .join('…');
}

function hideEnd(text: string, secret: string): string {
  for (let length = Math.min(text.length, secret.length); length >= SHORTEST_BARE; length--) {
    if (text.endsWith(secret.slice(0, length))) return text.slice(0, -length) + MASK;
  }
  return text;
}
