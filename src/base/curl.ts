import { isCredentialName } from './credentials.ts';
import { headerValue, percentDecode, splitUrl, type WireRequest } from './http.ts';

/** Part of a shell word: text, or the variable that stands for the credential of this name. */
type Piece = string | { credential: string };
type SecretTest = (name: string) => boolean;

/**
 * One line for a POSIX shell that repeats a request. Each header, cookie and query parameter that
 * `isSecret` names becomes a variable, such as `"${X_API_KEY}"`. The body is written as it is.
 */
export function curlLine(
  origin: string,
  request: WireRequest,
  isSecret: SecretTest = isCredentialName,
): string {
  const { method, headers, body } = request;
  const words = ['curl', '-i', '--globoff', '--path-as-is'];
  if (method === 'HEAD') words.push('--head');
  else if (method !== 'GET' || body) words.push('-X', shellWord([method]));
  words.push(shellWord([origin, ...urlPieces(request.url, isSecret)]));
  for (const [name, value] of headers) {
    words.push('-H', shellWord(headerPieces(name, value, isSecret)));
  }
  if (!body) return words.join(' ');

  // Without this, curl calls the body a form.
  if (headerValue(headers, 'Content-Type') === undefined) words.push('-H', "'Content-Type:'");
  const bytes = body.toString('latin1');
  if (/^[ -~]*$/.test(bytes)) return [...words, '--data-raw', shellWord([bytes])].join(' ');
  const format = bytes.replace(/^-|[^ -~]|[%\\]/g, octalEscape);
  return ['printf', shellWord([format]), '|', ...words, '--data-binary', '@-'].join(' ');
}

function octalEscape(byte: string): string {
  return `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
}

function urlPieces(url: string, isSecret: SecretTest): Piece[] {
  const { path, query } = splitUrl(url);
  return query === '' ? [url] : [path, '?', ...pairPieces(query.split('&'), '&', isSecret)];
}

function headerPieces(name: string, value: string, isSecret: SecretTest): Piece[] {
  if (/^cookie$/i.test(name) && value.includes('=')) {
    return [`${name}: `, ...pairPieces(value.split(/;\s*/), '; ', isSecret)];
  }
  if (isSecret(name)) return [`${name}: `, { credential: name }];
  // curl drops a header that has nothing after its colon.
  return [value === '' ? `${name};` : `${name}: ${value}`];
}

function pairPieces(pairs: string[], separator: string, isSecret: SecretTest): Piece[] {
  return pairs.flatMap((pair, index) => {
    const [encodedName = ''] = pair.split('=', 1);
    const name = percentDecode(encodedName);
    const pieces = isSecret(name) ? [`${encodedName}=`, { credential: name }] : [pair];
    return index === 0 ? pieces : [separator, ...pieces];
  });
}

function shellWord(pieces: Piece[]): string {
  const inside = pieces.map((piece) => {
    if (typeof piece === 'string') return piece.replaceAll("'", "'\\''");
    const variable = piece.credential.toUpperCase().replace(/\W|^(?=\d)|^$/g, '_');
    return `'"\${${variable}}"'`;
  });
  const word = `'${inside.join('')}'`;
  return typeof pieces.at(-1) === 'string' ? word : word.slice(0, -2);
}
