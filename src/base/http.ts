/** Header lines in the order sent. A name may repeat, and its case means nothing. */
export type HeaderList = [name: string, value: string][];

/** A request as it goes over the wire. */
export interface WireRequest {
  /** Upper case. */
  method: string;
  /** Path and query string, percent-encoded. */
  url: string;
  headers: HeaderList;
  body?: Buffer;
}

/** A response as it came over the wire, with any content encoding undone. */
export interface WireResponse {
  status: number;
  headers: HeaderList;
  body?: Buffer;
}

export function headerValues(headers: HeaderList, name: string): string[] {
  const wanted = name.toLowerCase();
  return headers.filter(([key]) => key.toLowerCase() === wanted).map(([, value]) => value);
}

export function headerValue(headers: HeaderList, name: string): string | undefined {
  return headerValues(headers, name)[0];
}

/** The names and values in a `Cookie` header. */
export function parseCookies(header: string): [name: string, value: string][] {
  return header.split(';').flatMap((pair): [string, string][] => {
    const equals = pair.indexOf('=');
    if (equals < 0) return [];
    const value = pair.slice(equals + 1).trim();
    return [[pair.slice(0, equals).trim(), value.replace(/^"(.*)"$/, '$1')]];
  });
}

export function splitUrl(url: string): { path: string; query: string } {
  const mark = url.indexOf('?');
  if (mark < 0) return { path: url, query: '' };
  return { path: url.slice(0, mark), query: url.slice(mark + 1) };
}

/** Percent-decodes once, and leaves text with a broken escape as it is. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Encodes what may not stand in a URL's path, and keeps the escapes that are already there. */
export function encodePath(path: string): string {
  return path.replace(/%(?![0-9A-Fa-f]{2})|[^\w\-.~!$&'()*+,;=:@/%]/gu, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

/** HTTP allows no body in these responses, whatever a spec or a contract says. */
export function forbidsBody(method: string, status: number): boolean {
  return method === 'HEAD' || status < 200 || status === 204 || status === 205 || status === 304;
}
