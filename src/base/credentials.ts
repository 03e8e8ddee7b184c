import { percentDecode, splitUrl } from './http.ts';
import { isObject, type Json, type Path } from './json.ts';

/** Stands in for a credential in logs, reports and recordings. */
export const MASK = '***';

const CREDENTIAL_PART =
  /authorization|authentication|cookie|passw(?:or)?d|passphrase|secret|credential|signature/;
const CREDENTIAL_END = /(?:token|jwt|session|sessionid|(?:api|access|private|subscription)key)$/;
const CREDENTIAL_NAME = /^x?(?:key|auth|pwd|pass|sig|otp)$/;
const PAGING_TOKEN = /(?:page|next|continuation|sync)token$/;

/** Whether a header, parameter or field of this name is likely to hold a credential. */
export function isCredentialName(name: string): boolean {
  const letters = name.toLowerCase().replace(/[^a-z]/g, '');
  if (PAGING_TOKEN.test(letters)) return false;
  return [CREDENTIAL_PART, CREDENTIAL_END, CREDENTIAL_NAME].some((rule) => rule.test(letters));
}

/** The password in the token of Basic authentication. */
export function basicPassword(token: string): string {
  const login = Buffer.from(token, 'base64').toString();
  return login.slice(login.indexOf(':') + 1);
}

/** Each scalar at any depth, with the name of the nearest field that holds it. */
export function namedScalars(value: Json, name = ''): [string, Json][] {
  if (Array.isArray(value)) return value.flatMap((item) => namedScalars(item, name));
  if (!isObject(value)) return [[name, value]];
  return Object.entries(value).flatMap(([key, member]) => namedScalars(member, key));
}

export function maskUrl(url: string): string {
  const { path, query } = splitUrl(url);
  const maskedPath = path.replace(/^(\w+:\/\/)[^/]*@/, `$1${MASK}@`);
  return query === '' ? maskedPath : `${maskedPath}?${maskPairs(query)}`;
}

/** Masks a query string or a form body. */
export function maskPairs(text: string): string {
  const pairs = text.split('&').map((pair) => {
    const equals = pair.indexOf('=');
    const name = pair.slice(0, equals);
    return equals > 0 && isCredentialName(percentDecode(name)) ? `${name}=${MASK}` : pair;
  });
  return pairs.join('&');
}

export function maskJson(value: Json): Json {
  if (Array.isArray(value)) return value.map(maskJson);
  if (!isObject(value)) return value;
  const members = Object.entries(value).map(([key, item]) => [
    key,
    isCredentialName(key) ? MASK : maskJson(item),
  ]);
  return Object.fromEntries(members);
}

/** Takes the value out of a complaint such as `must be an integer, but is "7"` about a credential. */
export function maskComplaint(message: string, names: Path, isName = isCredentialName): string {
  const isSecret = names.some((name) => isName(String(name)));
  return isSecret
    ? message.replace(/(, but is (?:the \w+ )?)(?:["[{\d-].*)$/s, `$1${MASK}`)
    : message;
}

/** For text of unknown structure: all that follows the first credential's name is masked. */
export function maskText(text: string): string {
  for (const { 0: word, index } of text.matchAll(/[\w-]+/g)) {
    const end = index + word.length;
    if (end < text.length && isCredentialName(word)) return `${text.slice(0, end + 1)}${MASK}`;
  }
  return text;
}
